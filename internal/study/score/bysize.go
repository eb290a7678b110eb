package score

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/output/table"
)

// BySize is a ranking, written with a row for each workload, range of sizes and algorithm.
type BySize struct{ Ranking }

// sizeRow is what one algorithm did for one range of a workload's sizes.
type sizeRow struct {
	// order is the workload's place in the scenario.
	order               int
	workload, algorithm string
	class               report.SizeClass
}

// rows puts the algorithms of one range next to each other, the best first.
func (b BySize) rows() []sizeRow {
	var rows []sizeRow
	for _, e := range b.Entries {
		for order, workload := range e.Workloads {
			for _, class := range workload.Classes() {
				rows = append(rows, sizeRow{order, workload.Name, e.Algorithm, class})
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b sizeRow) int {
		return cmp.Or(cmp.Compare(a.order, b.order), a.class.Compare(b.class.SizeRange))
	})
	return rows
}

// Table gives the rows with units for people, or as plain numbers.
func (b BySize) Table(plain bool) *table.Table {
	if plain {
		return b.plainTable()
	}
	t := table.New(append([]string{"workload", "size", "algorithm"}, report.TransferTitles()...)...)
	for _, row := range b.rows() {
		t.Add(append([]string{row.workload, row.class.String(), row.algorithm}, row.class.Cells()...)...)
	}
	return t
}

func (b BySize) plainTable() *table.Table {
	header := slices.Concat([]string{"algorithm", "workload"}, report.RangeKeys(), report.CountKeys())
	for _, figure := range report.Figures() {
		header = append(header, figure.Key)
	}
	t := table.New(header...)
	for _, row := range b.rows() {
		cells := append([]string{row.algorithm, row.workload}, row.class.PlainCells()...)
		for _, count := range row.class.Counts() {
			cells = append(cells, strconv.Itoa(count))
		}
		for _, figure := range report.Figures() {
			cells = append(cells, figure.Of(row.class.Transfers).String())
		}
		t.Add(cells...)
	}
	return t
}
