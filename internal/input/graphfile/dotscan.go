package graphfile

import "strings"

// largestDOT is in bytes. The library reads a whole file before any of its nodes can be counted.
const largestDOT = 2 << 20

// lineQueue has the line of each occurrence of a symbol, in order.
type lineQueue []int

func (q *lineQueue) next() int {
	if len(*q) == 0 {
		return 1
	}
	line := (*q)[0]
	*q = (*q)[1:]
	return line
}

// dotLines has the lines that the library's syntax tree lacks. A walk of the tree meets the symbols in the same order.
type dotLines struct {
	assignments, edges lineQueue
	// graphs has the line of each outermost brace, and arrows that of each ->.
	graphs, arrows lineQueue
	// firstUses has the line on which each word or text first stands, as it is spelt.
	firstUses map[string]int
}

// scanDOT finds the lines of a file's symbols, and refuses a file that is past a limit before it is parsed.
func scanDOT(text string) (dotLines, error) {
	if len(text) > largestDOT {
		line := 1 + strings.Count(text[:largestDOT], "\n")
		return dotLines{}, faultAt(line, "past the limit of %d MiB of DOT", largestDOT>>20)
	}
	lines := dotLines{firstUses: map[string]int{}}
	line, depth := 1, 0
	for text != "" {
		token := text[:dotTokenLength(text)]
		switch token {
		case "{":
			if depth == 0 {
				lines.graphs = append(lines.graphs, line)
			}
			depth++
		case "}":
			depth--
		default:
			lines.add(token, line)
		}
		if depth > deepestNesting {
			return lines, tooDeep(line)
		}
		if len(lines.edges) > mostEdges {
			return lines, tooManyEdges(line)
		}
		line += strings.Count(token, "\n")
		text = text[len(token):]
	}
	return lines, nil
}

func (l *dotLines) add(token string, line int) {
	switch token {
	case " ", "\n":
	case "=":
		l.assignments = append(l.assignments, line)
	case "->":
		l.arrows = append(l.arrows, line)
		l.edges = append(l.edges, line)
	case "--":
		l.edges = append(l.edges, line)
	default:
		if _, isKnown := l.firstUses[token]; !isKnown {
			l.firstUses[token] = line
		}
	}
}

// dotTokenLength returns the bytes of the comment, text, word or symbol with which a text starts.
func dotTokenLength(text string) int {
	if length := commentLength(text); length > 0 {
		return length
	}
	switch {
	case text[0] == '"':
		return quotedLength(text)
	case text[0] == '<':
		return htmlLength(text)
	case strings.HasPrefix(text, "--"), strings.HasPrefix(text, "->"):
		return len("--")
	case isDOTSymbol(rune(text[0])) && text[0] != '-':
		return 1
	}
	if end := strings.IndexFunc(text[1:], isDOTSymbol); end >= 0 {
		return 1 + end
	}
	return len(text)
}

func isDOTSymbol(r rune) bool { return strings.ContainsRune(" \t\n{}[]=;,:\"</#-", r) }

func quotedLength(text string) int {
	for at := 1; at < len(text); at++ {
		switch text[at] {
		case '\\':
			at++
		case '"':
			return at + 1
		}
	}
	return len(text)
}

func htmlLength(text string) int {
	depth := 0
	for at := range len(text) {
		switch text[at] {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			return at + 1
		}
	}
	return len(text)
}
