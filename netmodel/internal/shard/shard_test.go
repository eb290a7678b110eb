package shard_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/internal/shard"
	"github.com/abrtui/abrtui/netmodel/internal/shortcut"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	us = units.Microsecond
	ms = units.Millisecond
)

// node is a link.Receiver that logs what reaches it.
type node struct {
	name string
	log  []string
	// onCell, if not nil, is called for each cell.
	onCell func(now units.Time)
}

func (n *node) Name() string { return n.name }

func (n *node) Receive(now units.Time, c cell.Cell, _ *abr.RM) {
	n.log = append(n.log, fmt.Sprintf("%c %v", rune(c.Label()), now))
	if n.onCell != nil {
		n.onCell(now)
	}
}

// timed is a link.Sender that sends cells at given times, labelled with its letter.
type timed struct {
	out    link.Output
	letter rune
	times  []units.Time
}

func (s *timed) Name() string { return "sender " + string(s.letter) }

func (s *timed) NextDeparture() units.Time {
	if len(s.times) == 0 {
		return units.Never
	}
	return s.times[0]
}

func (s *timed) Advance(through units.Time) {
	for s.NextDeparture() <= through {
		s.out.Send(s.times[0], cell.Cell{Header: cell.Header(s.letter)}, nil)
		s.times = s.times[1:]
	}
}

// star is a hub with hosts around it, which either share its shard or each have their own.
type star struct {
	hub        *node
	shards     []*shard.Shard
	apart      bool
	pool       shard.Pool
	isParallel bool
	now        units.Time
}

// spoke is a host's place in a star.
type spoke struct {
	host *node
	// back is the hub's output toward the host.
	back *link.Output
}

// inEveryPlacement runs a test with one shard, with several in one goroutine, and with a goroutine for each.
func inEveryPlacement(t *testing.T, build func(*star), check func(*testing.T, *star)) {
	t.Helper()
	for _, placement := range []string{"together", "in turn", "parallel"} {
		t.Run(placement, func(t *testing.T) {
			s := &star{hub: &node{name: "hub"}, apart: placement != "together"}
			s.shards = []*shard.Shard{shard.New(nil, shortcut.None)}
			build(s)
			if placement == "parallel" {
				s.pool.Resize(len(s.shards) - 1)
				s.isParallel = true
				defer s.pool.Resize(0)
			}
			check(t, s)
		})
	}
}

// add joins a host to the hub. Each direction takes 1 ms.
func (s *star) add(sender *timed, usage shard.Usage) spoke {
	added := spoke{host: &node{name: "host " + string(sender.letter)}, back: new(link.Output)}
	sender.out.SetLatency(ms)
	added.back.SetLatency(ms)
	toHost := link.New(added.back, nil, added.host)
	var toHub *link.Link
	if usage == shard.Busy {
		toHub = link.New(&sender.out, sender, s.hub)
	} else {
		// A quiet link has no sender that the shard could ask, so its cells are sent beforehand.
		toHub = link.New(&sender.out, nil, s.hub)
		sender.Advance(units.MaxTime)
	}

	hubSide := shard.Side{Out: toHost, In: toHub, Usage: usage}
	hostSide := shard.Side{Out: toHub, In: toHost, Usage: shard.Quiet}
	if !s.apart {
		s.shards[0].Join(hubSide)
		s.shards[0].Join(hostSide)
		return added
	}
	own := shard.New(nil, shortcut.None)
	s.shards = append(s.shards, own)
	const period = ms / shard.MaxBatchesPerLookahead
	s.shards[0].JoinRemote(hubSide, period)
	own.JoinRemote(hostSide, period)
	return added
}

func (s *star) advance(to units.Time) *shard.Crash {
	teams := [][]*shard.Shard{s.shards}
	if s.isParallel {
		teams = slices.Collect(slices.Chunk(s.shards, 1))
	}
	crash := s.pool.Advance(teams, s.now, to, shard.Settled)
	s.now = to
	return crash
}

func checkLog(t *testing.T, n *node, want ...string) {
	t.Helper()
	if !slices.Equal(n.log, want) {
		t.Errorf("%s got %q; want %q", n.name, n.log, want)
	}
}

func TestCellsArriveInOrderOfTimeThenQuietLinksThenJoining(t *testing.T) {
	inEveryPlacement(t, func(s *star) {
		s.add(&timed{letter: 'a', times: []units.Time{2 * ms, 5 * ms}}, shard.Busy)
		s.add(&timed{letter: 'b', times: []units.Time{ms, 2 * ms}}, shard.Busy)
		s.add(&timed{letter: 'p', times: []units.Time{2 * ms, 3 * ms}}, shard.Quiet)
		s.add(&timed{letter: 'q', times: []units.Time{0, 2 * ms}}, shard.Quiet)
	}, func(t *testing.T, s *star) {
		s.advance(10 * ms)
		checkLog(t, s.hub, "q 1ms", "b 2ms", "p 3ms", "q 3ms", "a 3ms", "b 3ms", "p 4ms", "a 6ms")
	})
}

func TestAnAdvanceStopsJustBeforeItsEndWithEverySenderUpToDate(t *testing.T) {
	var sender *timed
	inEveryPlacement(t, func(s *star) {
		sender = &timed{letter: 'a', times: []units.Time{ms, 2*ms - 1, 2 * ms}}
		s.add(sender, shard.Busy)
	}, func(t *testing.T, s *star) {
		s.advance(2 * ms)
		checkLog(t, s.hub)
		if len(sender.times) != 1 {
			t.Errorf("the sender still has cells for %v; want only that of 2 ms", sender.times)
		}
		s.advance(2*ms + 1)
		checkLog(t, s.hub, "a 2ms")
	})
}

func TestAnAnswerComesBackWithinOneAdvance(t *testing.T) {
	var a spoke
	inEveryPlacement(t, func(s *star) {
		a = s.add(&timed{letter: 'a', times: []units.Time{0, 7 * ms}}, shard.Busy)
		s.hub.onCell = func(now units.Time) { a.back.Send(now, cell.Cell{Header: 'h'}, nil) }
	}, func(t *testing.T, s *star) {
		s.advance(20 * ms)
		checkLog(t, a.host, "h 2ms", "h 9ms")
	})
}

func TestOrderHoldsBeyondTheReachOfTheTree(t *testing.T) {
	inEveryPlacement(t, func(s *star) {
		s.add(&timed{letter: 'a', times: []units.Time{9*units.Second + 4*ms}}, shard.Busy)
		s.add(&timed{letter: 'b', times: []units.Time{9*units.Second + ms}}, shard.Busy)
	}, func(t *testing.T, s *star) {
		s.advance(10 * units.Second)
		checkLog(t, s.hub, "b 9.002s", "a 9.005s")
	})
}

func TestAPanicNamesItsNodeAndLeavesNoShardWaiting(t *testing.T) {
	inEveryPlacement(t, func(s *star) {
		s.add(&timed{letter: 'a', times: []units.Time{3 * ms}}, shard.Busy)
		s.add(&timed{letter: 'b'}, shard.Busy)
		s.hub.onCell = func(units.Time) { panic("boom") }
	}, func(t *testing.T, s *star) {
		crash := s.advance(units.Second)
		if crash == nil || crash.Node != "hub" || crash.Cause != "boom" || len(crash.Stack) == 0 {
			t.Errorf("the crash is %+v", crash)
		}
	})
}
