package linktrace

import "github.com/abrtui/abrtui/netmodel/units"

const (
	// MeasureEvery is how often a port measures its capacity.
	MeasureEvery = 10 * units.Millisecond
	window       = 40 * units.Millisecond
	// leastChances stretches the window of a slow link, which would otherwise often measure nothing.
	leastChances = 4
)

// Measured returns what a port can know of its capacity at a multiple of MeasureEvery: the rate of the last 40 ms,
// or since the fourth last chance if that is longer ago. So it dwindles through an outage. It reads only the past.
func (t *Trace) Measured(now units.Time) units.Rate {
	seen := int64(t.chancesBy(now))
	if seen == 0 {
		// It takes the first chance to be just about to come.
		// A low guess would stall its sources until their next RM cell.
		return max(units.Rate(chanceBits/max(now, slotLength).Seconds()), units.MinLinkRate)
	}
	from := max(0, now-window)
	from = min(from, t.startOfChance(max(0, seen-leastChances)))
	return max(t.MeanOver(from, now), units.MinLinkRate)
}
