package graphfile

import "strings"

// The library reads a whole file before any of its nodes can be counted, so these bound the time that it takes.
const (
	// largestDOT is in bytes.
	largestDOT    = 2 << 20
	mostWords     = 500_000
	mostSubgraphs = 10_000
)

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
	// arrows are those of the edges that are written ->.
	arrows lineQueue
	// firstUses has the line on which each word or text first stands, as it is spelt.
	firstUses map[string]int
}

// scanDOT finds the lines of a file's symbols, and refuses a file that is past a limit before it is parsed.
func scanDOT(text string) (dotLines, error) {
	if len(text) > largestDOT {
		line := 1 + strings.Count(text[:largestDOT], "\n")
		return dotLines{}, faultAt(line, "past the limit of %d MiB of DOT", largestDOT>>20)
	}
	scan := dotScan{dotLines: dotLines{firstUses: map[string]int{}}, line: 1}
	for text != "" {
		token := text[:dotTokenLength(text)]
		scan.add(token)
		if err := scan.checkLimits(); err != nil {
			return dotLines{}, err
		}
		scan.line += strings.Count(token, "\n")
		text = text[len(token):]
	}
	return scan.dotLines, nil
}

// dotScan is what scanDOT has seen so far.
type dotScan struct {
	dotLines
	line, depth              int
	words, graphs, subgraphs int
}

func (s *dotScan) add(token string) {
	switch token {
	case " ", "\t", "\n", "[", "]", ";", ",":
	case "{":
		if s.depth == 0 {
			s.graphs++
		} else {
			s.subgraphs++
		}
		s.depth++
	case "}":
		s.depth--
	case "=":
		s.assignments = append(s.assignments, s.line)
	case "->":
		s.arrows = append(s.arrows, s.line)
		s.edges = append(s.edges, s.line)
	case "--":
		s.edges = append(s.edges, s.line)
	default:
		s.words++
		if _, isKnown := s.firstUses[token]; !isKnown {
			s.firstUses[token] = s.line
		}
	}
}

func (s *dotScan) checkLimits() error {
	switch {
	case s.depth > deepestNesting:
		return tooDeep(s.line)
	case len(s.edges) > mostEdges:
		return tooManyEdges(s.line)
	case s.words > mostWords:
		return tooMany(s.line, mostWords, "words")
	case s.subgraphs > mostSubgraphs:
		return tooMany(s.line, mostSubgraphs, "subgraphs")
	case s.graphs > 1:
		return secondGraph(s.line)
	}
	return nil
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
