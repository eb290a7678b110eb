package algorithms

import (
	"fmt"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func (e *erica) Explain(d abr.Decision) string {
	vc := &e.vcs[d.VC]
	if d.Stage != abr.StageBackward {
		return explainForward("it notes CCR "+d.After.CCR.Short(), d)
	}
	reason, remark := e.explainRate(vc)
	return ruling(reason, vc.er, d.Before.ER, remark)
}

// explainRate finds the rule that gives a VC's last feedback. If none does any more, that was worked out earlier.
func (e *erica) explainRate(vc *ericaVC) (reason, remark string) {
	switch vc.er {
	case e.fairShare():
		return e.meter.explainEqualShare(e.active.count(), "active VC"), loadRemark(e.z)
	case vc.erCCR.Scale(1 / e.z):
		sum := equation{vc.er}
		reason = sum.from(fmt.Sprintf("VC's rate %s ÷ load factor %s", sum.rate(vc.erCCR), number(e.z)))
		return insist(reason, e.meter.queueRemark()), "fair share " + e.fairShare().Short()
	case e.meter.capacity:
		return explainClamp(units.Unlimited, vc.er), loadRemark(e.z)
	case e.maxAllocPrevious:
		return "with no overload, it repeats its top offer of " + vc.er.Short(), loadRemark(e.z)
	default:
		return vc.er.Short() + " is its answer until it has measured the load again", ""
	}
}
