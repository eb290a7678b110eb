package netmodel_test

import (
	"testing"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var (
	trunk   = Link("A", "B", "rate=100Mbps delay=1ms")
	twoHops = trunk + Link("B", "C", "rate=100Mbps delay=1ms") + VC("long", "A,B,C", "") + VC("short", "A,B", "")
)

// scripted is an algorithm whose feedback the test writes.
type scripted struct {
	abr.Base
	backward func(now units.Time, rm *abr.RM)
	setsEFCI bool
}

func (s scripted) Traits() abr.Traits { return abr.Traits{DataDepartures: s.setsEFCI} }

func (s scripted) Leave(units.Time, abr.Cell) bool { return s.setsEFCI }

func (s scripted) Backward(now units.Time, _ abr.Slot, rm *abr.RM) {
	if s.backward != nil {
		s.backward(now, rm)
	}
}

// startScripted starts a network whose ports all run one algorithm.
func startScripted(t *testing.T, algorithm scripted, placement netmodel.Placement, text string) Net {
	t.Helper()
	spec := abr.Spec{Name: "none", New: func(abr.Port, setting.Values) abr.Algorithm { return algorithm }}
	options := run.Options{
		Placement: placement,
		Prepare:   func(c *netmodel.Config) { c.Algorithms = abr.Catalogue{spec} },
	}
	return StartWith(t, Scenario(t, text, "algorithm=none"), options)
}

// startPlaced is like Start, with a placement.
func startPlaced(t *testing.T, placement netmodel.Placement, text string, overrides ...string) Net {
	t.Helper()
	return StartWith(t, Scenario(t, text, overrides...), run.Options{Placement: placement})
}

// reportOf returns the JSON report of a run so far.
func reportOf(n Net) string {
	result := n.Result()
	return report.JSON(&result)
}

// dropsOnlyFor reports whether a VC has lost cells for a reason, and for no other.
func dropsOnlyFor(vc *netmodel.VCState, reason netmodel.DropReason) bool {
	return vc.Drops[reason] > 0 && vc.Drops[reason] == vc.Dropped()
}

// deliveredMbps is the rate at which a VC's cells arrived in a window.
func deliveredMbps(w *run.Window, vc int) float64 {
	cells := w.End.VCs[vc].Delivered - w.Start.VCs[vc].Delivered
	return units.RateOf(float64(cells), w.Span()).Mbps()
}
