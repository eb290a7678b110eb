package engine

import "github.com/abrtui/abrtui/netmodel/units"

// meter follows a source's rate exactly, so that no result depends on when it is sampled.
type meter struct {
	rate      units.Rate
	since     units.Time
	cells     float64 // the integral of rate, up to since
	low, high units.Rate
	settledAt units.Time // when the rate last entered [low, high]; Never while outside
}

func (m *meter) set(now units.Time, rate units.Rate) {
	if rate != m.rate {
		m.cells, m.since, m.rate = m.integral(now), now, rate
		m.judge(now)
	}
}

func (m *meter) judge(now units.Time) {
	if m.rate < m.low || m.rate > m.high {
		m.settledAt = units.Never
	} else {
		m.settledAt = min(m.settledAt, now)
	}
}

func (m *meter) integral(now units.Time) float64 { return m.cells + m.rate.Cells(now-m.since) }
