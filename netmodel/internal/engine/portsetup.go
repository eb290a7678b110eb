package engine

import (
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Configure changes the port's settings. Cells already queued stay, even beyond a smaller buffer.
func (p *Port) Configure(config spec.Port) {
	if config.Rate != p.config.Rate {
		p.pace, p.out.latency = paceOf(config.Rate), config.Rate.CellTime()+p.delay
		p.perPicosecond = (1 - 1e-12) / float64(p.pace.whole+1)
		p.fabric.placed = false
	}
	p.config, p.roomy = config, config.Buffer
	if config.CLPThreshold > 0 {
		p.roomy = config.CLPThreshold
	}
	p.buffer.configure(config, p.fabric.routes)
	p.rewatch()
}

// SetDown cuts or mends the line. A cut line loses every cell, but signalling still gets through.
func (p *Port) SetDown(down bool) {
	p.down = down
	p.rewatch()
}

// SetTap has tap called, from the switch's goroutine, for every cell that leaves.
func (p *Port) SetTap(tap func(Tapped)) {
	p.tap = tap
	p.rewatch()
}

func (p *Port) rewatch() {
	p.watched = p.traits.DataDepartures || p.down || p.config.Loss > 0 || p.tap != nil
	p.lazy = !p.watched && !p.traits.RMDepartures && !p.config.PerVC
}

// PortTotals are a port's counters since the run began.
type PortTotals struct {
	Queue, Peak int
	Queues      [spec.Classes]int
	QueueArea   float64 // cell-seconds
	Busy        units.Time
	Sent        [spec.Classes]int64
	Dropped     int64
}

// Totals reads the counters.
func (p *Port) Totals() PortTotals {
	now := p.fabric.Now
	area := p.waited.plusTimes(p.waiting, now)
	return PortTotals{
		Queue: p.waiting, Peak: max(p.peak, p.recentPeak), Queues: p.buffer.lengths, QueueArea: area / float64(units.Second),
		Busy: min(p.free, now) - p.idle, Sent: p.sent, Dropped: p.dropped,
	}
}

// TakePeak returns the longest queue since the last call.
func (p *Port) TakePeak() int {
	peak := p.recentPeak
	p.peak, p.recentPeak = max(p.peak, peak), p.waiting
	return peak
}
