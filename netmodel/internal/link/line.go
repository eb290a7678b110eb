package link

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Line is an output that carries one cell at a time, at a rate.
type Line struct {
	pacer  Pacer
	freeAt units.Time
	cells  int64
	Out    Output
}

// SetRate sets the line's rate and its propagation delay. It is for a line that has sent nothing yet.
func (l *Line) SetRate(rate units.Rate, delay units.Time) {
	l.pacer = NewPacer(rate)
	l.Out.SetLatency(rate.CellTime() + delay)
}

// ChangeRate changes the rate of a line in use. What is left of a cell that has started goes at the new rate.
// Link.Retime must have moved that cell's arrival.
func (l *Line) ChangeRate(change RateChange) {
	if l.freeAt >= change.At {
		l.freeAt = change.At + l.pacer.SetRate(change.To, l.freeAt-change.At)
	} else {
		l.pacer = NewPacer(change.To)
	}
	l.Out.latency += change.To.CellTime() - change.From.CellTime()
}

// Unsent returns the part of a cell that the line has yet to send.
func (l *Line) Unsent(now units.Time) float64 {
	if l.freeAt < now {
		return 0
	}
	return l.pacer.cellsIn(l.freeAt - now)
}

// SetUnsent gives up the cell that is on the line, and holds the line for a part of a cell instead.
func (l *Line) SetUnsent(now units.Time, cells float64) { l.freeAt = now + l.pacer.span(cells) }

// HoldUntil keeps the line from being free before a time.
func (l *Line) HoldUntil(until units.Time) { l.freeAt = until }

// CellTime returns the time that one cell holds the line, rounded down.
func (l *Line) CellTime() units.Time { return l.pacer.CellTime() }

// FreeAt returns when the line has finished the cells that it was given.
func (l *Line) FreeAt() units.Time { return l.freeAt }

// Waiting returns how many of the cells that Send was given have yet to start.
func (l *Line) Waiting(now units.Time) int { return max(0, int(math.Ceil(l.Unsent(now)))-1) }

// Cells returns how many cells have held the line.
func (l *Line) Cells() int64 { return l.cells }

// Occupy holds the line for one cell, from a time that is not before FreeAt.
func (l *Line) Occupy(start units.Time) {
	l.freeAt = l.pacer.After(start)
	l.cells++
}

// Send sends a cell as soon as the line is free. A line toward a host needs no more of a queue than this:
// it has one VC and no algorithm, so each cell's turn is known when it comes.
func (l *Line) Send(now units.Time, c cell.Cell, rm *abr.RM) {
	start := max(now, l.freeAt)
	l.Occupy(start)
	if l.Out.CanBypassFast(start) {
		l.Out.bypassFast(start, c, rm)
		return
	}
	l.Out.Send(start, c, rm)
}

// Signal sends a signalling message behind the cells that Send was given. It takes no time on the line.
func (l *Line) Signal(now units.Time, c cell.Cell, rm *abr.RM) { l.Out.Send(max(now, l.freeAt), c, rm) }
