package interpreter

import (
	"fmt"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/review"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
)

// turn is "cbr on NAME" or "cbr off NAME".
type turn struct {
	name string
	// vc is nil if only the run can tell.
	vc *spec.VC
	on bool
}

func readTurn(s scope, c command.Command) (change, error) {
	vc, err := s.vcs.describe(c.Subject)
	if err != nil {
		return nil, err
	}
	if vc != nil && vc.Class == spec.ABR {
		return nil, fmt.Errorf("%s is an ABR VC; silence it with: vc set %s active=false",
			c.Subject, command.Quote(c.Subject))
	}
	return turn{name: c.Subject, vc: vc, on: c.Verb == command.CBROn}, nil
}

func (turn) assume(*Forecast) error { return nil }

func (t turn) record(r *review.Review, _ review.Origin, _ command.Command) {
	if t.on && t.vc != nil {
		r.TurnOn(t.vc)
	}
}

func (t turn) check(n *Network) error {
	record := n.VCs.Named(t.name)
	if record.State == vctable.Waiting {
		if !t.on {
			return fmt.Errorf("%s has not started yet", t.name)
		}
		vc, _ := n.Plan.Routed(record.Spec, t.name) // The start itself is refused if there is no route.
		return n.admission().CheckRate(vc.PlannedRoute, vc.Guarantee())
	}
	// A source with on and off periods always takes the command, which restarts or ends its cycle.
	if record.On != t.on || record.Spec.On > 0 {
		return nil
	}
	if t.on {
		return fmt.Errorf("%s is on already", t.name)
	}
	return fmt.Errorf("%s is off already", t.name)
}

func (t turn) apply(n *Network) {
	record := n.VCs.Named(t.name)
	if record.State == vctable.Waiting {
		n.Timetable.StartEarly(record)
		return
	}
	n.Timetable.Turn(record, t.on)
}

// burst is "cbr burst PORT [rate=RATE] [for=TIME]".
type burst struct{ vc *spec.VC }

// readBurst returns a change even beside a fault, so that events which name the burst are not blamed too.
func readBurst(s scope, c command.Command) (change, error) {
	port, err := s.plan.Topology.FindPort(c.Subject)
	if err != nil {
		return burst{}, err
	}
	vc, faults := s.plan.ParseBurst(port, c.Settings)
	return burst{vc}, faults.Err()
}

func (burst) assume(f *Forecast) error {
	// Only the run can tell which number goes with which burst.
	f.hasBursts = true
	return nil
}

func (b burst) record(r *review.Review, origin review.Origin, _ command.Command) {
	r.VC(origin, b.vc, nil)
}

func (b burst) check(n *Network) error {
	if dead := n.Plan.Topology.FirstDown(b.vc.PlannedRoute); dead != nil {
		return fmt.Errorf("%s is down, so the burst would be lost; mend it with: link %s up",
			dead.Name, command.Quote(dead.Name))
	}
	return n.admission().CheckNew(b.vc)
}

func (b burst) apply(n *Network) { n.Timetable.DeclareBurst(b.vc) }
