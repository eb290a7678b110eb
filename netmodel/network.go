package netmodel

import (
	"errors"
	"fmt"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/celllimit"
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/events"
	"github.com/abrtui/abrtui/netmodel/internal/interpreter"
	"github.com/abrtui/abrtui/netmodel/internal/plan"
	"github.com/abrtui/abrtui/netmodel/internal/review"
	"github.com/abrtui/abrtui/netmodel/internal/targets"
	"github.com/abrtui/abrtui/netmodel/internal/timetable"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Crash is the error of a panic in a node.
type Crash = engine.Crash

// TappedCell is a cell starting onto a link.
type TappedCell = engine.Tapped

var errClosed = errors.New("the network is closed")

// Network is a running emulation. One goroutine at a time may use it.
type Network struct {
	plan      *plan.Plan
	fabric    *engine.Fabric
	queue     *events.Queue
	vcs       *vctable.Table
	timetable *timetable.Timetable
	targets   *targets.Solver
	cellLimit *celllimit.Guard
	commands  *interpreter.Network
	changes   *changeLog
	review    *review.Review
	trace     trace
	// err says why the network stands still for good.
	err error
}

// New builds a network at time zero, with everything that starts then set up. Close it after use.
// The error is the Faults of the Config, joined, or a *Crash if an algorithm panics as it is installed.
func New(config Config) (*Network, error) {
	r := readConfig(config)
	if len(r.faults) > 0 {
		return nil, joinFaults(r.faults)
	}
	placement := config.Placement
	if placement == "" {
		placement = Auto
	}

	n := assemble(r.plan, placement)
	n.review = r.review
	n.timetable.Declare(vctable.FromScenario, r.vcs...)
	for _, workload := range r.workloads {
		n.timetable.DeclareWorkload(workload)
	}
	if len(r.data.checked) > 0 {
		n.scheduleStretch()
	}
	for _, event := range config.Events {
		n.queue.ScheduleCommand(event.At, func() { n.applyEvent(event.Command) })
	}
	// After a Failure the network can still be read, and shown, so that error waits for the first Advance.
	if crash, crashed := errors.AsType[*Crash](n.runDue()); crashed {
		n.Close()
		return nil, crash
	}
	return n, nil
}

// assemble makes the parts of a network that has no VC yet.
func assemble(p *plan.Plan, placement Placement) *Network {
	fabric := engine.New(p.Topology, p.Seed, placement)
	for i, port := range fabric.Ports {
		port.Install(p.Algorithms.ByPort[i].Spec.Name, p.Algorithms.ByPort[i].New)
	}
	n := &Network{plan: p, fabric: fabric, vcs: vctable.New()}
	n.queue = events.NewQueue(n.Now)
	n.targets = targets.NewSolver(p, fabric, n.vcs)
	n.cellLimit = celllimit.NewGuard(p, fabric, n.vcs)
	n.changes = newChangeLog(fabric, n.vcs, n.targets)
	n.timetable = timetable.New(p, fabric, n.queue, n.vcs, n.changes)
	n.commands = &interpreter.Network{Plan: p, Fabric: fabric, VCs: n.vcs, Timetable: n.timetable, Targets: n.targets}
	return n
}

// scheduleStretch has the targets follow the traces, without a phase for each change of capacity.
func (n *Network) scheduleStretch() {
	n.queue.After(targets.TraceStretch, func() {
		n.targets.BeginStretch()
		n.changes.Follow()
		n.scheduleStretch()
	})
}

// Nodes counts the switches and hosts that exist now.
func (n *Network) Nodes() int { return n.fabric.Nodes() }

// Now returns the time at which all nodes stand.
func (n *Network) Now() units.Time { return n.fabric.Now }

// NextChange returns the earliest time at which the timetable or an event may change the network.
// The end of a finite transfer is not known beforehand, and may come sooner. So may the start of one in a crowd,
// while others of that are under way.
func (n *Network) NextChange() units.Time {
	if n.timetable.CrowdIsRunning() {
		return n.queue.NextNotable()
	}
	return n.queue.Next()
}

// Advance runs everything that happens before a time. After an error, a Crash, a Failure
// or too many cells held, the network stands still but can still be read.
func (n *Network) Advance(to units.Time) error {
	if to > units.MaxTime {
		return fmt.Errorf("%s is past the limit of 24 h", to)
	}
	for n.err == nil && n.Now() < to {
		n.err = n.step(to)
	}
	// An error may have come at a stop that nobody was to look at.
	n.fabric.Settle()
	return n.err
}

// step makes the changes that are due, and then moves cells until the next one, or until a time if that is sooner.
func (n *Network) step(to units.Time) error {
	if err := n.runDue(); err != nil {
		return err
	}
	if n.changes.takePending() {
		n.targets.SolveForPhase()
		n.targets.SignalClaims()
		n.cellLimit.SetPeakRate(n.vcs.PeakRate())
	}
	if err := n.cellLimit.Check(); err != nil {
		return err
	}
	n.updateTrace()
	until := n.timetable.NextTransferEnd(min(to, n.queue.Next(), n.cellLimit.NextCheck()))
	if crash := n.moveCells(until, until == to); crash != nil {
		return crash
	}
	return n.hearAlgorithms()
}

// moveCells advances the fabric. It brings all of the network up to date only if someone may then look.
func (n *Network) moveCells(until units.Time, isLastStep bool) *Crash {
	if !isLastStep && n.trace.vc == nil {
		return n.fabric.AdvanceUnsettled(until)
	}
	if crash := n.fabric.Advance(until); crash != nil {
		return crash
	}
	n.timetable.EndTransfers(n.Now())
	return nil
}

// runDue makes the changes that are due now.
func (n *Network) runDue() error {
	n.timetable.EndTransfers(n.Now() + units.Picosecond)
	n.queue.RunDue()
	return n.hearAlgorithms()
}

// Apply carries out a command now. One that cannot apply changes nothing and
// says why. Commands that steer the display are only entered in the Journal.
// If the command brings in an algorithm that panics or fails, the error is a *Crash or a *Failure, as from Advance.
func (n *Network) Apply(c command.Command) error {
	if n.err != nil {
		return n.err
	}
	if err := n.runDue(); err != nil {
		return err
	}
	action, err := n.commands.Check(c)
	if err != nil {
		return err
	}
	action.Record(n.review, review.Origin{Section: review.InEvents, At: n.Now()})
	n.execute(c, action)
	return n.hearAlgorithms()
}

// applyEvent is Apply for a scenario's event. That has been reviewed already, and has no caller to hear of a refusal.
func (n *Network) applyEvent(c command.Command) {
	action, err := n.commands.Check(c)
	if err != nil {
		n.changes.commandRefused(c, err)
		return
	}
	n.execute(c, action)
}

func (n *Network) execute(c command.Command, action interpreter.Action) {
	n.changes.commandAccepted(c)
	if !action.StartsPhase {
		action.Apply()
		return
	}
	n.changes.asOneChange(c.String(), func() {
		action.Apply()
		n.timetable.ReviewTransfers()
		// What follows at once, such as the start of a VC just added, is part of the command.
		n.queue.RunDueTimers()
	})
}

// Journal returns the entries after the first seen ones, and how many there
// have been in all. Only the last 1,000 are kept.
func (n *Network) Journal(seen int) (entries []Entry, total int) {
	return n.changes.journal.since(seen)
}

// Phases returns the phases so far, and how many early ones are left out: the last 2,000 are kept.
func (n *Network) Phases() (all []Phase, omitted int) {
	n.targets.Solve()
	return n.changes.phases.all(n.Now())
}

// Tap has see called for every cell that leaves a port, in time order, from its switch's goroutine.
func (n *Network) Tap(port string, see func(TappedCell)) error {
	id, err := n.plan.Topology.FindPort(port)
	if err != nil {
		return err
	}
	n.fabric.Ports[id].SetTap(see)
	return nil
}

// Close ends the nodes' goroutines. The network can still be read.
func (n *Network) Close() {
	n.fabric.Close()
	if n.err == nil {
		n.err = errClosed
	}
}
