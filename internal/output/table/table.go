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
	header     []string
	alignRight []bool
	rows       [][]string
}

// New starts a table.
func New(header ...string) *Table {
	t := &Table{}
	for _, name := range header {
		name, right := strings.CutPrefix(name, ">")
		t.header = append(t.header, name)
		t.alignRight = append(t.alignRight, right)
	}
	return t
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.rows = append(t.rows, cells) }

// Len counts the rows.
func (t *Table) Len() int { return len(t.rows) }

// headerAndRows returns the header as one more row.
func (t *Table) headerAndRows() [][]string {
	return append([][]string{t.header}, t.rows...)
}

// widths returns the width on a terminal of each column's widest cell.
func (t *Table) widths() []int {
	widths := make([]int, len(t.header))
	for _, row := range t.headerAndRows() {
		for i, cell := range row {
			widths[i] = max(widths[i], ansi.StringWidth(cell))
		}
	}
	return widths
}

// Text writes aligned columns, each line after an indent. It leaves out empty lines, and empty columns of text.
func (t *Table) Text(indent string) string {
	const gap = "  "
	widths := t.widths()
	var b strings.Builder
	for _, row := range t.headerAndRows() {
		line := indent
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-ansi.StringWidth(cell))
			switch {
			case t.alignRight[i]:
				line += padding + cell + gap
			case widths[i] > 0:
				line += cell + padding + gap
			}
		}
		line = strings.TrimRight(line, " ")
		if line != "" {
			b.WriteString(line + "\n")
		}
	}
	return b.String()
}

var markdownEscapes = strings.NewReplacer(
	`\`, `\\`,
	"|", `\|`,
	"<", `\<`,
	"*", `\*`,
	"[", `\[`,
	"`", "\\`",
	"&", `\&`,
)

// Markdown writes a pipe table.
func (t *Table) Markdown() string {
	var b strings.Builder
	writeMarkdownRow(&b, t.header)
	for _, right := range t.alignRight {
		if right {
			b.WriteString("|--:")
		} else {
			b.WriteString("|---")
		}
	}
	b.WriteString("|\n")
	for _, row := range t.rows {
		writeMarkdownRow(&b, row)
	}
	return b.String()
}

func writeMarkdownRow(b *strings.Builder, row []string) {
	for _, cell := range row {
		b.WriteString("| " + markdownEscapes.Replace(cell) + " ")
	}
	b.WriteString("|\n")
}

// CSV writes the table as RFC 4180 has it.
func (t *Table) CSV() string {
	var b strings.Builder
	w := csv.NewWriter(&b)
	for _, row := range t.headerAndRows() {
		safe := make([]string, len(row))
		for i, cell := range row {
			safe[i] = Inert(cell)
		}
		_ = w.Write(safe) // A strings.Builder cannot fail.
	}
	w.Flush()
	return b.String()
}

// Inert keeps a spreadsheet from taking a cell for a formula.
func Inert(cell string) string {
	const formulaStarts = "=+-@\t\r"
	if cell == "" || !strings.ContainsAny(cell[:1], formulaStarts) {
		return cell
	}
	if _, err := strconv.ParseFloat(cell, 64); err == nil {
		return cell // A number may have a sign.
	}
	return "'" + cell
}
