package param_test

import (
	"slices"
	"testing"

	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

type params struct {
	gain      float64
	threshold int
	step      units.Rate
	interval  units.Time
	untimed   bool
}

func readParams(r *param.Reader) params {
	var p params
	p.gain = r.Number(setting.Key{Name: "gain", Default: "1/4"})
	p.threshold = r.Cells(setting.Key{Name: "threshold", Default: param.None})
	p.step = r.Rate(setting.Key{Name: "step", Default: param.Auto})
	p.interval, p.untimed = r.TimeOrNone(setting.Key{Name: "interval", Default: param.Auto})
	return p
}

func TestTheKeysAreThoseThatAreRead(t *testing.T) {
	got := param.Keys(readParams).Names()
	if want := []string{"gain", "threshold", "step", "interval"}; !slices.Equal(got, want) {
		t.Errorf("the keys are %v; want %v", got, want)
	}
}

func TestValuesReachTheirFields(t *testing.T) {
	for _, c := range []struct {
		given setting.List
		want  params
	}{
		{nil, params{gain: 0.25}},
		{setting.Pairs("threshold", "none", "step", "auto"), params{gain: 0.25}},
		{setting.Pairs("interval", "none"), params{gain: 0.25, untimed: true}},
		{
			setting.Pairs("gain", "50%", "threshold", "96B", "step", "2Mbps", "interval", "3ms"),
			params{gain: 0.5, threshold: 2, step: 2 * units.Mbps, interval: 3 * units.Millisecond},
		},
	} {
		values, faults := param.Keys(readParams).Parse(c.given)
		if err := faults.Err(); err != nil {
			t.Fatal(err)
		}
		if got := param.Read(readParams, values); got != c.want {
			t.Errorf("%v reads as %+v; want %+v", c.given, got, c.want)
		}
	}
}

func TestOnlyTheDefaultWordMayStandInForAQuantity(t *testing.T) {
	for _, given := range []setting.List{
		setting.Pairs("gain", "auto"),
		setting.Pairs("threshold", "auto"),
		setting.Pairs("step", "none"),
	} {
		if _, faults := param.Keys(readParams).Parse(given); len(faults) == 0 {
			t.Errorf("%v was accepted", given)
		}
	}
}
