// Package datafile reads the files of numbers that a scenario names: distributions of flow sizes, and link traces.
package datafile

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/abrtui/abrtui/internal/input/textfile"
)

const (
	// maxLineBytes is far more than any row of numbers needs. A comment may be longer.
	maxLineBytes = 1000
	// maxHeadings keeps a file of prose from passing for a long title.
	maxHeadings = 10
)

// row is a line that has something on it besides a comment.
type row struct {
	line  int
	cells []string
}

// sheet is a file of numbers in columns, below any titles and a header.
type sheet struct {
	name string
	text string
	// header is the last row above the numbers. It is known once the first of those has been read.
	header row
}

// fault places an error on a line of the file, or on the whole file for line zero.
func (s *sheet) fault(line int, err error) error {
	var problems textfile.Problems
	problems.Add(textfile.Place{Source: s.name, Line: line}, err)
	return problems
}

// rows yields the rows below the header. Each one's cells are overwritten by the next.
func (s *sheet) rows() iter.Seq2[row, error] {
	return func(yield func(row, error) bool) {
		var current row
		headings := 0
		isAboveNumbers := true
		for line := range strings.Lines(s.text) {
			current.line++
			line = strings.TrimSpace(withoutComment(line))
			if len(line) > maxLineBytes {
				err := fmt.Errorf("the line is past the limit of %d bytes", maxLineBytes)
				yield(current, s.fault(current.line, err))
				return
			}
			current.cells = appendCells(current.cells[:0], line)
			if len(current.cells) == 0 {
				continue
			}
			if isAboveNumbers && headings < maxHeadings && isHeading(current.cells) {
				headings++
				s.header = row{line: current.line, cells: slices.Clone(current.cells)}
				continue
			}
			isAboveNumbers = false
			if !yield(current, nil) {
				return
			}
		}
	}
}

// withoutComment cuts a line at #, and empties one that starts as a comment of C or MATLAB does.
func withoutComment(line string) string {
	line, _, _ = strings.Cut(line, "#")
	line, _, _ = strings.Cut(line, "//")
	if strings.HasPrefix(line, "%") {
		return ""
	}
	return line
}

// appendCells splits a line, and leaves out the empty cells that spreadsheets add.
func appendCells(cells []string, line string) []string {
	// A trace has a million lines with one whole number each, so those take the short way.
	switch bare := strings.TrimFunc(line, isPadding); {
	case bare == "":
		return cells
	case !strings.ContainsFunc(bare, isNotDigit):
		return append(cells, bare)
	}
	isSeparator := separatorOf(line)
	isQuoted := false
	endsCell := func(r rune) bool {
		isQuoted = isQuoted != (r == '"')
		return !isQuoted && isSeparator(r)
	}
	for cell := range strings.FieldsFuncSeq(line, endsCell) {
		cell = strings.TrimSpace(strings.Trim(strings.TrimSpace(cell), `"`))
		if cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

func isPadding(r rune) bool {
	return r == ',' || r == ';' || r == '|' || r == '"' || unicode.IsSpace(r)
}

func isNotDigit(r rune) bool { return r < '0' || r > '9' }

// separatorOf tells what parts a line's cells. A comma does so only if nothing else does, since it may be decimal.
func separatorOf(line string) func(rune) bool {
	is := func(separator rune) func(rune) bool { return func(r rune) bool { return r == separator } }
	hasSpaceInCell := func(cell string) bool { return strings.ContainsFunc(strings.TrimSpace(cell), unicode.IsSpace) }
	switch {
	case strings.Contains(line, ";"):
		return is(';')
	case strings.Contains(line, "|"):
		return is('|')
	case strings.Contains(line, ",") && !slices.ContainsFunc(strings.Split(line, ","), hasSpaceInCell):
		return is(',')
	default:
		return unicode.IsSpace
	}
}

// isHeading tells a row of words from a row of numbers, even from one with a slip in its first cell.
func isHeading(cells []string) bool {
	if startsAsNumber(cells[0]) {
		return false
	}
	return len(cells) == 1 || slices.ContainsFunc(cells[1:], func(cell string) bool { return !startsAsNumber(cell) })
}

// missingValues stand where a program had no number, and must not pass for a header.
var missingValues = []string{"n/a", "na", "null", "none"}

func startsAsNumber(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(cell, "+-−."))
	return err == nil || unicode.IsDigit(first) || slices.Contains(missingValues, strings.ToLower(cell))
}

// unitInHeader returns the first of some units that the header names.
func (s *sheet) unitInHeader(units ...string) (unit string, found bool) {
	header := strings.ToLower(strings.Join(s.header.cells, " "))
	for word := range strings.FieldsFuncSeq(header, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if slices.Contains(units, word) {
			return word, true
		}
	}
	return "", false
}

// parseNumber reads a decimal number that is not negative.
func parseNumber(cell string) (float64, error) {
	number, err := strconv.ParseFloat(cell, 64)
	switch {
	case strings.Contains(cell, ","):
		return 0, fmt.Errorf("the comma in %q may mark thousands or decimals; write the number without it", cell)
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%q is too large", cell)
	case err != nil, math.IsNaN(number), math.IsInf(number, 0), strings.ContainsAny(cell, "xX"):
		return 0, fmt.Errorf("%q is not a number", cell)
	case number < 0:
		return 0, fmt.Errorf("%q is negative", cell)
	}
	return number, nil
}
