package engine

import (
	"github.com/abrtui/abrtui/netmodel/internal/credit"
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// This file sizes the windows of the calls under credits, so that each port's buffer can hold them all.

// Cells that have no credit need some of the buffer too: those of other classes, and backward RM cells.
// They keep this part of it, and up to half of a small one.
const (
	headroomDivisor = 8
	leastHeadroom   = 16
)

// WindowBudget is what the calls under credits ask of a port's buffer. It is zero unless the port runs credits.
type WindowBudget struct {
	// Calls counts those under credits, and OnRates the ABR calls that are not, for a port that runs none.
	Calls, OnRates int
	// Wanted is the sum of their full windows, and Room the most cells that windows may take.
	Wanted, Room int
	// Largest is the most cells that a window gets, if they do not all fit.
	Largest int

	windows []int
}

// WindowBudgets returns the budget of each port, or nil if none runs credits.
func (f *Fabric) WindowBudgets() []WindowBudget {
	var budgets []WindowBudget
	for id, p := range f.Ports {
		if !p.runsCredits() {
			continue
		}
		if budgets == nil {
			budgets = make([]WindowBudget, len(f.Ports))
		}
		buffer := p.port.Buffer()
		headroom := max(buffer/headroomDivisor, min(leastHeadroom, buffer/2))
		budgets[id].Room = buffer - headroom
	}
	if budgets == nil {
		return nil
	}
	for _, call := range f.calls {
		call.addTo(budgets)
	}
	for i := range budgets {
		budgets[i].Largest = credit.Largest(budgets[i].windows, budgets[i].Room)
	}
	return budgets
}

func (c *Call) addTo(budgets []WindowBudget) {
	takesCredits := c.takesCredits()
	for i, id := range c.route {
		switch {
		case takesCredits:
			budgets[id].add(c.fullWindow(i))
		case c.contract.VC.Class == spec.ABR && !c.released && c.fabric.Ports[id].runsCredits():
			budgets[id].OnRates++
		}
	}
}

func (b *WindowBudget) add(window credit.Size) {
	b.Calls++
	b.Wanted += window.Cells
	b.windows = append(b.windows, window.Cells)
}

// fullWindow returns the window that lets the call reach its peak rate, or the line's, on its i-th link.
// The port that holds the link's cells sets the terms. Beyond the last port, that one does.
func (c *Call) fullWindow(i int) credit.Size {
	rate := c.contract.VC.PCR
	var roundTrip units.Time
	switch {
	case i == 0:
		roundTrip = roundTripOf(c.from.link.toSwitch, c.from.link.toHost)
	case i <= len(c.route):
		there, back := c.fabric.Ports[c.route[i-1]], c.fabric.Ports[c.route[i-1].Reverse()]
		trunk := &c.fabric.topology.Ports[c.route[i-1]]
		jitter := trunk.Jitter + c.fabric.topology.Ports[c.route[i-1].Reverse()].Jitter
		roundTrip = roundTripOf(there.link, back.link) + jitter
		if trunk.Trace == nil {
			rate = min(rate, trunk.UsualRate())
		}
	default:
		roundTrip = roundTripOf(c.to.link.toHost, c.to.link.toSwitch)
	}
	terms := c.fabric.Ports[c.route[min(i, len(c.route)-1)]].traits()
	return credit.SizeFor(rate, roundTrip, terms.CreditWindow, max(1, terms.CreditBatch))
}

func roundTripOf(there, back *link.Link) units.Time { return there.Latency() + back.Latency() }

// sizeWindows gives each call under credits its windows, shrunk where a buffer is too small.
func (f *Fabric) sizeWindows() {
	budgets := f.WindowBudgets()
	for id, budget := range budgets {
		if p := f.Ports[id]; p.runsCredits() {
			p.wanted = budget.Wanted
			p.room = budget.Room
			p.port.ReserveWindows(min(p.wanted, p.room), p.room)
		}
	}
	for _, call := range f.calls {
		if !call.isOnCredit() {
			continue
		}
		for i, window := range call.credits.windows {
			size := call.fullWindow(i)
			if i < len(call.route) {
				size = size.AtMost(budgets[call.route[i]].Largest)
			}
			window.Resize(size)
		}
		call.creditSource().SeeResize(f.Now)
	}
}

// bookWindows reserves the full windows of a call that is about to open them, or gives back those that it is about
// to close. It stops, and reports false, at a port where not all windows fit both before and after.
func (c *Call) bookWindows() bool {
	for i, id := range c.route {
		p := c.fabric.Ports[id]
		before := p.wanted
		if c.isOnCredit() {
			p.wanted -= c.fullWindow(i).Cells
		} else {
			p.wanted += c.fullWindow(i).Cells
		}
		if max(before, p.wanted) > p.room {
			return false
		}
		p.port.ReserveWindows(p.wanted, p.room)
	}
	return true
}

// Withheld counts the cells that wait at the port for credit.
func (p *Port) Withheld() int { return p.port.Withheld() }
