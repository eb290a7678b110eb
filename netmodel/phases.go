package netmodel

import (
	"fmt"

	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// Tolerance is how close to its target a rate must stay to count as converged.
	Tolerance = 0.05

	keptPhases = 2000
	// Past this many VCs a phase keeps no list of them, or memory would grow with VCs times changes.
	maxSettlings = 64
)

// Phase is the time from one change to the next.
type Phase struct {
	Start units.Time
	Cause string
	// ConvergedAfter is how long it took until every active ABR VC stayed near its target, or units.Never.
	ConvergedAfter units.Time
	// Settlings holds the same for each VC, if there are at most 64.
	Settlings []Settling
}

// Settling is how long one VC took to stay near its target, or units.Never.
type Settling struct {
	VC    string
	After units.Time
}

type phases struct {
	past    queue.Ring[Phase]
	omitted int
	current Phase
	extra   int // further changes at the current phase's instant
}

// change starts a phase. It must come before the change itself, which would spoil the closing phase's verdict.
func (n *Network) change(cause string) {
	p := &n.phases
	switch {
	case p.current.Start < n.Now():
		if p.past.Len() == keptPhases {
			p.past.Pop()
			p.omitted++
		}
		p.past.Push(n.judgePhase())
		p.current, p.extra = Phase{Start: n.Now(), Cause: cause}, 0
	case n.Now() > 0:
		p.extra++
	}
	n.unsolved, n.unprepared = true, true
}

func (n *Network) judgePhase() Phase {
	phase := n.phases.current
	if n.phases.extra > 0 {
		phase.Cause += fmt.Sprintf(" (and %d more)", n.phases.extra)
	}
	for _, c := range n.running {
		if !c.seeksTarget() {
			continue
		}
		after := n.settledAfter(c)
		phase.ConvergedAfter = max(phase.ConvergedAfter, after)
		if len(n.running) <= maxSettlings {
			phase.Settlings = append(phase.Settlings, Settling{c.name, after})
		} else if after == units.Never {
			break
		}
	}
	return phase
}

// settledAfter trusts a rate that came into the band only once it has stayed
// for a round trip: one that swings through the band has not converged.
func (n *Network) settledAfter(c *circuit) units.Time {
	at, start := c.meter.SettledAt(), n.phases.current.Start
	if at > start && at > n.Now()-c.call.RoundTrip {
		return units.Never
	}
	return at - start
}

// Phases returns the phases so far, and how many early ones are left out: the last 2,000 are kept.
func (n *Network) Phases() (all []Phase, omitted int) {
	n.solve()
	for i := range n.phases.past.Len() {
		all = append(all, *n.phases.past.At(i))
	}
	return append(all, n.judgePhase()), n.phases.omitted
}
