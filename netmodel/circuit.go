package netmodel

import (
	"math/rand/v2"
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	sweepInterval = 10 * units.Millisecond
	// keptDeparted bounds the record of VCs that the run itself added, so that endless arrivals use level memory.
	keptDeparted = 1000
)

// circuit is the record of one named VC. If the name is added again after it left, the record goes on.
type circuit struct {
	// Each change of the network visits these, in every VC.
	vc    *spec.VC
	on    bool
	meter *engine.Meter // while running
	share *share
	call  *engine.Call // while running

	id      VCID
	name    string
	state   State
	random  *rand.Rand
	lives   int // cancels the appointments of an earlier life
	cycles  int // cancels those of an earlier on/off cycle
	started units.Time
	refusal string

	past       Counts // of its calls that have drained
	completion units.Time
	draining   int
	passing    bool // added by the run, so forgotten in time
}

func (c *circuit) exists() bool { return c.state == Waiting || c.state == Running }

// seeksTarget is false for a cheat, which would otherwise hide how the honest VCs fare.
func (c *circuit) seeksTarget() bool { return c.on && c.vc.Class == ABR && !c.vc.IgnoreFeedback }

type drainingCall struct {
	circuit *circuit
	call    *engine.Call
	started units.Time
}

// registry holds the VCs, in orders that depend on nothing but the run.
type registry struct {
	circuits []*circuit // by id
	running  []*circuit // by start
	draining []drainingCall
	named    map[string]*circuit
	arrivals map[string]*spec.VC // those that still come
	size     tally               // of the VCs that wait, run or drain
	nextID   VCID
	bursts   int
	sweeping bool

	forgotten      Counts
	forgottenCount int
}

func newRegistry() registry {
	return registry{named: map[string]*circuit{}, arrivals: map[string]*spec.VC{}}
}

func (r *registry) taken(name string) bool {
	return r.arrivals[name] != nil || r.named[name] != nil && r.named[name].exists()
}

func (r *registry) enrol(name string, vc *spec.VC, passing bool) *circuit {
	c := r.named[name]
	if c == nil {
		c = &circuit{id: r.nextID, name: name, passing: passing}
		r.nextID++
		r.circuits, r.named[name] = append(r.circuits, c), c
	}
	c.vc, c.state, c.refusal, c.share, c.completion, c.started = vc, Waiting, "", &noShare, units.Never, units.Never
	c.lives++
	r.size.add(vc, 1)
	return c
}

func (r *registry) find(name string) (*circuit, error) {
	if c := r.named[name]; c != nil {
		return c, nil
	}
	var names []string
	for _, c := range r.circuits {
		if c.exists() {
			names = append(names, c.name)
		}
	}
	return nil, setting.Unknown("VC", name, names)
}

func (n *Network) planSweep() {
	if !n.sweeping {
		n.sweeping = true
		n.after(sweepInterval, n.sweep)
	}
}

// sweep removes the hosts of VCs whose last cell has left the network.
func (n *Network) sweep() {
	var drained []*engine.Call
	n.draining = slices.DeleteFunc(n.draining, func(d drainingCall) bool {
		if !n.previewing && !d.call.Drained() {
			return false
		}
		d.circuit.past.Add(d.call.Totals())
		d.circuit.draining--
		if d.started == d.circuit.started {
			d.circuit.completion = completion(d.call, d.started)
		}
		n.size.vcs, n.size.hops = n.size.vcs-1, n.size.hops-d.call.Hops()
		drained = append(drained, d.call)
		return true
	})
	n.fabric.Disconnect(drained)
	n.forget()
	if n.sweeping = false; len(n.draining) > 0 {
		n.planSweep()
	}
}

func completion(call *engine.Call, started units.Time) units.Time {
	if at, done := call.Completed(); done {
		return at - started
	}
	return units.Never
}

func (r *registry) forget() {
	gone := func(c *circuit) bool { return c.passing && !c.exists() && c.draining == 0 }
	excess := -keptDeparted
	for _, c := range r.circuits {
		if gone(c) {
			excess++
		}
	}
	r.circuits = slices.DeleteFunc(r.circuits, func(c *circuit) bool {
		if excess <= 0 || !gone(c) {
			return false
		}
		excess--
		r.forgotten.Add(c.past)
		r.forgottenCount++
		delete(r.named, c.name)
		return true
	})
}
