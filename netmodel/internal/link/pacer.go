package link

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/units"
)

// fractionBits is the precision of a Pacer below one picosecond.
const fractionBits = 32

// Pacer spaces cells at a rate. It carries fractions of a picosecond forward, so that no rate drifts.
type Pacer struct {
	whole           units.Time
	fraction, carry uint32
}

// NewPacer returns a pacer for a rate. At a rate of zero, the next cell is never due.
func NewPacer(rate units.Rate) Pacer {
	picoseconds := units.CellBits * float64(units.Second) / float64(rate)
	whole, fraction := math.Modf(min(picoseconds, float64(units.Never)))
	return Pacer{whole: units.Time(whole), fraction: uint32(fraction * (1 << fractionBits))}
}

// CellTime returns the time between cells, rounded down.
func (p *Pacer) CellTime() units.Time { return p.whole }

// Gap returns what the next call to After will add.
func (p *Pacer) Gap() units.Time {
	return p.whole + units.Time((uint64(p.carry)+uint64(p.fraction))>>fractionBits)
}

// After returns the time one cell later, and carries what is left over to the next call.
func (p *Pacer) After(t units.Time) units.Time {
	sum := uint64(p.carry) + uint64(p.fraction)
	p.carry = uint32(sum)
	return t + p.whole + units.Time(sum>>fractionBits)
}
