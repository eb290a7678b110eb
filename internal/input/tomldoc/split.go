package tomldoc

import (
	"iter"
	"strings"
)

// worthDecoding is how far into a file a limit may be passed and the text before it still be
// searched for other faults. Decoding much more than this would hold up the refusal.
const worthDecoding = 256 << 10

// section is a table header and the text up to the next. The first section has no header.
type section struct {
	header span
	body   span
}

// split cuts a document into sections. If the document is past a limit, it returns that
// too, and only the sections that are worth decoding.
func split(text string) ([]section, *limitError) {
	s := newSplitter(span{text: text, line: 1})
	var sections []section
	current := section{body: span{line: 1}}
	bodyStart := 0
	for !s.done() {
		start := s.scanner.offset
		header, excess := s.passStatement()
		switch {
		case excess != nil && start > worthDecoding:
			return nil, excess
		case excess != nil:
			current.body.text = text[bodyStart:start]
			return append(sections, current), excess
		case header.text != "":
			current.body.text = text[bodyStart : s.scanner.offset-len(header.text)]
			sections = append(sections, current)
			current = section{header: header, body: span{line: s.scanner.line}}
			bodyStart = s.scanner.offset
		}
	}
	current.body.text = text[bodyStart:]
	return append(sections, current), nil
}

// statementsOf cuts the body of a section into its statements.
// Each is a key with its value, together with the comments and empty lines above it.
func statementsOf(body span) iter.Seq[span] {
	return func(yield func(span) bool) {
		s := newSplitter(body)
		for !s.done() {
			start := s.scanner
			_, _ = s.passStatement() // A body has no header, and split has checked the limits.
			if !yield(span{text: body.text[start.offset:s.scanner.offset], line: start.line}) {
				return
			}
		}
	}
}

func isArrayHeader(header span) bool { return strings.HasPrefix(header.text, "[[") }

// splitter finds where statements end.
type splitter struct {
	scanner scanner
	size    sizeCheck
}

func newSplitter(s span) *splitter { return &splitter{scanner: newScanner(s), size: newSizeCheck()} }

func (s *splitter) done() bool { return s.scanner.offset == len(s.scanner.text) }

// passStatement moves past a key with its value, or else past a header, which it returns.
// It stops at a limit.
func (s *splitter) passStatement() (header span, excess *limitError) {
	first := s.scanner.nextAfterEmptyLines()
	if first.kind != openArray {
		return span{}, s.passPair(first)
	}
	header = s.passHeader(first)
	return header, s.size.excess(header.line)
}

// passHeader moves past the last token on a header's line. A comment after that is left
// to the section's body, so that all the headers of one array have the same text.
func (s *splitter) passHeader(first token) span {
	start := s.scanner.offset - len(first.text)
	s.size.startSection()
	ahead := s.scanner
	for t := ahead.next(); t.kind != lineEnd && t.kind != endOfText; t = ahead.next() {
		if t.kind == word || t.kind == quoted {
			s.size.addToKey(t)
		}
		s.scanner = ahead
	}
	text := s.scanner.text[start:s.scanner.offset]
	s.size.endHeader(text)
	return span{text: text, line: first.line}
}

// passPair moves to the first line end that is outside all brackets.
func (s *splitter) passPair(first token) *limitError {
	s.size.startPair()
	for t := first; t.kind != endOfText; t = s.scanner.next() {
		if t.kind == lineEnd && !s.size.inBrackets() {
			break
		}
		if t.kind == equals && !s.size.inKey {
			// This is no longer TOML, most likely because a bracket was never closed.
			s.passLine()
			break
		}
		s.size.add(t)
		if excess := s.size.excess(t.line); excess != nil {
			return excess
		}
	}
	return nil
}

func (s *splitter) passLine() {
	t := s.scanner.next()
	for t.kind != lineEnd && t.kind != endOfText {
		t = s.scanner.next()
	}
}
