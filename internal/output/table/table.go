// Package table writes rows as aligned text, Markdown or CSV. In each, users' text stays text.
package table

import (
	"encoding/csv"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Table is a header and rows. A header that starts with > is that of a column aligned to the right.
type Table struct {
	header []string
	right  []bool
	rows   [][]string
}

// New starts a table.
func New(header ...string) *Table {
	t := &Table{}
	for _, name := range header {
		name, right := strings.CutPrefix(name, ">")
		t.header, t.right = append(t.header, name), append(t.right, right)
	}
	return t
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.rows = append(t.rows, cells) }

// Len counts the rows.
func (t *Table) Len() int { return len(t.rows) }

func (t *Table) all() [][]string { return append([][]string{t.header}, t.rows...) }

// Text writes aligned columns, each line after an indent.
func (t *Table) Text(indent string) string {
	widths := make([]int, len(t.header))
	for _, row := range t.all() {
		for i, cell := range row {
			widths[i] = max(widths[i], ansi.StringWidth(cell))
		}
	}
	var b strings.Builder
	for _, row := range t.all() {
		line := indent
		for i, cell := range row {
			if padding := strings.Repeat(" ", widths[i]-ansi.StringWidth(cell)); t.right[i] {
				line += padding + cell + "  "
			} else if widths[i] > 0 {
				line += cell + padding + "  "
			}
		}
		if line = strings.TrimRight(line, " "); line != "" {
			b.WriteString(line + "\n")
		}
	}
	return b.String()
}

var markdownEscapes = strings.NewReplacer(`\`, `\\`, "|", `\|`, "<", `\<`, "*", `\*`, "[", `\[`, "`", "\\`", "&", `\&`)

// Markdown writes a pipe table.
func (t *Table) Markdown() string {
	var b strings.Builder
	for n, row := range t.all() {
		for _, cell := range row {
			b.WriteString("| " + markdownEscapes.Replace(cell) + " ")
		}
		if b.WriteString("|\n"); n == 0 {
			for _, right := range t.right {
				b.WriteString(map[bool]string{false: "|---", true: "|--:"}[right])
			}
			b.WriteString("|\n")
		}
	}
	return b.String()
}

// CSV writes the table as RFC 4180 has it.
func (t *Table) CSV() string {
	var b strings.Builder
	w := csv.NewWriter(&b)
	for _, row := range t.all() {
		safe := make([]string, len(row))
		for i, cell := range row {
			safe[i] = Inert(cell)
		}
		_ = w.Write(safe) // a strings.Builder cannot fail
	}
	w.Flush()
	return b.String()
}

// Inert keeps a spreadsheet from taking a cell for a formula.
func Inert(cell string) string {
	if cell == "" || !strings.ContainsAny(cell[:1], "=+-@\t\r") {
		return cell
	}
	if _, err := strconv.ParseFloat(cell, 64); err == nil {
		return cell
	}
	return "'" + cell
}
