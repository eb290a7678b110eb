package inspector

import (
	"fmt"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/label"
)

// describeTransfer gives a finite transfer's size, its workload and, while it runs, how far it has come.
func describeTransfer(vc *netmodel.VCState) string {
	size := report.Bytes(float64(vc.Bytes))
	text := fmt.Sprintf("A transfer of %s, or %s", label.Count(int(vc.Size), "cell"), size)
	if vc.Workload != "" {
		text += ", in the workload " + vc.Workload
	}
	if vc.State == netmodel.Running {
		text += fmt.Sprintf("; %d%% has arrived", 100*vc.Useful/vc.Size)
	}
	return text + "."
}

// whyGone is for a VC that has left and has no completion time.
func whyGone(vc *netmodel.VCState) string {
	switch {
	case run.IsDraining(vc):
		return "It has left, and its last cells are on their way."
	case run.OutcomeOf(vc) == run.TransferIncomplete:
		return "It lost cells, so it is incomplete: nothing sends them again."
	}
	return "It has left."
}

// completionFacts compare a complete transfer with the same one alone on its path.
func completionFacts(vc *netmodel.VCState) []abr.Reading {
	if vc.Slowdown == 0 {
		return nil
	}
	return []abr.Reading{
		{Name: "took", Value: vc.Completion.Short()},
		{Name: "if alone", Value: vc.Completion.Scale(1 / vc.Slowdown).Short()},
		{Name: "slowdown", Value: units.Digits(vc.Slowdown, 3)},
	}
}
