package sweep

import (
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/output/table"
)

// pointWorkload is one workload over all of a point's runs.
type pointWorkload struct {
	Name string `json:"name"`
	pooledTransfers
	BySize []pointClass `json:"by_size"`
}

// pointClass is one range of its sizes.
type pointClass struct {
	report.SizeRange
	pooledTransfers
}

// pooledTransfers has the counts of all the runs together, and the mean over the runs of each other figure.
type pooledTransfers struct {
	Started    int                 `json:"started"`
	Complete   int                 `json:"complete"`
	Incomplete int                 `json:"incomplete"`
	Unfinished int                 `json:"unfinished"`
	Figures    map[string]estimate `json:"metrics"`
}

func pooled(runs []report.Transfers) pooledTransfers {
	p := pooledTransfers{Figures: map[string]estimate{}}
	for _, transfers := range runs {
		p.Started += transfers.Started
		p.Complete += transfers.Complete
		p.Incomplete += transfers.Incomplete
		p.Unfinished += transfers.Unfinished
	}
	for _, figure := range report.Figures() {
		p.Figures[figure.Key] = estimateOf(runs, figure.Of)
	}
	return p
}

// counts are in the order of report.CountKeys.
func (p pooledTransfers) counts() []string {
	var cells []string
	for _, count := range []int{p.Started, p.Complete, p.Incomplete, p.Unfinished} {
		cells = append(cells, strconv.Itoa(count))
	}
	return cells
}

// poolWorkloads goes by name and range, since a seed may have drawn no transfer of some size.
func poolWorkloads(runs []*Result) []pointWorkload {
	var names []string
	byName := map[string][]report.Workload{}
	for _, result := range runs {
		for _, workload := range result.Workloads {
			if byName[workload.Name] == nil {
				names = append(names, workload.Name)
			}
			byName[workload.Name] = append(byName[workload.Name], workload)
		}
	}
	var workloads []pointWorkload
	for _, name := range names {
		workloads = append(workloads, poolWorkload(byName[name]))
	}
	return workloads
}

func poolWorkload(runs []report.Workload) pointWorkload {
	var wholes []report.Transfers
	var classes []report.SizeClass
	for _, workload := range runs {
		wholes = append(wholes, workload.Transfers)
		classes = append(classes, workload.BySize...)
	}
	slices.SortStableFunc(classes, func(a, b report.SizeClass) int { return a.Compare(b.SizeRange) })

	workload := pointWorkload{Name: runs[0].Name, pooledTransfers: pooled(wholes), BySize: []pointClass{}}
	var alike []report.Transfers
	for i, class := range classes {
		alike = append(alike, class.Transfers)
		if isLast := i+1 == len(classes) || classes[i+1].Compare(class.SizeRange) != 0; isLast {
			workload.BySize = append(workload.BySize, pointClass{class.SizeRange, pooled(alike)})
			alike = nil
		}
	}
	return workload
}

// classes returns the whole workload as a class of every size, and then its own classes.
func (w pointWorkload) classes() []pointClass {
	return append([]pointClass{{pooledTransfers: w.pooledTransfers}}, w.BySize...)
}

// HasWorkloads reports whether there is anything to list BySize.
func (s Summary) HasWorkloads() bool {
	return slices.ContainsFunc(s.points, func(p point) bool { return len(p.workloads) > 0 })
}

// BySize is a summary, written with a row for each point, workload and range of sizes.
type BySize struct{ Summary }

// Table gives the rows with units for people, or as plain numbers.
func (b BySize) Table(plain bool) *table.Table {
	header, cellsOf := append([]string{"size"}, report.TransferTitles()...), b.cells
	if plain {
		header, cellsOf = plainClassKeys(), pointClass.plainCells
	}
	t := table.New(slices.Concat(b.axisKeys(), []string{"workload"}, header)...)
	for _, p := range b.points {
		for _, workload := range p.workloads {
			for _, class := range workload.classes() {
				t.Add(slices.Concat(p.values, []string{workload.Name}, cellsOf(class))...)
			}
		}
	}
	return t
}

func (b BySize) cells(class pointClass) []string {
	cells := append([]string{class.String()}, class.counts()...)
	for _, figure := range report.Figures() {
		cells = append(cells, class.Figures[figure.Key].format(figure.Format, b.grid.Seeds))
	}
	return cells
}

func plainClassKeys() []string {
	keys := slices.Concat(report.RangeKeys(), report.CountKeys())
	for _, figure := range report.Figures() {
		keys = append(keys, figure.Key, figure.Key+"_ci95")
	}
	return keys
}

func (c pointClass) plainCells() []string {
	cells := slices.Concat(c.PlainCells(), c.counts())
	for _, figure := range report.Figures() {
		e := c.Figures[figure.Key]
		cells = append(cells, e.Mean.String(), e.CI95.String())
	}
	return cells
}

// Footer explains the table for people.
func (b BySize) Footer() string {
	return b.seedsNote() + "Counts are of all seeds together. " + report.TransferLegend + "\n"
}
