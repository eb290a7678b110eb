package fill

import (
	"strings"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// wrap breaks a line between its words. A word that is too long for a row is left to be cut.
func wrap(line canvas.Line, columns int) []canvas.Line {
	var rows []canvas.Line
	used := 0
	for _, word := range wordsOf(line) {
		width := canvas.SpansWidth(word...)
		if len(rows) == 0 || used+1+width > columns {
			rows = append(rows, word)
			used = width
			continue
		}
		row := &rows[len(rows)-1]
		*row = append(append(*row, canvas.Plain.Span(" ")), word...)
		used += 1 + width
	}
	return rows
}

// wordsOf cuts a line at its spaces. A word may have several styles, as a name and its comma do.
// A number stays with the word after it.
func wordsOf(line canvas.Line) []canvas.Line {
	all := []canvas.Line{nil}
	for _, piece := range line {
		for i, text := range strings.Split(piece.Text, " ") {
			switch {
			case i == 0:
			case isNumber(all[len(all)-1]):
				text = " " + text
			default:
				all = append(all, nil)
			}
			all[len(all)-1] = append(all[len(all)-1], piece.Style.Span(text))
		}
	}
	return all
}

func isNumber(word canvas.Line) bool {
	return len(word) == 1 && word[0].Text != "" && strings.Trim(word[0].Text, "(.0123456789") == ""
}
