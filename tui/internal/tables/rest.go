package tables

import (
	"slices"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/selection"
)

const separator = " · "

// sumUpRest writes, in lines of a width, what has become of the VCs that are not live.
// It has nothing to say of a run that has a few VCs and no finished transfer, nor of workloads,
// which have a table of their own.
func sumUpRest(s *scene.Scene, width int) []string {
	isOfNoWorkload := func(vc netmodel.VCState) bool { return vc.Workload == "" }
	if !slices.ContainsFunc(s.Now.VCs, isOfNoWorkload) {
		return nil
	}
	others := run.WithoutWorkloads(*s.Now)
	all := run.TallyOf(&others, s.Timeline.FrameAtCursor(s.History))
	rest := all
	rest.Live = 0
	rest.Draining = 0
	if selection.ListsWaiting(s.Now) {
		rest = run.Tally{Complete: all.Complete, Incomplete: all.Incomplete}
	}
	lines := pack(nil, append(report.Counts(&rest), completionTimes(&all)...), width)

	// Transfers are in flight so briefly that they get no line of their own, or the table would keep changing size.
	withDraining := pack(lines, report.Counts(&run.Tally{Draining: all.Draining}), width)
	return withDraining[:len(lines)]
}

func completionTimes(t *run.Tally) []string {
	mean, p99 := t.Completion()
	switch t.Complete {
	case 0:
		return nil
	case 1:
		return []string{"took " + mean.Short()}
	default:
		return []string{"mean time " + mean.Short(), "p99 " + p99.Short()}
	}
}

// pack adds items to the last of some lines, and starts a new one for an item that does not fit.
func pack(lines, items []string, width int) []string {
	for _, item := range items {
		last := len(lines) - 1
		if last >= 0 && canvas.Width(lines[last]+separator+item) <= width {
			lines[last] += separator + item
		} else {
			lines = append(lines, item)
		}
	}
	return lines
}
