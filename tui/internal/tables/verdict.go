package tables

import (
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/diagnosis"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/selection"
)

// verdict names a VC's bottleneck, and says whether it is at, above or below its target.
func verdict(now *netmodel.Snapshot, vc *netmodel.VCState, width int) canvas.Line {
	switch outcome := run.OutcomeOf(vc); {
	case vc.State == netmodel.Left && outcome == run.TransferComplete:
		return unmarked("took "+vc.Completion.Short(), canvas.Plain)
	case outcome == run.TransferIncomplete:
		return canvas.Line{canvas.Bad.Span("✗ lost " + report.Percent(run.LossRatio(&vc.Counts)))}
	case run.IsDraining(vc):
		return unmarked("in flight", canvas.Muted)
	}
	if status := report.Status(vc); status != "" {
		if vc.Cheats {
			return unmarked(status, canvas.Bad)
		}
		return unmarked(status, canvas.Muted)
	}
	mark, _ := side(selection.Moment{}.Read(vc))
	if run.OffTarget(vc) <= netmodel.Tolerance && diagnosis.IsSwinging(vc) && !scene.TargetsMove(now) {
		mark = canvas.Warn.Span("~ ") // It is only passing its target.
	}
	limit := canvas.ShortName(report.LimitedBy(now, vc), width-canvas.Width(mark.Text))
	return canvas.Line{mark, canvas.Plain.Span(limit)}
}

// pastVerdict says as much of a VC as history knows: whether it sent, and on which side of its target.
func pastVerdict(vc *netmodel.VCState, then selection.Reading, at units.Time, width int) canvas.Line {
	switch {
	case !then.Active && vc.Started > at:
		return unmarked("waiting", canvas.Muted)
	case !then.Active:
		return unmarked("silent", canvas.Muted)
	case vc.Class != netmodel.ABR:
		return unmarked(vc.Class.String(), canvas.Muted)
	}
	mark, words := side(then)
	if canvas.Width(mark.Text+words) > width {
		return canvas.Line{mark}
	}
	return canvas.Line{mark, canvas.Plain.Span(words)}
}

// side returns a sign and a word for the side of its target that a rate is on.
func side(r selection.Reading) (mark canvas.Span, word string) {
	switch {
	case r.OffTarget() <= netmodel.Tolerance:
		return canvas.Good.Span("✓ "), "on target"
	case r.Rate > r.Target:
		return canvas.Warn.Span("▲ "), "above"
	default:
		return canvas.Warn.Span("▼ "), "below"
	}
}

// unmarked lines words up with those that follow a sign.
func unmarked(words string, style canvas.Style) canvas.Line {
	return canvas.Line{style.Span("  " + words)}
}
