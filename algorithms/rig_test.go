package algorithms_test

import (
	"testing"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// interval is the time of one cell at 1 Mbps, so that it holds a cell for each Mbps.
const interval = 424 * units.Microsecond

// rig is one algorithm on a 100 Mbps port that the test plays. Rates are in Mbps.
type rig struct {
	abr.Algorithm
	t          *testing.T
	now, timer units.Time
	queue      int
	reserved   units.Rate
}

func (r *rig) LineRate() units.Rate     { return 100 * units.Mbps }
func (r *rig) Guarantee() units.Rate    { return 0 }
func (r *rig) Reserved() units.Rate     { return r.reserved }
func (r *rig) FeedbackLoad() units.Rate { return 0 }
func (r *rig) Queue() int               { return r.queue }
func (r *rig) SetTimer(at units.Time)   { r.timer = at }

func mbps(x float64) units.Rate { return units.Rate(x) * units.Mbps }

// newRig sets up so many VCs, the i-th at i ms from its source. Params are keys and values in turn.
func newRig(t *testing.T, name string, vcs int, params ...string) *rig {
	t.Helper()
	spec, err := algorithms.All().Find(name)
	if err != nil {
		t.Fatal(err)
	}
	var list setting.List
	if _, timed := spec.Params.Find("interval"); timed {
		list = setting.Pairs("interval", interval.String())
	}
	values, faults := spec.Parse(nil, list.With(setting.Pairs(params...)...))
	if len(faults) > 0 {
		t.Fatal(faults.Err())
	}
	r := &rig{t: t, timer: units.Never}
	r.Algorithm = spec.New(r, values)
	r.Timer(0)
	for vc := range vcs {
		r.SetUp(0, circuit(vc))
	}
	return r
}

func circuit(vc int) abr.Circuit {
	return abr.Circuit{
		Slot: abr.Slot(vc), Claim: maxmin.Claim{Weight: 1}, PCR: mbps(150),
		FromSource: units.Time(vc) * units.Millisecond, RoundTrip: 10 * units.Millisecond,
	}
}

func rmCell(ccr, er float64) *abr.RM {
	return &abr.RM{ER: mbps(er), CCR: mbps(ccr), Outbound: units.Unlimited, Stamp: mbps(er)}
}

// forward passes an RM cell through the port.
func (r *rig) forward(vc int, rm *abr.RM) *abr.RM {
	cell := abr.Cell{VC: abr.Slot(vc), Kind: abr.ForwardRM, RM: rm}
	if r.Arrive(r.now, cell); r.Traits().RMDepartures {
		r.Leave(r.now, cell)
	}
	return rm
}

func (r *rig) backward(vc int, rm *abr.RM) *abr.RM {
	r.Backward(r.now, abr.Slot(vc), rm)
	return rm
}

// load runs one interval in which each VC sends at a rate, which its first cell declares.
func (r *rig) load(rates ...int) *rig {
	for vc, rate := range rates {
		r.send(vc, rate, float64(rate))
	}
	return r.tick()
}

func (r *rig) send(vc, cells int, ccr float64) {
	for i := range cells {
		if i == 0 {
			r.forward(vc, rmCell(ccr, 150))
		} else {
			r.Arrive(r.now, abr.Cell{VC: abr.Slot(vc)})
		}
	}
}

func (r *rig) tick() *rig {
	r.now = r.timer
	r.Timer(r.now)
	return r
}

func (r *rig) is(what string, got units.Rate, want float64) {
	r.t.Helper()
	testnet.Near(r.t, what, got.Mbps(), want, 1e-6)
}

// answers checks the ER that each VC hears in a backward RM cell.
func (r *rig) answers(what string, want ...float64) {
	r.t.Helper()
	for vc, rate := range want {
		r.is(what, r.backward(vc, rmCell(0, 150)).ER, rate)
	}
}
