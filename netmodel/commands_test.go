package netmodel_test

import (
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestCommandsChangeWhatIsDelivered(t *testing.T) {
	text := trunk + VC("abr", "A,B", "") + VC("cbr", "A,B", "class=cbr rate=20Mbps")
	for do, wantMbps := range map[string]float64{
		"mark nothing changes":             80,
		"link A:B rate=50Mbps":             30,
		"link B:A rate=50Mbps":             80,
		"vc set abr pcr=10Mbps":            10,
		"vc set cbr rate=40Mbps":           60,
		"cbr off cbr":                      100,
		"cbr burst A:B rate=25%":           55,
		"algorithm maxmin utilization=0.5": 30,

		"algorithm maxmin port=A:B utilization=0.5": 30,
		"algorithm maxmin port=B:A utilization=0.5": 80,
	} {
		w := Start(t, text, "algorithm=maxmin").To("10ms").Do(do).Over("40ms", "60ms")
		Near(t, "the ABR rate after "+do, deliveredMbps(w, 0), wantMbps, 0.005)
	}
}

func TestACommandComesAfterAllElseOfItsInstant(t *testing.T) {
	network := build(t, Scenario(t, trunk+VC("cbr", "A,B", "class=cbr rate=1Mbps start=5ms")).Config())
	if err := network.Advance(5 * units.Millisecond); err != nil {
		t.Fatal(err)
	}
	if err := network.Apply(command.Command{Verb: command.CBROff, Subject: "cbr"}); err != nil {
		t.Error(err)
	}
}

func TestAVCThatIsAddedAgainHasNotCompletedYet(t *testing.T) {
	// The first transfer has arrived, but its connection has not been swept away yet.
	n := Start(t, trunk+VC("a", "A,B", "class=cbr rate=10Mbps size=5")).To("4ms")
	if first := n.VC("a"); first.State != netmodel.Left || first.Completion == units.Never {
		t.Fatalf("the first transfer is %s, and completed after %s", first.State, first.Completion)
	}
	second := n.Do("vc add a path=A,B class=cbr rate=10Mbps size=5").VC("a")
	if second.Completion != units.Never || second.Delivered != 5 {
		t.Errorf("with %d cells delivered, the second has completed after %s", second.Delivered, second.Completion)
	}
}

func TestAClosedNetworkTakesNoCommand(t *testing.T) {
	network := build(t, oneLink().Config())
	network.Close()
	Fails(t, network.Apply(netmodel.SetAdmission(true)), "closed")
	Fails(t, network.Advance(units.Millisecond), "closed")
}
