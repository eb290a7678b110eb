package selection_test

import (
	"strings"
	"testing"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/selection"
)

// network has VCs 0 to 3, of which 2 has left, and two ports, of which only the first carries data.
func network() *netmodel.Snapshot {
	return &netmodel.Snapshot{
		Ports: []netmodel.PortState{{Name: "A:B", Used: true}, {Name: "B:A"}},
		VCs: []netmodel.VCState{
			{ID: 0, Name: "west", State: netmodel.Running, Rate: 10, Target: 10, Bottleneck: 0},
			{ID: 1, Name: "east", State: netmodel.Running, Rate: 30, Target: 20, Bottleneck: netmodel.NoPort},
			{ID: 2, Name: "gone", State: netmodel.Left, Bottleneck: netmodel.NoPort},
			{ID: 3, Name: "late", State: netmodel.Waiting, Rate: 1, Target: 20, Bottleneck: netmodel.NoPort},
		},
	}
}

func listed(s *selection.Selection) string {
	var names []string
	for _, vc := range s.ListedVCs(network()) {
		names = append(names, vc.Name)
	}
	return strings.Join(names, " ")
}

func TestEachOrder(t *testing.T) {
	var s selection.Selection
	for _, want := range []string{
		"rate: east west late",
		"distance from target: late east west",
		"bottleneck: east late west",
		"name: east late west",
		"start: west east late",
	} {
		order := s.NextOrder()
		if got := order + ": " + listed(&s); got != want {
			t.Errorf("got %q; want %q", got, want)
		}
	}
}

func TestTheFilterMatchesNamesAndBottlenecksInAnyCase(t *testing.T) {
	for filter, want := range map[string]string{"ST": "west east", "a:b": "west", "gone": ""} {
		if got := listed(&selection.Selection{Filter: filter}); got != want {
			t.Errorf("%q lists %q; want %q", filter, got, want)
		}
	}
}

func TestMoveGoesThroughTheVCsIntoThePortsAndStopsAtTheEnds(t *testing.T) {
	var s selection.Selection
	s.Move(2, network())
	if !s.IsOnVC(3) {
		t.Errorf("two down is %+v", s)
	}
	s.Move(10, network())
	if !s.IsOnPort(0) {
		t.Errorf("the last row is %+v", s)
	}
	s.Move(-10, network())
	if !s.IsOnVC(0) {
		t.Errorf("the first row is %+v", s)
	}
}

func TestTheCursorLeavesAVCThatIsNoLongerListed(t *testing.T) {
	for _, tc := range []struct {
		name string
		from selection.Selection
		want netmodel.VCID
	}{
		{"to the next", selection.Selection{VC: 2}, 3},
		{"to the last, if none follows", selection.Selection{VC: 3, Filter: "st"}, 1},
		{"nowhere, if none is listed", selection.Selection{VC: 1, Filter: "nothing"}, 1},
	} {
		tc.from.Update(network(), selection.Moment{})
		if tc.from.VC != tc.want {
			t.Errorf("%s: it is on VC %d", tc.name, tc.from.VC)
		}
	}
}
