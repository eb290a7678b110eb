package engine

import "github.com/abrtui/abrtui/netmodel/units"

// Meter follows a source's rate exactly, so that no result depends on when it is sampled.
type Meter struct {
	rate      units.Rate
	since     units.Time
	cells     float64 // the integral of rate, up to since
	low, high units.Rate
	settledAt units.Time // when the rate last entered [low, high]; Never while outside
}

func (m *Meter) set(now units.Time, rate units.Rate) {
	if rate != m.rate {
		m.cells, m.since, m.rate = m.integral(now), now, rate
		m.judge(now)
	}
}

func (m *Meter) judge(now units.Time) {
	if m.rate < m.low || m.rate > m.high {
		m.settledAt = units.Never
	} else {
		m.settledAt = min(m.settledAt, now)
	}
}

func (m *Meter) integral(now units.Time) float64 { return m.cells + m.rate.Cells(now-m.since) }

// Watch starts timing how long the rate takes to stay between low and high.
func (m *Meter) Watch(now units.Time, low, high units.Rate) {
	m.low, m.high, m.settledAt = low, high, units.Never
	m.judge(now)
}

// SettledAt is the time since which the rate has been in the watched band, or Never.
func (m *Meter) SettledAt() units.Time { return m.settledAt }
