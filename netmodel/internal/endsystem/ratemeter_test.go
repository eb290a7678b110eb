package endsystem_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestTheMeterIntegratesTheRateAndTimesItsLastEntryIntoTheBand(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		meter := r.Transmitter().Meter()
		meter.Watch(0, 4*perMS, 6*perMS)
		for i, step := range []struct {
			rate    units.Rate
			settled units.Time
		}{{5, 10 * ms}, {7, units.Never}, {6, 30 * ms}, {4, 30 * ms}} {
			r.feedBack(units.Time(i+1)*10*ms, abr.RM{ER: step.rate * perMS})
			if meter.SettledAt() != step.settled {
				r.t.Errorf("after step %d it settled at %v; want %v", i, meter.SettledAt(), step.settled)
			}
		}
		if cells := meter.Integral(50 * ms); cells < 229.999 || cells > 230.001 {
			r.t.Errorf("it was allowed %g cells; want 230", cells)
		}
	})
}

func TestANewBandIsJudgedAtOnce(t *testing.T) {
	onBothPaths(t, abrVC(), func(r *rig) {
		meter := r.Transmitter().Meter()
		for _, now := range []units.Time{ms, 2 * ms} {
			meter.Watch(now, perMS, 2*perMS)
			if meter.SettledAt() != now {
				r.t.Errorf("in a band from %v, it settled at %v", now, meter.SettledAt())
			}
		}
	})
}
