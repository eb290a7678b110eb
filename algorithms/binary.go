package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// nudges are the small steps that a source must take when all it hears is one bit.
// With the explicit-rate default, RIF 1, it would leap to its peak rate at each clear bit.
type nudges struct {
	increase, decrease float64
	peaks              slots[units.Rate]
}

func nudgeKeys(increase, decrease string) []setting.Key {
	return []setting.Key{
		number("increase", increase, 1e-6, 1, "what a source adds per RM cell, as a part of the line, unless it has its own rif"),
		number("decrease", decrease, 1e-6, 1, "the part of its rate that it gives up per marked RM cell, unless it has its own rdf"),
	}
}

func nudgesOf(v setting.Values) nudges {
	return nudges{increase: v["increase"].Number, decrease: v["decrease"].Number}
}

// ask writes the steps into an RM cell. The most cautious port on the path wins.
func (n *nudges) ask(line units.Rate, vc abr.Slot, rm *abr.RM) {
	if rif := float32(min(1, n.increase*float64(line/n.peaks[vc]))); rm.RIF == 0 || rif < rm.RIF {
		rm.RIF = rif
	}
	rm.RDF = max(rm.RDF, float32(n.decrease))
}
