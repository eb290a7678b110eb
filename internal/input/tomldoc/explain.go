package tomldoc

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"
)

// longestHintedLine keeps a hint, which repeats the value, short.
const longestHintedLine = 200

const keyPart = `\s*([\w-]+|"[^"]*"|'[^']*')\s*`

var (
	// startOfStatement matches a line that at least begins as a header, a comment or a key does.
	startOfStatement = regexp.MustCompile(`^(\s*[\[#]|` + keyPart + `(\.` + keyPart + `)*=)`)
	unquotedLine     = regexp.MustCompile(`^\s*([\w-]+)\s*=\s*([^"'\[{#\s][^"#]*?)\s*(#.*)?$`)
	commaNumber      = regexp.MustCompile(`^\d+,\d+$`)
)

// syntaxFault is a statement that the library refused, in words that say how to mend it.
type syntaxFault struct {
	line int
	err  error
	// understood is true if the reading can go on. Otherwise what follows
	// may be the rest of a broken array or string, and would only draw false reports.
	understood bool
	// meant is what the statement was surely meant to say, if that is known.
	meant []pair
}

// refusal is where in a statement the library gave up, and why.
type refusal struct {
	statement span
	offset    int
	line      int
	reason    string
}

// explain finds the common mistakes behind the library's error, and else passes on its words.
func explain(statement span, err error) syntaxFault {
	r := locate(statement, err)
	if fault, found := r.explainLine(); found {
		return fault
	}
	if key, found := r.repeatedInlineKey(); found {
		return syntaxFault{line: key.line, err: setTwiceError(key.text)}
	}
	if hint := r.unquotedWord(); hint != nil {
		return syntaxFault{line: r.line, err: hint}
	}
	advice := ""
	if r.line > r.firstLine() {
		advice = fmt.Sprintf(", in the value that starts on line %d", r.firstLine())
	} else if !startOfStatement.MatchString(r.lineText()) {
		advice = "; a line is KEY = VALUE, a [table] or a # comment"
	}
	return syntaxFault{line: r.line, err: fmt.Errorf("this is not TOML: %s%s", r.reason, advice)}
}

func locate(statement span, err error) refusal {
	var parseError toml.ParseError
	if !errors.As(err, &parseError) {
		return refusal{statement: statement, line: statement.line, reason: err.Error()}
	}
	// When a line ends too soon, the library may name the one after it.
	lines := 1 + strings.Count(strings.TrimSuffix(statement.text, "\n"), "\n")
	within := min(max(parseError.Position.Line, 1), lines)
	return refusal{
		statement: statement,
		offset:    parseError.Position.Start,
		line:      statement.line + within - 1,
		reason:    strings.TrimSuffix(parseError.Message, "."),
	}
}

// firstLine returns the line on which the statement starts, below its comments.
func (r refusal) firstLine() int {
	s := newScanner(r.statement)
	return s.nextAfterEmptyLines().line
}

// lineText returns the start of the line that was refused.
func (r refusal) lineText() string {
	rest := r.statement.text
	for range r.line - r.statement.line {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	return rest[:min(lineLength(rest), longestHintedLine)]
}

// explainLine knows the mistakes that take up one whole line, so that the reading can go on after it.
func (r refusal) explainLine() (fault syntaxFault, found bool) {
	if r.line != r.firstLine() {
		return syntaxFault{}, false
	}
	text := r.lineText()
	if strings.HasPrefix(strings.TrimSpace(text), "`") {
		err := errors.New("this is a Markdown fence, not TOML; remove the line")
		return syntaxFault{line: r.line, err: err, understood: true}, true
	}
	parts := unquotedLine.FindStringSubmatch(text)
	if parts == nil {
		return syntaxFault{}, false
	}
	key := parts[1]
	unquoted := withoutCurlySingleQuotes(parts[2])
	meant := pair{key: []string{key}, value: value{kind: scalar, line: r.line, text: unquoted}}
	return syntaxFault{line: r.line, err: unquotedError(key, unquoted), understood: true, meant: []pair{meant}}, true
}

func withoutCurlySingleQuotes(text string) string {
	if inner, found := strings.CutPrefix(text, "‘"); found {
		return strings.TrimSuffix(inner, "’")
	}
	return text
}

func unquotedError(key, text string) error {
	if commaNumber.MatchString(text) {
		thousands := strings.ReplaceAll(text, ",", "")
		decimal := strings.ReplaceAll(text, ",", ".")
		return fmt.Errorf("%s: the comma in %s is ambiguous; write %s or %s", key, text, thousands, decimal)
	}
	return fmt.Errorf("%s: the value needs quotes; write %[1]s = %[2]q", key, text)
}

// unquotedWord returns a hint if the library gave up at a word that stands for a value between brackets.
func (r refusal) unquotedWord() error {
	var key, previous token
	s := newScanner(r.statement)
	t := s.next()
	for s.offset <= r.offset && t.kind != endOfText {
		switch t.kind {
		case equals:
			key = previous
		case closeTable:
			key = token{}
		}
		previous = t
		t = s.next()
	}
	// Further down, a word after a bracket or a comma may be a key that follows an array left open.
	inList := (previous.kind == openArray || previous.kind == comma) && t.line == key.line
	// A word before an equals sign is a key. One before a whole string is a stray, and the string is the value.
	following := s.next()
	beforeString := following.kind == quoted && strings.Count(following.text, following.text[:1]) > 1
	switch {
	case t.kind != word || key.kind != word || following.kind == equals || beforeString:
		return nil
	case previous.kind == equals:
		return unquotedError(key.text, t.text)
	case inList:
		return fmt.Errorf("%s: each item needs quotes; write %q", key.text, t.text)
	}
	return nil
}

// repeatedInlineKey finds a key without quotes that an inline table has twice, up to the line that was refused.
func (r refusal) repeatedInlineKey() (key token, found bool) {
	// open holds the keys of each inline table that is not yet closed.
	var open []map[string]bool
	var beforePrevious, previous token
	s := newScanner(r.statement)
	for t := s.next(); t.kind != endOfText && t.line <= r.line; t = s.next() {
		switch {
		case t.kind == openTable:
			open = append(open, map[string]bool{})
		case len(open) == 0:
		case t.kind == closeTable:
			open = open[:len(open)-1]
		case t.kind == equals && previous.kind == word && beforePrevious.kind != quoted:
			keys := open[len(open)-1]
			if keys[previous.text] {
				return previous, true
			}
			keys[previous.text] = true
		}
		beforePrevious = previous
		previous = t
	}
	return token{}, false
}
