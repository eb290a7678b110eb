package diagnosis

import (
	"fmt"
	"math"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// swingExits is how often a rate must have left its band to be swinging.
	// One that settles may overshoot twice or so.
	swingExits = 5
	// Feedback is lost once RM cells have gone unanswered for so many round trips.
	lostAfterRoundTrips = 3
)

// IsSwinging reports whether a VC keeps passing its target without staying there.
func IsSwinging(vc *netmodel.VCState) bool {
	return run.IsUnsettled(vc) && vc.Exits >= swingExits
}

// vcWindow is what one unsettled VC did during the window.
type vcWindow struct {
	Evidence
	vc     *netmodel.VCState
	detail netmodel.VCDetail
	// mean and meanTarget cover the time in the window since the VC started.
	mean, meanTarget units.Rate
}

// WhyUnsettled says what holds an unsettled VC where it is.
func (e Evidence) WhyUnsettled(vc *netmodel.VCState) Finding {
	v := vcWindow{Evidence: e, vc: vc, detail: e.inspect(vc.ID), mean: vc.Rate, meanTarget: vc.Target}
	if lived := min(e.Span(), e.End.Time-vc.Started); lived > 0 {
		perLived := float64(e.Span()) / float64(lived)
		v.mean = e.MeanRate(vc).Scale(perLived)
		v.meanTarget = run.MeanTarget(e.Window, vc).Scale(perLived)
	}
	finding := v.cause()
	finding.VC = vc.Name
	finding.Passing = finding.Kind == Settling || (finding.Kind != Swinging && isNear(v.mean, v.meanTarget))
	return finding
}

func isNear(rate, target units.Rate) bool {
	return math.Abs(float64(rate-target)) <= netmodel.Tolerance*float64(target)
}

// cause tries the explanations that hold over time before those of the last RM cell, which may be luck.
func (v vcWindow) cause() Finding {
	switch {
	case v.hasLostFeedback():
		return v.offTarget(LostFeedback, "none of its RM cells has come back for "+v.detail.Unanswered.Short())
	case v.isHeldByDestination():
		return v.offTarget(OwnDemand, "its destination can take only "+v.vc.DestinationRate.Short())
	case v.markedShare() > 0 && len(v.vc.Route) > 0 && !isNear(v.mean, v.meanTarget):
		return v.marked()
	case v.detail.Limit == netmodel.LimitCredit && !isNear(v.mean, v.meanTarget):
		return v.waitingForCredit()
	case IsSwinging(v.vc) && !v.isStill():
		return v.swinging()
	case isNear(v.vc.Rate, v.vc.Target):
		text := v.vc.Name + " is near its target, but has yet to stay there long enough"
		return Finding{Kind: Settling, Text: text}
	}
	finding := v.lastLimit()
	finding.rule = sourceRule{cited: true, limit: v.detail.Limit}
	return finding
}

func (v vcWindow) hasLostFeedback() bool {
	return v.detail.Unanswered > lostAfterRoundTrips*max(v.vc.RoundTrip, v.detail.RoundTrip)
}

// isHeldByDestination reports whether the rate stays around what the destination can take, as no port holds it lower.
func (v vcWindow) isHeldByDestination() bool {
	const widestSwing = 0.15
	limit := v.vc.DestinationRate
	return math.Abs(float64(v.mean-limit)) < widestSwing*float64(limit) && v.vc.Answers > 0
}

// markedShare is the part of the VC's backward RM cells that had CI set.
func (v vcWindow) markedShare() float64 {
	earlier := run.ConnectionAtStart(v.Window, v.vc)
	return float64(v.vc.Marked-earlier.Marked) / float64(max(1, v.vc.Answers-earlier.Answers))
}

// isStill reports whether the rate has hardly moved during the window.
func (v vcWindow) isStill() bool {
	const mostMovement = 0.005
	earlier := run.ConnectionAtStart(v.Window, v.vc)
	movement := max(math.Abs(float64(v.vc.Rate-v.mean)), math.Abs(float64(v.vc.Rate-earlier.Rate)))
	return movement <= mostMovement*float64(v.vc.Rate)
}

