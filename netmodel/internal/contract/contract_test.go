package contract_test

import (
	"math"
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/contract"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestNextACRFollowsTM40(t *testing.T) {
	// The source is at 320, with a PCR of 1,600, a demand of 1,200 and an MCR of 100.
	const high = 9999
	for _, test := range []struct {
		name     string
		rif, rdf float64
		rm       abr.RM
		want     units.Rate
	}{
		{name: "it leaps to its demand by default", rm: abr.RM{ER: high}, want: 1200},
		{name: "ER limits it", rm: abr.RM{ER: 500}, want: 500},
		{name: "MCR outranks ER", rm: abr.RM{ER: 1}, want: 100},
		{name: "NaN counts as no rate", rm: abr.RM{ER: units.Rate(math.NaN())}, want: 100},
		{name: "it rises by RIF times PCR", rif: 1.0 / 16, rm: abr.RM{ER: high}, want: 420},
		{name: "an algorithm may ask for a RIF", rm: abr.RM{ER: high, RIF: 1.0 / 8}, want: 520},
		{name: "its own RIF comes first", rif: 1.0 / 16, rm: abr.RM{ER: high, RIF: 1.0 / 8}, want: 420},
		{name: "NI holds it", rm: abr.RM{ER: high, NI: true}, want: 320},
		{name: "CI cuts a sixteenth by default", rm: abr.RM{ER: high, CI: true}, want: 300},
		{name: "CI cuts RDF times ACR", rdf: 0.5, rm: abr.RM{ER: high, CI: true, RDF: 0.25}, want: 160},
		{name: "a stamp limits it", rm: abr.RM{ER: high, Stamp: 700, Stamped: true}, want: 700},
		{name: "a stamp that no port saw does not", rm: abr.RM{ER: 800, Stamp: 700}, want: 800},
	} {
		terms := contract.Contract{
			VC: &spec.VC{
				Contract: spec.Contract{PCR: 1600, Demand: 1200},
				Feedback: spec.Feedback{RIF: test.rif, RDF: test.rdf},
			},
			Claim: maxmin.Claim{Floor: 100},
		}
		if got := terms.NextACR(320, &test.rm); got != test.want {
			t.Errorf("%s: the rate is %v; want %v", test.name, float64(got), float64(test.want))
		}
	}
}
