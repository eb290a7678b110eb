package endsystem

import "github.com/abrtui/abrtui/netmodel/units"

// RateMeter follows a source's rate exactly, so that no result depends on when it is sampled.
type RateMeter struct {
	rate  units.Rate
	since units.Time
	// cells is the integral of the rate, up to since.
	cells float64

	low, high units.Rate
	// settledAt is when the rate last came between low and high. It is units.Never while the rate is outside.
	settledAt units.Time
}

// Rate returns the ACR, or for another class the mean rate. It is zero while the source is silent.
func (m *RateMeter) Rate() units.Rate { return m.rate }

// Integral returns the cells that the source has been allowed since it began.
func (m *RateMeter) Integral(now units.Time) float64 { return m.cells + m.rate.Cells(now-m.since) }

// Watch starts timing how long the rate takes to stay between low and high.
func (m *RateMeter) Watch(now units.Time, low, high units.Rate) {
	m.low = low
	m.high = high
	m.settledAt = units.Never
	m.checkBand(now)
}

// SettledAt returns the time since which the rate has been in the watched band, or units.Never.
func (m *RateMeter) SettledAt() units.Time { return m.settledAt }

func (m *RateMeter) set(now units.Time, rate units.Rate) {
	if rate == m.rate {
		return
	}
	m.cells = m.Integral(now)
	m.since = now
	m.rate = rate
	m.checkBand(now)
}

func (m *RateMeter) checkBand(now units.Time) {
	if m.rate < m.low || m.rate > m.high {
		m.settledAt = units.Never
	} else {
		m.settledAt = min(m.settledAt, now)
	}
}
