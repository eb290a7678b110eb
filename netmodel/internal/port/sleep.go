package port

import (
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/units"
)

// This file lets an idle port sleep, so that time without traffic costs nothing. Only its algorithm's timer would
// keep it busy. If the algorithm allows it, the port skips the middle of a long idle time. It keeps the firings at
// both ends: the first let averages die away, and the last let them forget the one long interval.

// idleFirings is how many firings a port keeps at each end.
const idleFirings = 128

// idleness counts the firings of the timer since a cell last came.
type idleness struct {
	firings int
	// cells is how many the port had sent or dropped at the last one, and gap the time from that to the next.
	cells int64
	gap   units.Time
}

func (p *Port) cellsHandled() int64 { return p.line.Cells() + p.dropped }

func (p *Port) hasBeenIdle() bool { return p.Queue() == 0 && p.cellsHandled() == p.idle.cells }

func (p *Port) isAsleep() bool { return p.idle.firings >= idleFirings && p.hasBeenIdle() }

func (p *Port) fireTimer(now units.Time) {
	p.control.fireTimer(now)
	if !p.control.traits.Sleeps || p.line.trace != nil || !p.hasBeenIdle() || p.control.timer == now {
		p.idle = idleness{cells: p.cellsHandled()}
		return
	}
	p.idle.firings++
	p.idle.gap = p.control.timer - now
}

// wake skips a whole number of gaps, so that the timer keeps its beat.
func (p *Port) wake(now units.Time) {
	if overdue := (now - p.control.timer) / p.idle.gap; overdue > idleFirings {
		p.control.timer += (overdue - idleFirings) * p.idle.gap
	}
	p.idle.firings = 0
}

// Sender returns the port as its link sees it. Being asked for cells does not wake it,
// since when that happens depends on the placement and on who looks.
func (p *Port) Sender() link.Sender { return (*sender)(p) }

type sender Port

func (s *sender) Advance(through units.Time) { (*Port)(s).advance(through, letSleep) }
func (s *sender) NextDeparture() units.Time  { return (*Port)(s).NextDeparture() }
func (s *sender) Name() string               { return s.name }

// ifAsleep says what an advance does with a port that sleeps.
type ifAsleep bool

const (
	letSleep ifAsleep = false
	wakeUp   ifAsleep = true
)
