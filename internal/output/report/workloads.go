package report

import (
	"cmp"

	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Workload is one workload in a Report.
type Workload struct {
	Name string `json:"name"`
	Transfers
	Refused int         `json:"refused"`
	BySize  []SizeClass `json:"by_size"`
}

// Transfers counts transfers by outcome, and sums up the complete ones.
type Transfers struct {
	Started    int     `json:"started"`
	Complete   int     `json:"complete"`
	Incomplete int     `json:"incomplete"`
	Unfinished int     `json:"unfinished"`
	Completion Summary `json:"completion_s"`
	Slowdown   Summary `json:"slowdown"`
}

// Summary is null throughout if no transfer is complete.
type Summary struct {
	Mean Number `json:"mean"`
	P50  Number `json:"p50"`
	P99  Number `json:"p99"`
}

// SizeRange holds the transfers of more than Above bytes, and at most UpTo. That is nil in the last range.
type SizeRange struct {
	Above int64  `json:"above_bytes"`
	UpTo  *int64 `json:"up_to_bytes"`
}

// SizeClass is those of a workload's transfers that are within a range of sizes.
type SizeClass struct {
	SizeRange
	Transfers
}

// WorkloadsOf describes the workloads of a snapshot.
func WorkloadsOf(s *netmodel.Snapshot) []Workload {
	var workloads []Workload
	for _, state := range s.Workloads {
		workload := Workload{Name: state.Name, Transfers: TransfersOf(state.Stats), Refused: state.Refused}
		workload.BySize = []SizeClass{} // With no transfer, the list is written as empty and not as null.
		for _, class := range state.BySize {
			sizes := SizeRange{Above: class.Above}
			if class.UpTo > 0 {
				sizes.UpTo = new(class.UpTo)
			}
			workload.BySize = append(workload.BySize, SizeClass{sizes, TransfersOf(class.Stats)})
		}
		workloads = append(workloads, workload)
	}
	return workloads
}

// TransfersOf rounds the figures as they are written, so that a sweep can keep them in files.
func TransfersOf(stats netmodel.TransferStats) Transfers {
	summaryOf := func(s netmodel.Summary) Summary {
		if stats.Complete == 0 {
			return Summary{Mean: Null(), P50: Null(), P99: Null()}
		}
		return Summary{Mean: Number(s.Mean).Rounded(), P50: Number(s.P50).Rounded(), P99: Number(s.P99).Rounded()}
	}
	return Transfers{
		Started:    stats.Started,
		Complete:   stats.Complete,
		Incomplete: stats.Incomplete,
		Unfinished: stats.Unfinished,
		Completion: summaryOf(stats.Completion),
		Slowdown:   summaryOf(stats.Slowdown),
	}
}

// IsAll reports whether the range has every size.
func (r SizeRange) IsAll() bool { return r.Above == 0 && r.UpTo == nil }

// Compare puts the range of every size first, and the others in order of size.
func (r SizeRange) Compare(other SizeRange) int {
	place := func(r SizeRange) int64 {
		if r.IsAll() {
			return -1
		}
		return r.Above
	}
	return cmp.Compare(place(r), place(other))
}

// String writes the range for people, such as "1 kB to 10 kB".
func (r SizeRange) String() string {
	switch {
	case r.IsAll():
		return "all"
	case r.UpTo == nil:
		return "over " + Bytes(float64(r.Above))
	case r.Above == 0:
		return "up to " + Bytes(float64(*r.UpTo))
	default:
		return Bytes(float64(r.Above)) + " to " + Bytes(float64(*r.UpTo))
	}
}

// Classes returns the whole workload as a class of every size, and then its own classes.
func (w Workload) Classes() []SizeClass {
	return append([]SizeClass{{Transfers: w.Transfers}}, w.BySize...)
}

// Bytes writes a size to three digits, in a unit that is a power of 1,000.
func Bytes(bytes float64) string {
	const step = 1000
	names := []string{"B", "kB", "MB", "GB", "TB"}
	for bytes >= step && len(names) > 1 {
		bytes /= step
		names = names[1:]
	}
	return units.Digits(bytes, 3) + " " + names[0]
}

// workloadTable gives each workload a row, and another for each of its ranges of sizes if it has several.
func (s *summary) workloadTable() string {
	workloads := WorkloadsOf(&s.result.End)
	if len(workloads) == 0 {
		return ""
	}
	shown := workloads[:s.room(len(workloads), worstRows)]
	t := table.New(append([]string{"Workload", "size"}, TransferTitles()...)...)
	refusals := ""
	for _, workload := range shown {
		t.Add(append([]string{workload.Name, "all"}, workload.Cells()...)...)
		for _, class := range workload.BySize {
			if len(workload.BySize) > 1 {
				t.Add(append([]string{"", class.String()}, class.Cells()...)...)
			}
		}
		if workload.Refused > 0 {
			refusals += workload.Name + " had " + units.Grouped(int64(workload.Refused)) + " more transfers refused.\n"
		}
	}
	return t.Text("") + andMore(len(workloads)-len(shown), "workloads") + refusals + TransferLegend + "\n"
}
