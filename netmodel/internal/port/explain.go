package port

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/journey"
)

// explain says why the algorithm has treated a cell as it did, or else what it did.
func (c *Controller) explain(decision abr.Decision) string {
	if why := c.ownWords(decision); why != "" {
		return why
	}
	return describeChange(decision)
}

// ownWords returns the algorithm's explanation, if it has one. A panic counts as none,
// since a run must not end only because someone is watching.
func (c *Controller) ownWords(decision abr.Decision) (why string) {
	explainer, ok := c.algorithm.(abr.Explainer)
	if decision.VC == abr.NoSlot {
		// A release is never queued, so it can overtake the VC's last cells.
		return journey.Released
	}
	if !ok {
		return ""
	}
	defer func() { _ = recover() }()
	return explainer.Explain(decision)
}

// describeChange says what can be seen from outside of an algorithm that gives no reason.
func describeChange(decision abr.Decision) string {
	const noReason = ", and gives no reason"
	before, after := &decision.Before, &decision.After
	switch {
	case after.ER != before.ER:
		return "the algorithm allows " + after.ER.Short() + noReason
	case after.ShownER() != before.ShownER():
		return "the algorithm allows " + after.ShownER().Short() + noReason
	case after.CI && !before.CI:
		return "the algorithm sets CI" + noReason
	case after.NI && !before.NI:
		return "the algorithm sets NI" + noReason
	default:
		return "the algorithm leaves ER as it is" + noReason
	}
}
