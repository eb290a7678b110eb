package graphfile

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

type gmlKind int

const (
	gmlEnd  gmlKind = iota
	gmlWord         // It is a key or a number.
	gmlText
	gmlOpen
	gmlClose
)

type gmlToken struct {
	kind gmlKind
	text string
	line int
}

func (t gmlToken) isKey() bool {
	first, _ := utf8.DecodeRuneInString(t.text)
	return t.kind == gmlWord && (unicode.IsLetter(first) || first == '_')
}

// gmlScanner cuts GML into tokens.
type gmlScanner struct {
	rest string
	line int
	// longTextLine is where the latest text in quotes began, if it ran over a line's end. Otherwise it is zero.
	longTextLine int
}

func (s *gmlScanner) next() (gmlToken, error) {
	s.skipBlanks()
	token := gmlToken{line: s.line}
	switch {
	case s.rest == "":
	case s.rest[0] == '"':
		return s.quoted()
	case s.rest[0] == '[':
		token.kind = gmlOpen
		token.text = s.take(1)
	case s.rest[0] == ']':
		token.kind = gmlClose
		token.text = s.take(1)
	default:
		token.kind = gmlWord
		token.text = s.takeUntil(endsGMLWord)
	}
	return token, nil
}

func endsGMLWord(r rune) bool { return r == '[' || r == ']' || r == '"' || unicode.IsSpace(r) }

func (s *gmlScanner) skipBlanks() {
	for {
		s.takeUntil(func(r rune) bool { return !unicode.IsSpace(r) })
		if !strings.HasPrefix(s.rest, "#") {
			return
		}
		s.take(commentLength(s.rest))
	}
}

// quoted reads a text. GML has no escapes: a quote inside one is written &quot;.
func (s *gmlScanner) quoted() (gmlToken, error) {
	text, _, isClosed := strings.Cut(s.rest[1:], `"`)
	if !isClosed {
		return gmlToken{}, s.misplaced(s.line, "the text in quotes is never closed")
	}
	token := gmlToken{kind: gmlText, text: text, line: s.line}
	s.take(len(text) + len(`""`))
	s.longTextLine = 0
	if s.line > token.line {
		s.longTextLine = token.line
	}
	return token, nil
}

func (s *gmlScanner) takeUntil(isEnd func(rune) bool) string {
	if end := strings.IndexFunc(s.rest, isEnd); end >= 0 {
		return s.take(end)
	}
	return s.take(len(s.rest))
}

func (s *gmlScanner) take(bytes int) string {
	taken := s.rest[:bytes]
	s.rest = s.rest[bytes:]
	s.line += strings.Count(taken, "\n")
	return taken
}

// misplaced reports a fault of syntax. A quote that is left out shows only later, so it points back to a likely one.
func (s *gmlScanner) misplaced(line int, cause string) error {
	if s.longTextLine > 0 {
		cause += fmt.Sprintf("; a quote may be missing on line %d", s.longTextLine)
	}
	return fault{line: line, cause: cause}
}
