package report

import (
	"strconv"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Absent stands in a table for a figure that a run does not have.
const Absent = "-"

// TransferLegend goes below the columns of TransferTitles.
const TransferLegend = "Times and slowdowns cover only the complete transfers. Incomplete ones lost cells."

// Figure is one of the numbers that sum up complete transfers.
type Figure struct {
	// Key names it for programs, and Title for people.
	Key, Title string
	Of         func(Transfers) Number
	Format     func(float64) string
}

// Figures lists them in the order of their columns.
func Figures() []Figure {
	asTime := func(seconds float64) string { return units.Second.Scale(seconds).Short() }
	asFactor := func(factor float64) string { return units.Digits(factor, 3) }
	return []Figure{
		{"mean_completion_s", "mean time", func(t Transfers) Number { return t.Completion.Mean }, asTime},
		{"p50_completion_s", "p50", func(t Transfers) Number { return t.Completion.P50 }, asTime},
		{"p99_completion_s", "p99", func(t Transfers) Number { return t.Completion.P99 }, asTime},
		{"mean_slowdown", "slowdown", func(t Transfers) Number { return t.Slowdown.Mean }, asFactor},
		{"p50_slowdown", "p50", func(t Transfers) Number { return t.Slowdown.P50 }, asFactor},
		{"p99_slowdown", "p99", func(t Transfers) Number { return t.Slowdown.P99 }, asFactor},
	}
}

// CountKeys names the Counts of some transfers, for people and for programs.
func CountKeys() []string { return []string{"started", "complete", "incomplete", "unfinished"} }

// Counts are in the order of CountKeys.
func (t Transfers) Counts() []int { return []int{t.Started, t.Complete, t.Incomplete, t.Unfinished} }

// TransferTitles heads the columns of Transfers.Cells.
func TransferTitles() []string {
	var titles []string
	for _, key := range CountKeys() {
		titles = append(titles, ">"+key)
	}
	for _, figure := range Figures() {
		titles = append(titles, ">"+figure.Title)
	}
	return titles
}

// Cells writes the counts and the figures for people.
func (t Transfers) Cells() []string {
	var cells []string
	for _, count := range t.Counts() {
		cells = append(cells, units.Grouped(int64(count)))
	}
	for _, figure := range Figures() {
		text := Absent
		if value := figure.Of(t); value.Known() {
			text = figure.Format(float64(value))
		}
		cells = append(cells, text)
	}
	return cells
}

// RangeKeys heads the columns of SizeRange.PlainCells.
func RangeKeys() []string { return []string{"above_bytes", "up_to_bytes"} }

// PlainCells leaves the second empty for a range with no end.
func (r SizeRange) PlainCells() []string {
	cells := []string{strconv.FormatInt(r.Above, 10), ""}
	if r.UpTo != nil {
		cells[1] = strconv.FormatInt(*r.UpTo, 10)
	}
	return cells
}
