package engine

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

// destination is the receiving host of one VC.
type destination struct {
	egress hostLine // the last switch's line to this host, which fills one cache line

	delivered          int64
	delaySum           float64 // picoseconds
	minDelay, maxDelay units.Time
	lastData           header // holds the saved EFCI, and the frame's number
	frameSize          int32
	lastDataAt         units.Time
	turned             int64 // RM cells
	wholeFrames        int64

	out        outlet
	frameCells int32 // negative once the frame is known to be damaged
	answered   int64 // set-ups
	signals    int64
	_          [16]byte // makes whole cache lines
}

func (d *destination) receive(now units.Time, c cell, rm *abr.RM) {
	if c.is(signal) {
		d.signals++
		if rm != nil {
			d.answered++
			d.turn(now, c, rm)
		}
		return
	}
	if rm != nil {
		d.count(now, c)
		rm.CI = rm.CI || d.lastData.is(efci)
		rm.Outbound = units.Unlimited
		d.turned++
		d.turn(now, c, rm)
		return
	}
	if d.frameSize > 0 {
		d.reassemble(c.header)
	}
	d.receivePlainly(now, c)
}

func (d *destination) receivePlainly(now units.Time, c cell) {
	d.count(now, c)
	d.lastData, d.lastDataAt = c.header, now
}

func (d *destination) count(now units.Time, c cell) {
	delay := now - c.sent
	d.delivered++
	d.delaySum += float64(delay)
	d.minDelay, d.maxDelay = min(d.minDelay, delay), max(d.maxDelay, delay)
}

func (d *destination) turn(now units.Time, c cell, rm *abr.RM) {
	c.header = (c.header + 1) | backward
	d.out.put(now+d.out.latency, c, rm)
}

// reassemble counts whole frames. As in AAL5, losing a frame's last cell ruins the next frame too.
func (d *destination) reassemble(h header) {
	if d.frameCells > 0 && h&frameMask != d.lastData&frameMask {
		d.frameCells = -1
	}
	if d.frameCells >= 0 {
		d.frameCells++
	}
	if h.is(frameEnd) {
		if d.frameCells == d.frameSize {
			d.wholeFrames++
		}
		d.frameCells = 0
	}
}
