package endsystem

import "github.com/abrtui/abrtui/netmodel/units"

// RateMeter follows a source's rate exactly, so that no result depends on when it is sampled.
type RateMeter struct {
	// cells is the integral of the rate, up to since.
	since units.Time
	cells float64
	// granted is what the switches last allowed, which the rate may still be climbing to.
	rate, granted units.Rate

	band band
	// owed is the integral of the middle of the band, up to when the band was set, in bit/s times picoseconds.
	owed float64
	// These time the stays of the rate, and of what is granted.
	rates, grants Stays
	// isCounting is true while the rate is only measured, so that cells counts what was sent instead.
	isCounting bool
}

// Rate returns the ACR, or for another class the mean rate. It is zero while the source is silent.
// Under credits it is what the source is measured to send.
func (m *RateMeter) Rate() units.Rate { return m.rate }

// Integral returns the cells that the source has been allowed since it began.
func (m *RateMeter) Integral(now units.Time) float64 {
	if m.isCounting {
		return m.cells
	}
	return m.cells + m.rate.Cells(now-m.since)
}

func (m *RateMeter) startCounting(now units.Time) {
	m.cells = m.Integral(now)
	m.isCounting = true
}

func (m *RateMeter) count() { m.cells++ }

func (m *RateMeter) stopCounting(now units.Time) {
	m.since = now
	m.isCounting = false
}

// Owed returns the cells that the source would have been allowed, had it always been in the middle of the band.
func (m *RateMeter) Owed(now units.Time) float64 {
	return m.owedBy(now) / (units.CellBits * float64(units.Second))
}

// owedBy leaves the division to Owed, since Watch runs for every source at every change.
func (m *RateMeter) owedBy(now units.Time) float64 {
	middle := (m.band.low + m.band.high) / 2
	return m.owed + float64(middle)*float64(now-m.band.since)
}

// Watch starts timing how long the rate takes to stay between low and high.
func (m *RateMeter) Watch(now units.Time, low, high units.Rate) {
	m.owed = m.owedBy(now)
	m.band = band{low: low, high: high, since: now}
	m.rates.restart(now, m.band.holds(m.rate))
	m.grants.restart(now, m.band.holds(m.granted))
}

// Watches reports whether the band is the one from low to high.
func (m *RateMeter) Watches(low, high units.Rate) bool {
	return m.band.low == low && m.band.high == high
}

// Rates returns the stays of the source's rate in the watched band.
func (m *RateMeter) Rates() *Stays { return &m.rates }

// Grants returns the stays of the rate that the switches allow.
func (m *RateMeter) Grants() *Stays { return &m.grants }

// grant takes in the rate that the switches allow.
func (m *RateMeter) grant(now units.Time, rate units.Rate) {
	if rate != m.granted {
		m.granted = rate
		m.grants.see(now, rate, &m.band)
	}
}

func (m *RateMeter) set(now units.Time, rate units.Rate) {
	if rate == m.rate {
		return
	}
	m.cells = m.Integral(now)
	m.since = now
	m.rate = rate
	m.rates.see(now, rate, &m.band)
}
