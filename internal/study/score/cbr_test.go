package score_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/study/score"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

var besideCBR = shared + VC("cbr", "A,B", "class=cbr rate=5Mbps")

// An algorithm is told of CBR exactly if keeping the CBR source secret changes what it does.
func TestAnAlgorithmIsCalledToldOnlyIfTheAnnouncementMatters(t *testing.T) {
	for _, name := range algorithms.All().Names() {
		open := enter(t, besideCBR, "duration=100ms", "algorithm="+name)
		secret := enter(t, besideCBR, "duration=100ms", "algorithm="+name, "vc.cbr.announce=false")
		matters := !sameValues(open.Score, secret.Score)
		if matters != (open.Awareness == score.Told) {
			t.Errorf("%s is called %q, but whether the announcement matters is %t", name, open.Awareness, matters)
		}
	}
}

// subtracter is an outside algorithm that goes by the contracts.
type subtracter struct {
	abr.Base
	port abr.Port
}

func (s subtracter) Backward(_ units.Time, _ abr.Slot, rm *abr.RM) {
	rm.Limit((s.port.LineRate() - s.port.Reserved()) / 3)
}

func TestHowEachKindOfAlgorithmLearnsOfCBR(t *testing.T) {
	for name, want := range map[string]score.Awareness{
		"maxmin": score.Told, "erica": score.Measured, "efci": score.ByQueue, "none": score.Unaware,
	} {
		if got := enter(t, besideCBR, "duration=100ms", "algorithm="+name).Awareness; got != want {
			t.Errorf("%s is called %q; want %q", name, got, want)
		}
	}
	outside := replacedBy(func(port abr.Port) abr.Algorithm { return subtracter{port: port} })
	if got := enterWith(t, outside, besideCBR, "duration=100ms", "algorithm=erica").Awareness; got != score.Told {
		t.Errorf("an outside algorithm that reads the contracts is called %q", got)
	}
}

func TestTheNotesSayHowToLevelTheField(t *testing.T) {
	for announce, want := range map[string]string{"true": "set announce = false", "false": "announces none"} {
		notes := notesOf(
			enter(t, besideCBR, "duration=100ms", "vc.cbr.announce="+announce),
			enter(t, besideCBR, "duration=100ms", "vc.cbr.announce="+announce, "algorithm=erica"),
		)
		const groups = "Told of CBR and VBR: maxmin. Must measure CBR and VBR: erica."
		if !strings.Contains(notes, groups) || !strings.Contains(notes, want) {
			t.Errorf("with announce = %s, the notes are:\n%s", announce, notes)
		}
	}
}

// A wrapper that hid a part of the port, such as the size of its buffer, would fail this.
func TestWatchingAnAlgorithmChangesNothing(t *testing.T) {
	for _, name := range algorithms.All().Names() {
		scenario := Scenario(t, besideCBR, "duration=200ms", "link.*.buffer=20", "algorithm="+name)
		options := run.Options{Placement: netmodel.Single}
		plain, plainErr := run.Complete(t.Context(), scenario, options)
		watched, _, watchedErr := score.Enter(t.Context(), scenario, options)
		if plainErr != nil || watchedErr != nil {
			t.Fatal(plainErr, watchedErr)
		}
		if !reflect.DeepEqual(plain.End.VCs, watched.End.VCs) {
			t.Errorf("%s runs differently when it is watched", name)
		}
	}
}

func TestAWatchedAlgorithmSeesItsBuffer(t *testing.T) {
	var seen int
	enterWith(t, replacedBy(func(port abr.Port) abr.Algorithm {
		seen = abr.BufferOf(port)
		return abr.Base{}
	}), shared, "duration=1ms", "link.*.buffer=77")
	if seen != 77 {
		t.Errorf("it sees a buffer of %d cells", seen)
	}
}

func TestAWatchedAlgorithmSeesWhoseCellsWait(t *testing.T) {
	var port abr.Port
	enterWith(t, replacedBy(func(watched abr.Port) abr.Algorithm {
		if port == nil {
			port = watched
		}
		return abr.Base{}
	}), shared, "duration=20ms")
	seen := 0
	abr.EachQueued(port, func(abr.Slot) { seen++ })
	if seen == 0 || seen != port.Queue() {
		t.Errorf("it sees %d of %d cells", seen, port.Queue())
	}
}
