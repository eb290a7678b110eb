package link_test

import (
	"slices"
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/internal/link/linktest"
	"github.com/abrtui/abrtui/netmodel/units"
)

const us = units.Microsecond

// counter is a link.Listener that counts how often it is told.
type counter int

func (c *counter) Reschedule() { *c++ }

// oneCell is a link.Sender that has a single cell to send.
type oneCell struct {
	out link.Output
	at  units.Time
}

func (s *oneCell) Name() string              { return "sender" }
func (s *oneCell) NextDeparture() units.Time { return s.at }

func (s *oneCell) Advance(through units.Time) {
	if s.at <= through {
		s.out.Send(s.at, cell.Cell{}, nil)
		s.at = units.Never
	}
}

func checkTimes(t *testing.T, arrivals []linktest.Arrival, want ...units.Time) {
	t.Helper()
	if got := linktest.Times(arrivals); !slices.Equal(got, want) {
		t.Errorf("cells arrive at %v; want %v", got, want)
	}
}

func TestAPacerDoesNotDrift(t *testing.T) {
	// At 3 Mbps a cell takes 141,333,333⅓ ps, so three million take exactly 424 s.
	pacer := link.NewPacer(3 * units.Mbps)
	var now units.Time
	for range 3_000_000 {
		want := now + pacer.Gap()
		now = pacer.After(now)
		if now != want {
			t.Fatalf("Gap foretold %d, but After gave %d", want, now)
		}
	}
	if short := 424*units.Second - now; short < 0 || short > 1 {
		t.Errorf("the cells took %d ps less than 424 s", short)
	}
}

func TestACellTakesOneCellTimeAndTheDelay(t *testing.T) {
	var out link.Output
	out.SetLatency(10*us + 500*us)
	far := linktest.Attach(&out)
	out.Send(3*us, cell.Cell{}, nil)
	checkTimes(t, far.Take(), 513*us)
}

func TestNoCellOvertakesAfterTheLineSpeedsUp(t *testing.T) {
	var out link.Output
	far := linktest.Attach(&out)
	out.SetLatency(100 * us)
	out.Send(0, cell.Cell{}, nil)

	out.SetLatency(us)
	out.Send(10*us, cell.Cell{Header: cell.Signal}, nil)
	out.Send(20*us, cell.Cell{}, nil)
	if !out.CanSendFast() {
		t.Fatal("the link should have room for a fourth cell")
	}
	out.SendFast(30*us, cell.Cell{})
	out.Send(200*us, cell.Cell{}, nil)
	checkTimes(t, far.Take(), 100*us, 100*us, 100*us, 100*us, 201*us)
}

func TestALineSendsOneCellAtATimeAndSignalsTakeNoTurn(t *testing.T) {
	var line link.Line
	line.SetRate(linktest.Every(10*us), 100*us)
	far := linktest.Attach(&line.Out)
	line.Send(0, cell.Cell{}, nil)
	line.Send(us, cell.Cell{}, nil)
	line.Signal(2*us, cell.Cell{Header: cell.Signal}, nil)
	line.Send(3*us, cell.Cell{}, nil)
	line.Send(500*us, cell.Cell{}, nil)

	checkTimes(t, far.Take(), 110*us, 120*us, 130*us, 130*us, 610*us)
	if line.Cells() != 4 {
		t.Errorf("the line counts %d cells; want 4", line.Cells())
	}
}

func TestALocalLinkForeseesItsSendersCellAndPullsIt(t *testing.T) {
	sender := &oneCell{at: 40 * us}
	sender.out.SetLatency(us + 9*us)
	l := link.New(&sender.out, sender, nil)
	l.ConnectLocally(new(counter))
	if got := l.NextArrival(); got != 50*us {
		t.Errorf("the next arrival is at %v; want 50us", got)
	}
	l.Pull(50*us - 1)
	checkTimes(t, linktest.Drain(l))
	l.Pull(50 * us)
	checkTimes(t, linktest.Drain(l), 50*us)
}

