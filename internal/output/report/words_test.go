package report_test

import (
	"testing"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestMegabitsKeepsAboutFourDigits(t *testing.T) {
	for rate, want := range map[units.Rate]string{
		0: "0", 12_345: "0.0123", 1_234_567: "1.23", 99e6: "99.00", 155.52e6: "155.5", 40e9: "40000",
	} {
		if got := report.Megabits(rate); got != want {
			t.Errorf("%v is written as %s; want %s", rate, got, want)
		}
	}
}

func TestAVCWithNoBottleneckIsLimitedByItsDemandOrItsPCR(t *testing.T) {
	const pcr = 10 * units.Mbps
	for _, c := range []struct {
		active bool
		demand units.Rate
		want   string
	}{
		{active: true, demand: pcr / 2, want: "demand"},
		{active: true, demand: pcr, want: "pcr"},
		{active: true, demand: units.Unlimited, want: "pcr"},
		{active: false, demand: pcr / 2, want: ""},
	} {
		vc := netmodel.VCState{
			Class: netmodel.ABR, Active: c.active, Bottleneck: netmodel.NoPort, PCR: pcr, Demand: c.demand,
		}
		if got := report.LimitedBy(&netmodel.Snapshot{}, &vc); got != c.want {
			t.Errorf("%+v is limited by %q", c, got)
		}
	}
}

func TestStatusSaysWhyAVCHasNoBottleneck(t *testing.T) {
	for want, vc := range map[string]netmodel.VCState{
		"waiting": {State: netmodel.Waiting, Class: netmodel.CBR},
		"cbr off": {State: netmodel.Running, Class: netmodel.CBR},
		"ubr":     {State: netmodel.Running, Class: netmodel.UBR, Active: true},
		"idle":    {State: netmodel.Running, Class: netmodel.ABR, Cheats: true},
		"cheats":  {State: netmodel.Running, Class: netmodel.ABR, Active: true, Cheats: true},
		"":        {State: netmodel.Running, Class: netmodel.ABR, Active: true},
	} {
		if got := report.Status(&vc); got != want {
			t.Errorf("the status is %q; want %q", got, want)
		}
	}
}
