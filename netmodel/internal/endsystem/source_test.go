package endsystem_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/link/linktest"
	"github.com/abrtui/abrtui/netmodel/internal/shortcut"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
)

// A switch asks for a cell only at the time that it was told. A source that moved one in silence would send it late.
func TestASourceAnnouncesEveryChangeOfItsNextCell(t *testing.T) {
	waiting := abrVC()
	waiting.AwaitSetup = true
	cbr := openLoopVC(spec.CBR, spec.Contract{Rate: perMS})
	answer := cell.Cell{Header: cell.Signal | cell.HasRM | cell.Backward}
	const now = 100 * us

	for _, test := range []struct {
		name   string
		vc     spec.VC
		change func(*rig)
	}{
		{"feedback", abrVC(), func(r *rig) { r.feedBack(now, abr.RM{ER: 2 * perMS}) }},
		{"a delayed change", abrVC(), func(r *rig) {
			r.feedBack(now, abr.RM{ER: 2 * perMS, Delay: us})
			r.Advance(now + us)
		}},
		{"the answer to a set-up", waiting, func(r *rig) { r.Receive(now, answer, &abr.RM{ER: perMS}) }},
		{"falling silent", abrVC(), func(r *rig) { r.SetOn(now, false) }},
		{"a new demand", abrVC(), func(r *rig) { r.renegotiate(now, func(vc *spec.VC) { vc.Demand = perMS / 2 }) }},
		{"a new rate", cbr, func(r *rig) { r.renegotiate(now, func(vc *spec.VC) { vc.Rate *= 2 }) }},
	} {
		r := newRig(t, test.vc, shortcut.All)
		listener := linktest.Listen(r.Transmitter().Output(), r.Source)
		r.Advance(now - 1)
		linktest.Drain(listener.Link)
		listener.Reschedule()
		before := listener.Next

		test.change(r)
		if want := listener.Link.NextArrival(); listener.Next != want || want == before {
			t.Errorf("after %s the cell moved from %v to %v, and the switch expects it at %v",
				test.name, before, want, listener.Next)
		}
	}
}

func TestSteadyDataTravelsInTrains(t *testing.T) {
	for name, vc := range map[string]spec.VC{"ABR": abrVC(), "CBR": openLoopVC(spec.CBR, spec.Contract{Rate: perMS})} {
		for shortcuts, want := range map[shortcut.Set]bool{shortcut.All: true, shortcut.None: false} {
			r := newRig(t, vc, shortcuts)
			r.Advance(0)
			if got := r.Transmitter().HasTrainCell(); got != want {
				t.Errorf("with shortcuts %05b, whether %s has a train is %v", shortcuts, name, got)
			}
		}
	}
}
