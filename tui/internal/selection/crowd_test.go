package selection_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/selection"
)

// crowd has ten transfers: f0 to f3 have finished, f4 to f7 run on their targets, and the rest wait.
// Of the live ones, f6 has most left to send.
func crowd() *netmodel.Snapshot {
	now := &netmodel.Snapshot{Time: units.Second, Ports: []netmodel.PortState{{Name: "A:B", Used: true}}}
	for i := range 10 {
		vc := netmodel.VCState{
			ID: netmodel.VCID(i), Name: fmt.Sprint("f", i), Class: netmodel.ABR, Size: 100, State: netmodel.Waiting,
			Started: units.Never, Completion: units.Never,
		}
		if i < 8 {
			vc.State = netmodel.Running
			vc.Active = true
			vc.Rate, vc.Target = 100, 100
		}
		now.VCs = append(now.VCs, vc)
	}
	now.VCs[6].Size = 900
	finish(now, 0, 1, 2, 3)
	return now
}

// finish completes some transfers, each in as many seconds as its ID.
func finish(now *netmodel.Snapshot, ids ...int) {
	for _, id := range ids {
		now.VCs[id].State = netmodel.Left
		now.VCs[id].Active = false
		now.VCs[id].Completion = units.Time(id) * units.Second
	}
}

// check updates a selection, and compares its list. The selected VC has a star.
func check(t *testing.T, s *selection.Selection, now *netmodel.Snapshot, moment selection.Moment, want string) {
	t.Helper()
	s.Update(now, moment)
	var names []string
	for _, vc := range s.ListedVCs(now) {
		if s.IsOnVC(vc.ID) {
			names = append(names, "*"+vc.Name)
		} else {
			names = append(names, vc.Name)
		}
	}
	if got := strings.Join(names, " "); got != want {
		t.Errorf("the list is %q; want %q", got, want)
	}
}

var present selection.Moment

func TestACrowdListsTheLiveVCsWorstFirst(t *testing.T) {
	var s selection.Selection
	now := crowd()
	check(t, &s, now, present, "f4 f5 *f6 f7")
	now.VCs[5].Rate = 120
	now.VCs[6].Rate = 50
	now.VCs[7].Drops[0] = 1
	check(t, &s, now, present, "f7 *f6 f5 f4")
}

func TestTroubledVCsKeepTheirOrderForAWhile(t *testing.T) {
	var s selection.Selection
	now := crowd()
	held := selection.Moment{Hold: units.Second}
	now.VCs[5].Rate = 120
	now.VCs[7].Rate = 150
	check(t, &s, now, held, "f7 f5 f4 *f6")
	now.VCs[5].Rate = 200
	now.VCs[6].Rate = 300
	check(t, &s, now, held, "f7 f5 *f6 f4")
	now.Time += units.Second
	check(t, &s, now, held, "*f6 f5 f7 f4")
}

func TestTheCursorMovesOnlyWhenItsVCFinishes(t *testing.T) {
	var s selection.Selection
	now := crowd()
	check(t, &s, now, present, "f4 f5 *f6 f7")
	now.VCs[7].Size = 5000
	check(t, &s, now, present, "f4 f5 *f6 f7")
	s.Move(-2, now)
	check(t, &s, now, present, "*f4 f5 f6 f7")
	finish(now, 4)
	check(t, &s, now, present, "f5 f6 *f7")
}

func TestAChosenVCIsListedThoughItIsNotLive(t *testing.T) {
	var s selection.Selection
	s.SelectVC(9)
	check(t, &s, crowd(), present, "f4 f5 f6 f7 *f9")
	s.SelectVC(1)
	check(t, &s, crowd(), present, "*f1 f4 f5 f6 f7")
}

func TestTheWorstFinishedAreListedOnceTheRunIsOver(t *testing.T) {
	var s selection.Selection
	now := crowd()
	ended := selection.Moment{Ended: true, Hold: units.Second}
	now.VCs[1].Completion = units.Never
	now.VCs[1].Drops[0] = 1
	check(t, &s, now, ended, "f4 f5 *f6 f7 f1 f3 f2 f0")
	check(t, &s, now, selection.Moment{Hold: units.Second}, "f4 f5 *f6 f7")

	finish(now, 4, 5, 6, 7)
	check(t, &s, now, present, "") // More are still to come.
	finish(now, 8, 9)
	s = selection.Selection{VC: 99}
	check(t, &s, now, present, "*f1 f9 f8 f7 f6 f5 f4 f3 f2 f0")
}

func TestACrowdsPortsAreInTheOrderOfTheirQueuesUntilTheCursorIsAmongThem(t *testing.T) {
	var s selection.Selection
	now := crowd()
	for range 9 {
		now.Ports = append(now.Ports, netmodel.PortState{Used: true})
	}
	now.Ports[7].Queue = 50
	s.Update(now, present)
	for _, step := range []struct {
		queue int
		first netmodel.PortID
	}{{60, 7}, {500, 3}} {
		now.Ports[3].Queue = step.queue
		s.Update(now, selection.Moment{Hold: units.Second})
		if ports := s.ListedPorts(now); ports[0] != step.first {
			t.Errorf("with %d cells at port 3, the held order is %v", step.queue, ports)
		}
	}
	s.OnPorts = true
	now.Ports[7].Queue = 9000
	s.Update(now, present)
	if ports := s.ListedPorts(now); ports[0] != 3 || !s.IsOnPort(3) {
		t.Errorf("the ports are %v, and the cursor is on %d", ports, s.Port)
	}
}