// marked blames the longest queue on the path, since CI does not say which port set it.
func (v vcWindow) marked() Finding {
	longest := v.vc.Route[0]
	for _, id := range v.vc.Route {
		if v.MeanQueue(int(id)) > v.MeanQueue(int(longest)) {
			longest = id
		}
	}
	port := &v.End.Ports[longest]
	text := fmt.Sprintf("%s averages %s, not %s: %s of its RM cells bring CI, and its longest queue is at %s",
		v.vc.Name, v.mean.Short(), v.meanTarget.Short(), percent(v.markedShare()), port.Name)
	text += v.loadRemark(longest)
	return Finding{Kind: Marked, Port: port.Name, Above: v.mean > v.meanTarget, Text: text}
}

func (v vcWindow) swinging() Finding {
	finding := Finding{Kind: Swinging}
	finding.Text = fmt.Sprintf("%s keeps leaving its target of %s, %s times so far, and averages %s",
		v.vc.Name, v.vc.Target.Short(), units.Grouped(int64(v.vc.Exits)), v.mean.Short())
	if v.vc.Bottleneck != netmodel.NoPort {
		port := &v.End.Ports[v.vc.Bottleneck]
		finding.Port = port.Name
		finding.Text += " under " + controllerOf(port) + v.loadRemark(v.vc.Bottleneck)
	}
	return finding
}

// loadRemark gives a port's load, unless it is full.
func (v vcWindow) loadRemark(id netmodel.PortID) string {
	const full = 0.995
	load := v.Utilization(int(id))
	if load >= full || v.Span() == 0 {
		return ""
	}
	return " (load " + percent(load) + ")"
}

// lastLimit explains the rate by the rule that last set it.
func (v vcWindow) lastLimit() Finding {
	switch v.detail.Limit {
	case netmodel.LimitICR:
		return v.offTarget(Settling, "it is at its ICR until its first RM cell comes back")
	case netmodel.LimitSetUp:
		return v.offTarget(Settling, "it awaits the answer to its set-up")
	case netmodel.LimitADTF:
		return v.offTarget(Settling, "it fell back to its ICR, having sent no RM cell for ADTF")
	case netmodel.LimitTOF:
		return v.offTarget(Settling, "it lost the rate that it left unused, by TOF and TDF")
	case netmodel.LimitWait:
		return v.offTarget(Settling, "it was told to wait before it takes its new rate")
	case netmodel.LimitCRM:
		return v.offTarget(LostFeedback, "it cuts its own rate while CRM of its RM cells are unanswered")
	case netmodel.LimitRIF:
		return v.climbing()
	case netmodel.LimitCI:
		return v.offTarget(Marked, "its last RM cell came back with CI, so it is slowing down")
	case netmodel.LimitNI:
		return v.offTarget(Marked, "its RM cells come back with NI, which forbids an increase")
	case netmodel.LimitPCR:
		return v.offTarget(OwnDemand, "only its own PCR holds it, as no port offers it less")
	case netmodel.LimitDemand:
		return v.offTarget(OwnDemand, "only its own demand holds it, as no port offers it less")
	case netmodel.LimitMCR:
		return v.offTarget(OwnMCR, "it is offered less than its MCR, which is its floor")
	case netmodel.LimitCredit:
		return v.offTarget(Settling, "it sends as its credits come, and its mean is on target")
	default:
		return v.heldByPort()
	}
}

// waitingForCredit has no port to blame, since any window on the way may be the one that is short, or still filling.
func (v vcWindow) waitingForCredit() Finding {
	above := v.mean > v.meanTarget
	reason := "it waits for credit, as a window is too small, or others still fill theirs"
	if above {
		reason = "it has credit to spare, as its windows still fill, or others' are too small"
	}
	text := fmt.Sprintf("%s averages %s, not %s: %s", v.vc.Name, v.mean.Short(), v.meanTarget.Short(), reason)
	return Finding{Kind: Credits, Above: above, Text: text}
}

func (v vcWindow) climbing() Finding {
	if v.vc.Rate > v.vc.Target {
		return v.offTarget(OwnRIF, "no port holds it yet, so it climbs on by its RIF of "+factor(v.detail.RIF))
	}
	step := v.vc.PCR.Scale(v.detail.RIF)
	return v.offTarget(OwnRIF, fmt.Sprintf("its own RIF of %s holds it, adding %s for each RM cell",
		factor(v.detail.RIF), step.Short()))
}

// offTarget writes the VC's rate and target, and then a reason.
func (v vcWindow) offTarget(kind Kind, reason string) Finding {
	text := fmt.Sprintf("%s gets %s, not %s: %s", v.vc.Name, v.vc.Rate.Short(), v.vc.Target.Short(), reason)
	return Finding{Kind: kind, Above: v.vc.Rate > v.vc.Target, Text: text}
}
