package netmodel

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Crash is the error of a panic in a node.
type Crash = engine.Crash

// Network is a running emulation. One goroutine at a time may use it.
type Network struct {
	plan
	fabric  *engine.Fabric
	agenda  queue.Heap[appointment]
	booked  int
	journal journal
	phases  phases
	registry

	shares     []*share
	allocation maxmin.Allocation
	capacity   []units.Rate // by port: what its algorithm aims to give ABR
	// A change leaves the targets to be solved, and the switches to be told, when they are next needed.
	unsolved, unprepared bool
	reclaim              bool // the criterion has changed
	auditor
	previewing bool
	commanding bool // the change under way has been announced
	err        error
}

// New builds a network at time zero, with everything that starts then set up. Close it after use.
func New(config Config) (*Network, error) {
	r := config.read()
	if len(r.faults) > 0 {
		all := make([]error, len(r.faults))
		for i, fault := range r.faults {
			all[i] = fault
		}
		return nil, errors.Join(all...)
	}
	n := &Network{plan: r.plan, registry: newRegistry()}
	n.fabric = engine.New(&n.topology, n.seed, cmp.Or(config.Placement, Auto))
	n.agenda.Before = appointment.before
	n.phases.current.Cause, n.unsolved, n.unprepared = "start", true, true
	for port := range n.controls {
		n.install(PortID(port))
	}
	for _, vc := range r.vcs {
		n.declare(vc, false)
	}
	for _, event := range config.Events {
		n.book(appointment{at: event.At, isEvent: true, do: func() { n.applyEvent(event.Command) }})
	}
	n.keepAppointments(true)
	return n, nil
}

func (n *Network) install(port PortID) {
	c := n.controls[port]
	n.fabric.Ports[port].Install(func(p abr.Port) abr.Algorithm { return c.spec.New(p, c.values) })
}

// Nodes counts the switches and hosts that exist now.
func (n *Network) Nodes() int { return n.fabric.Nodes() }

// Now returns the time at which all nodes stand.
func (n *Network) Now() units.Time { return n.fabric.Now }

// NextChange returns the earliest time at which the timetable or an event may change the network.
func (n *Network) NextChange() units.Time { return n.nextAppointment() }

// Advance runs everything that happens before a time. After an error, a Crash
// or too many cells held, the network stands still but can still be read.
func (n *Network) Advance(to units.Time) error {
	if to > units.MaxTime {
		return fmt.Errorf("%s is past the limit of 24 h", to)
	}
	for n.err == nil && n.Now() < to {
		n.keepAppointments(true)
		if n.prepare(); n.err != nil {
			break
		}
		if crash := n.fabric.Advance(min(to, n.nextAppointment(), n.auditAt)); crash != nil {
			n.err = crash
		}
	}
	return n.err
}

func (n *Network) prepare() {
	if n.unprepared {
		n.solve()
		if n.reclaim || n.blend < 1 { // a blended weight depends on the other VCs
			for _, c := range n.running {
				c.call.Renegotiate(c.vc, c.share.claim)
			}
		}
		n.planAudit()
	}
	if n.Now() >= n.auditAt {
		n.err = n.audit()
	}
	n.unprepared, n.reclaim = false, false
}

// Close ends the nodes' goroutines. The network can still be read.
func (n *Network) Close() {
	n.fabric.Close()
	if n.err == nil {
		n.err = errors.New("the network is closed")
	}
}

// Preview shows the start of each phase before a time, with its targets,
// without moving a cell, until visit returns false. Finite transfers never end in it.
func Preview(config Config, until units.Time, visit func(Snapshot) bool) error {
	config.Placement = Single
	n, err := New(config)
	if err != nil {
		return err
	}
	defer n.Close()
	for n.previewing = true; n.Now() < until; n.fabric.Now = min(until, n.nextAppointment()) {
		if n.keepAppointments(true); n.phases.current.Start == n.Now() && !visit(n.Snapshot()) {
			break
		}
	}
	return nil
}

// TappedCell is a cell starting onto a link.
type TappedCell = engine.Tapped

// Tap has see called for every cell that leaves a port, in time order, from its switch's goroutine.
func (n *Network) Tap(port string, see func(TappedCell)) error {
	id, err := n.topology.FindPort(port)
	if err == nil {
		n.fabric.Ports[id].SetTap(see)
	}
	return err
}
