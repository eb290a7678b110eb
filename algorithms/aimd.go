package algorithms

import (
	"cmp"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// nudges are the small steps that a source must take when all it hears is one bit.
// With the explicit-rate default, RIF 1, it would leap to its peak rate at each clear bit.
type nudges struct {
	increase, decrease float64 // zero for auto
	peaks              slots[units.Rate]
	population
}

// What auto aims at, as the part by which a rate changes in one round trip.
const (
	risePerRoundTrip = 0.05
	fallPerRoundTrip = 0.07
)

func nudgeKeys() []setting.Key {
	return []setting.Key{
		number("increase", auto, 1e-7, 1, "the part of the line that a source without its own rif adds per RM cell; auto gives 5% a round trip"),
		number("decrease", auto, 1e-7, 1, "the part of its rate that one without its own rdf gives up per marked RM cell; auto gives 7% a round trip"),
	}
}

func nudgesOf(v setting.Values) nudges {
	return nudges{increase: v["increase"].Number, decrease: v["decrease"].Number}
}

func (n *nudges) add(vc abr.Circuit) {
	n.join(vc)
	n.peaks.set(vc.Slot, vc.PCR)
}

// ask writes the steps into an RM cell. The most cautious port on the path wins.
func (n *nudges) ask(line units.Rate, vc abr.Slot, rm *abr.RM) {
	// The RM cells that a full line carries in a round trip; on a short path, at least one of each VC.
	perRoundTrip := max(line.Cells(n.longest)/usualNrm, float64(n.circuits))
	increase := cmp.Or(n.increase, risePerRoundTrip/perRoundTrip)
	if rif := float32(min(1, increase*float64(line/n.peaks[vc]))); rm.RIF == 0 || rif < rm.RIF {
		rm.RIF = rif
	}
	rm.RDF = max(rm.RDF, float32(cmp.Or(n.decrease, fallPerRoundTrip*float64(n.circuits)/perRoundTrip)))
}
