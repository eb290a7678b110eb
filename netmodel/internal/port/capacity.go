package port

import (
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/internal/linktrace"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// This file is about the rate of a port's line: what it is, and what the algorithm is told of it.

// capacity is what a port knows of its line's rate.
type capacity struct {
	// known is never zero, since algorithms divide by it. On a line that follows a trace, it is measured.
	known units.Rate
	// measureAt is when it is next measured, or units.Never.
	measureAt units.Time
}

// startLine sets up the line, which has sent nothing yet.
func (p *Port) startLine(config spec.Port) {
	p.capacity = capacity{known: max(config.Rate, units.MinLinkRate), measureAt: units.Never}
	p.line.pace = config.Rate
	switch {
	case config.Trace != nil:
		p.line.pace = linktrace.FastestRate
		p.line.trace = linktrace.NewCursor(config.Trace)
		p.capacity = capacity{known: config.Trace.Measured(0), measureAt: linktrace.MeasureEvery}
	case config.Rate == 0:
		p.line.pace = spec.DefaultRate
	}
	p.line.SetRate(p.line.pace, config.Delay)
	if config.Rate == 0 {
		p.line.stall(0)
	}
}

// measureCapacity looks back at what the trace has offered.
func (p *Port) measureCapacity(now units.Time) {
	p.capacity.measureAt = now + linktrace.MeasureEvery
	p.tellRate(now, p.config.Trace.Measured(now))
}

func (p *Port) tellRate(now units.Time, rate units.Rate) {
	if rate = max(rate, units.MinLinkRate); rate != p.capacity.known {
		p.capacity.known = rate
		p.control.seeRateChange(now)
	}
}

// Retiming returns the change that Link.Retime must make before the port takes on some settings, if there is one.
// Where cells are delayed unevenly, there is no telling which has yet to leave, and that keeps its time.
func (p *Port) Retiming(now units.Time, config spec.Port) (link.RateChange, bool) {
	change := link.RateChange{At: now, From: p.line.pace, To: config.Rate}
	return change, config.Rate > 0 && config.Rate != p.config.Rate && !p.line.delaysUnevenly && !p.line.isStalled
}

// changeRate applies a new rate to the line, and to the cell on it.
func (p *Port) changeRate(now units.Time, rate units.Rate) {
	if rate == 0 {
		p.line.stall(now)
		return
	}
	if p.line.isStalled {
		p.line.resume(now)
	}
	p.line.ChangeRate(link.RateChange{At: now, From: p.line.pace, To: rate})
	p.line.pace = rate
}

// cellTime returns how long the port expects a cell to hold the line.
func (p *Port) cellTime() units.Time {
	if p.line.trace != nil || p.line.isStalled {
		return p.capacity.known.CellTime()
	}
	return p.line.CellTime()
}