func TestTheListenerHearsOnlyWhatCanMoveTheNextArrival(t *testing.T) {
	var (
		out  link.Output
		told counter
	)
	link.New(&out, nil, nil).ConnectLocally(&told)
	out.Announce()
	out.Send(0, cell.Cell{}, nil)
	if told != 2 {
		t.Errorf("it was told %d times of an empty link; want 2", told)
	}
	out.Announce()
	out.Send(0, cell.Cell{}, nil)
	if told != 2 {
		t.Error("it was told of a cell behind the first")
	}
}

func TestARemoteLinkCarriesCellsOnlyInBatches(t *testing.T) {
	var (
		out  link.Output
		told counter
	)
	out.SetLatency(us)
	l := link.New(&out, nil, nil)
	l.ConnectRemotely(&told)
	out.Send(0, cell.Cell{}, nil)
	out.Send(us, cell.Cell{Header: cell.HasRM}, &abr.RM{ER: 7})
	if !l.Empty() || told != 0 {
		t.Fatal("the receiver saw a cell before its batch")
	}

	l.SendBatch(5 * us)
	if promise := l.ReceiveBatch(); promise != 5*us || told != 1 {
		t.Errorf("the promise is %v and the listener was told %d times", promise, told)
	}
	arrivals := linktest.Drain(l)
	checkTimes(t, arrivals, us, 2*us)
	if arrivals[0].RM != nil || arrivals[1].RM.ER != 7 {
		t.Errorf("the payloads are %v and %v", arrivals[0].RM, arrivals[1].RM)
	}
}

func TestReconnectingLosesNoCell(t *testing.T) {
	var out link.Output
	l := link.New(&out, nil, nil)
	out.Send(1, cell.Cell{}, nil)
	l.ConnectRemotely(new(counter))
	out.Send(2, cell.Cell{}, nil)
	found := 0
	l.Each(func(cell.Header) { found++ })
	if found != 2 {
		t.Errorf("Each found %d cells; want 2", found)
	}
	l.ConnectLocally(new(counter))
	out.Send(3, cell.Cell{}, nil)
	checkTimes(t, linktest.Drain(l), 1, 2, 3)
}

func TestRecycledLinksKeepTheirCellsApartAndAllocateNothing(t *testing.T) {
	var spares link.Spares
	outputs := make([]link.Output, 200)
	links := make([]*link.Link, len(outputs))
	for i := range links {
		links[i] = link.New(&outputs[i], nil, nil)
		links[i].ConnectLocally(new(counter))
	}
	sendOneOnEach := func() {
		for i, l := range links {
			outputs[i].Send(0, cell.Cell{Header: cell.Header(i)}, nil)
			if c, _ := l.Pop(); c.Label() != cell.Label(i) || !l.Empty() {
				t.Fatalf("link %d gave the cell of link %d", i, c.Label())
			}
			l.Recycle(&spares)
		}
	}
	if allocations := testing.AllocsPerRun(3, sendOneOnEach); allocations != 0 {
		t.Errorf("each round makes %v allocations", allocations)
	}
}

func TestALinkThatTurnsRemoteForgetsAllThatIsLocal(t *testing.T) {
	var (
		spares link.Spares
		told   counter
	)
	horizon := units.Second
	sender := &oneCell{at: us}
	l := link.New(&sender.out, sender, nil)
	l.ConnectLocally(&told)
	l.Recycle(&spares)
	l.AllowBypassFast(&horizon)
	if !sender.out.CanBypassFast(0) || sender.out.CanBypassFast(horizon) {
		t.Error("a local link should be bypassed until just before the horizon")
	}

	l.ConnectRemotely(&told)
	if l.IsLocal() || l.NextArrival() != units.Never || sender.out.CanBypassFast(0) {
		t.Error("the two ends still see each other")
	}
	sender.Advance(us)
	if told != 0 {
		t.Error("the sender still calls the receiver's listener")
	}
}
