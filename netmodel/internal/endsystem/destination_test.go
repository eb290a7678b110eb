package endsystem_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/contract"
	"github.com/abrtui/abrtui/netmodel/internal/endsystem"
	"github.com/abrtui/abrtui/netmodel/internal/link/linktest"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

func newDestination(frame int) (*endsystem.Destination, linktest.FarEnd) {
	vc := &spec.VC{AccessRate: linktest.Every(us), EgressDelay: 9 * us, Frame: frame}
	destination := endsystem.NewDestination(&contract.Contract{VC: vc}, nil)
	return &destination, linktest.Attach(destination.Output())
}

func TestAnRMCellIsTurnedAroundWithTheLastDataCellsEFCI(t *testing.T) {
	for _, test := range []struct {
		name       string
		data       []cell.Header
		ci, wantCI bool
	}{
		{name: "no data"},
		{name: "the last was marked", data: []cell.Header{0, cell.EFCI}, wantCI: true},
		{name: "only an earlier one was", data: []cell.Header{cell.EFCI, 0}},
		{name: "a switch set CI", data: []cell.Header{0}, ci: true, wantCI: true},
	} {
		destination, far := newDestination(0)
		for _, header := range test.data {
			destination.Receive(0, cell.Cell{Header: header}, nil)
		}
		destination.Receive(ms, cell.Cell{Sent: 7, Header: 20 | cell.HasRM}, &abr.RM{ER: 5, Outbound: 3, CI: test.ci})

		back := far.Take()[0]
		wantCell := cell.Cell{Sent: 7, Header: 21 | cell.HasRM | cell.Backward}
		wantRM := abr.RM{ER: 5, Outbound: units.Unlimited, CI: test.wantCI}
		if back.At != ms+10*us || back.Cell != wantCell || *back.RM != wantRM {
			t.Errorf("%s: it sent %+v with %+v", test.name, back, *back.RM)
		}
	}
}

func TestDeliveriesCountDataAndRMCellsButNoSignals(t *testing.T) {
	destination, far := newDestination(0)
	destination.Receive(1, cell.Cell{Header: cell.Signal}, nil)
	destination.Receive(2, cell.Cell{Header: cell.Signal | cell.HasRM}, &abr.RM{})
	destination.Receive(30, cell.Cell{Sent: 10}, nil)
	destination.Receive(70, cell.Cell{Sent: 20}, nil)
	destination.Receive(80, cell.Cell{Sent: 50, Header: cell.HasRM}, &abr.RM{})

	want := endsystem.Deliveries{Cells: 3, DelaySum: 100, MinDelay: 20, MaxDelay: 50, LastDataAt: 70}
	if got := destination.Deliveries(); got != want {
		t.Errorf("the deliveries are %+v; want %+v", got, want)
	}
	if destination.UsefulCells() != 2 || destination.Signals() != 2 {
		t.Errorf("it counts %d useful cells and %d signals", destination.UsefulCells(), destination.Signals())
	}
	if answers := len(far.Take()); answers != 2 || destination.SentBack() != 2 {
		t.Errorf("it sent %d cells back and counts %d; want 2", answers, destination.SentBack())
	}
}

func TestOnlyWholeFramesAreUseful(t *testing.T) {
	// Each letter is a cell of a frame of three, and a dash is a cell that was lost.
	for cells, wantFrames := range map[string]int64{
		"dde dde dde": 3,
		"d-e dde dde": 2,
		"--- dde dde": 2,
		// Without its last cell, a frame runs into the next and ruins that too.
		"dd- dde dde": 1,
		// So it does even where the count of cells comes out right.
		"d-- -de dde": 1,
	} {
		destination, _ := newDestination(3)
		for i, letter := range cells {
			header := cell.InFrame(int64(i / 4))
			switch letter {
			case 'd':
				destination.Receive(0, cell.Cell{Header: header}, nil)
			case 'e':
				destination.Receive(0, cell.Cell{Header: header | cell.FrameEnd}, nil)
			}
		}
		if got := destination.UsefulCells(); got != 3*wantFrames {
			t.Errorf("%q gives %d useful cells; want %d", cells, got, 3*wantFrames)
		}
	}
}
