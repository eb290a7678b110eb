package sweep

import (
	"fmt"
	"strconv"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Outcomes counts finite transfers by how they ended.
type Outcomes struct {
	Complete   int `json:"complete"`
	Incomplete int `json:"incomplete"`
	Unfinished int `json:"unfinished"`
	// Uncounted counts the early VCs that a long run no longer listed. Any of them may have been a transfer.
	Uncounted int `json:"uncounted_vcs"`
}

func (o Outcomes) total() int { return o.Complete + o.Incomplete + o.Unfinished }

// Transfers are those of one run.
type Transfers struct {
	Outcomes
	// Completion is the mean time of the complete ones, in seconds.
	Completion report.Number `json:"completion_s"`
}

// transfersOf returns nil for a run that has none.
func transfersOf(end *netmodel.Snapshot) *Transfers {
	others := run.WithoutWorkloads(*end)
	t := &Transfers{Uncounted: others.ForgottenVCs}
	seconds := 0.0
	for _, workload := range end.Workloads {
		t.Complete += workload.Complete
		t.Incomplete += workload.Incomplete
		t.Unfinished += workload.Unfinished
		seconds += float64(workload.Complete) * workload.Completion.Mean
	}
	for i := range others.VCs {
		switch vc := &others.VCs[i]; run.OutcomeOf(vc) {
		case run.TransferComplete:
			t.Complete++
			seconds += vc.Completion.Seconds()
		case run.TransferIncomplete:
			t.Incomplete++
		case run.TransferUnfinished:
			t.Unfinished++
		}
	}
	if t.total() == 0 {
		return nil
	}
	t.Completion = report.Number(seconds / float64(t.Complete)).Rounded() // It is null if none is complete.
	return t
}

// pointTransfers are those of all of a point's runs.
type pointTransfers struct {
	Outcomes
	Completion estimate `json:"completion_s"`
}

func sumTransfers(runs []*Result) pointTransfers {
	var sum pointTransfers
	for _, result := range runs {
		if t := result.Transfers; t != nil {
			sum.Complete += t.Complete
			sum.Incomplete += t.Incomplete
			sum.Unfinished += t.Unfinished
			sum.Uncounted += t.Uncounted
		}
	}
	sum.Completion = estimateOf(runs, func(r *Result) report.Number {
		if r.Transfers == nil {
			return report.Null()
		}
		return r.Transfers.Completion
	})
	return sum
}

var (
	transferTitles = []string{">complete", ">completion"}
	transferKeys   = []string{
		"transfers_complete", "transfers_incomplete", "transfers_unfinished", "completion_s", "completion_s_ci95",
	}
)

// cells fills the columns of transferTitles.
func (t pointTransfers) cells(seeds int) []string {
	if t.total() == 0 {
		return []string{report.Absent, report.Absent}
	}
	asTime := func(seconds float64) string { return units.Second.Scale(seconds).Short() }
	return []string{fmt.Sprintf("%d/%d", t.Complete, t.total()), t.Completion.format(asTime, seeds)}
}

// plainCells fills the columns of transferKeys.
func (t pointTransfers) plainCells() []string {
	return []string{
		strconv.Itoa(t.Complete), strconv.Itoa(t.Incomplete), strconv.Itoa(t.Unfinished),
		t.Completion.Mean.String(), t.Completion.CI95.String(),
	}
}
