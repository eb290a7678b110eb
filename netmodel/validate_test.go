package netmodel_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
)

func removal(at units.Time, name string) command.Event {
	return command.Event{At: at, Command: command.Command{Verb: command.RemoveVC, Subject: name}}
}

func TestEachFaultIsBlamedOnceAndInItsPlace(t *testing.T) {
	design := oneLink()
	design.Links = append(design.Links, netmodel.Link{From: "B", To: "C"})
	design.VCs = append(design.VCs,
		netmodel.VC{Name: "over the faulty link", From: "A", To: "C"},
		netmodel.VC{Name: "lost", From: "A", To: "Z"},
		netmodel.VC{Name: "a", From: "B", To: "A"})
	design.Events = []command.Event{
		removal(3*units.Second, "added"),
		removal(units.Second, "added"),
		{At: 2 * units.Second, Command: netmodel.AddVC(netmodel.VC{Name: "added", From: "A", To: "B"})},
		removal(0, "lost"),
	}

	type place struct {
		section netmodel.Section
		index   int
		key     string
	}
	var got []place
	for _, fault := range design.Config().Validate() {
		got = append(got, place{fault.Section, fault.Index, fault.Cause.Key})
	}
	want := []place{
		{netmodel.InLinks, 1, ""},
		{netmodel.InVCs, 2, "to"},
		{netmodel.InVCs, 3, "name"},
		{netmodel.InEvents, 1, "do"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("the faults are at %v; want %v", got, want)
	}

	_, err := netmodel.New(design.Config())
	var first netmodel.Fault
	if !errors.As(err, &first) || first.Section != netmodel.InLinks {
		t.Errorf("New does not return the faults, but %v", err)
	}
}

func TestTheSearchEndsAtAHundredFaults(t *testing.T) {
	design := oneLink()
	// Each of these lacks both a name and a route.
	design.VCs = make([]netmodel.VC, 80)
	if faults := design.Config().Validate(); len(faults) != 100 {
		t.Errorf("there are %d faults", len(faults))
	}
}

func TestValidatingEventsLeavesTheNetworkAsItStarts(t *testing.T) {
	design := oneLink()
	design.Events = []command.Event{
		{At: units.Second, Command: netmodel.SetLink(netmodel.Link{From: "A", To: "B", Rate: units.Mbps})},
		{At: units.Second, Command: netmodel.SetAlgorithm("rcp")},
	}
	port := build(t, design.Config()).Snapshot().Ports[0]
	if port.Rate != 100*units.Mbps || port.Algorithm != "erica-plus" {
		t.Errorf("the port starts at %s under %s", port.Rate, port.Algorithm)
	}
}
