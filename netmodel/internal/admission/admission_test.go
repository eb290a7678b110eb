package admission_test

import (
	"fmt"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/internal/admission"
	"github.com/abrtui/abrtui/netmodel/internal/parttest"
)

// labelsLeft is a supply of so many labels.
type labelsLeft int

func (left labelsLeft) Room(labels int) bool { return labels <= int(left) }

// halfBooked returns a network in which B:C has promised 30 of its 50 Mbps.
func halfBooked(t *testing.T) (*parttest.Network, admission.Control) {
	t.Helper()
	n := parttest.NewNetwork(t, "from=A to=B rate=100Mbps", "from=B to=C rate=50Mbps")
	n.Plan.Admission = true
	n.Start("name=silent path=B,C class=cbr rate=10Mbps active=false")
	n.Start("name=vbr path=A,B,C class=rt-vbr pcr=40Mbps scr=12Mbps")
	n.Start("name=abr path=B,C mcr=8Mbps")
	n.Start("name=ubr path=B,C class=ubr rate=50Mbps")
	return n, admission.Control{Plan: n.Plan, VCs: n.VCs, Labels: n.Fabric}
}

func TestANewVCIsJudgedByTheMembersThatStartAtOnce(t *testing.T) {
	n, control := halfBooked(t)
	for words, fits := range map[string]bool{
		"path=A,B,C mcr=20Mbps":                             true,
		"path=A,B,C mcr=20.001Mbps":                         false,
		"path=C,B mcr=50Mbps":                               true,
		"path=B,C class=ubr":                                true,
		"path=B,C mcr=7Mbps count=3":                        false,
		"path=B,C mcr=7Mbps count=3 stagger=1ms":            true,
		"path=B,C mcr=21Mbps count=3 stagger=1ms":           false,
		"path=B,C mcr=21Mbps start=1ms":                     true,
		"path=B,C mcr=21Mbps jitter=1ms":                    true,
		"path=B,C mcr=21Mbps arrival_interval=1ms size=100": true,
	} {
		if err := control.CheckNew(n.VC("name=new " + words)); (err == nil) != fits {
			t.Errorf("%s: the error is %v", words, err)
		}
	}
}

func TestARefusalSaysWhereAndHowMuchIsFree(t *testing.T) {
	n, control := halfBooked(t)
	vc := n.VC("name=new path=A,B,C mcr=25Mbps")
	testnet.Fails(t, control.CheckNew(vc), "it needs 25 Mbps at B:C, where 20 Mbps of 50 Mbps is free")

	n.Plan.Admission = false
	if err := control.CheckNew(vc); err != nil {
		t.Errorf("with admission control off: %v", err)
	}
}

func TestAnOverbookedPortStillTakesWhatAsksForNothing(t *testing.T) {
	n, control := halfBooked(t)
	n.Start("name=extra path=B,C class=cbr rate=50Mbps")
	if err := control.CheckNew(n.VC("name=new path=B,C")); err != nil {
		t.Error(err)
	}
	testnet.Fails(t, control.CheckNew(n.VC("name=new path=B,C mcr=1Mbps")), "0 Mbps of 50 Mbps is free")
}

func TestTheLimitsOnSizeCountTheVCsThatAreThere(t *testing.T) {
	n, control := halfBooked(t)
	vc := n.VC("name=new path=A,B,C")

	n.Plan.Limits.VCs = 6
	if err := control.CheckRoom(vc, 2); err != nil {
		t.Error(err)
	}
	testnet.Fails(t, control.CheckRoom(vc, 3), "7 VCs, past the limit of 6")

	control.Labels = labelsLeft(5)
	testnet.Fails(t, control.CheckRoom(vc, 2), "no labels left")

	n.Plan.Limits.Hops = 14
	testnet.Fails(t, control.CheckRoom(vc, 2), "15 switches in all")
}

func TestEqualPartsOfALineAllFitHoweverTheyRound(t *testing.T) {
	for parts := 2; parts <= 30; parts++ {
		n := parttest.NewNetwork(t, "from=A to=B rate=100Mbps")
		n.Plan.Admission = true
		control := admission.Control{Plan: n.Plan, VCs: n.VCs, Labels: n.Fabric}
		for i := range parts {
			words := fmt.Sprintf("name=v%d path=A,B class=cbr rate=%vbps", i, 100e6/float64(parts))
			if err := control.CheckNew(n.VC(words)); err != nil {
				t.Errorf("part %d of %d: %v", i+1, parts, err)
			}
			n.Start(words)
		}
	}
}
