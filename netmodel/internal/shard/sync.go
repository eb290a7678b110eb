package shard

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Shards keep in step through their links alone. At a fixed period, each sends its neighbour a batch of
// cells, with the promise that nothing else arrives before its own clock plus the link's lookahead.
// A shard runs only as far as the promises that it holds.

// MaxBatchesPerLookahead bounds how short a period may be, so that sending a batch never blocks.
// A shard can be two lookaheads ahead of its neighbour. Rounding can nearly double the batches in each,
// and the last batch of an advance comes on top.
const MaxBatchesPerLookahead = (link.ChannelDepth - 4) / 4

// Two promises have a meaning of their own.
const (
	// finished is the promise of a shard that has reached the end of the advance.
	finished = units.Never
	// crashed is the promise of a shard that will send no more.
	crashed units.Time = -1
)

// remoteLink is a shard's side of a link to another shard.
type remoteLink struct {
	out, in   *link.Link
	lookahead units.Time
	// promised is the time before which every cell that will arrive is on the incoming link.
	promised units.Time
}

// syncGroup is the remote links of a shard that exchange batches at the same period.
type syncGroup struct {
	period units.Time
	// due is when the next batches go.
	due   units.Time
	links []remoteLink
}

func (s *Shard) addRemoteLink(side Side, period units.Time) {
	at := slices.IndexFunc(s.groups, func(g syncGroup) bool { return g.period == period })
	if at < 0 {
		at = len(s.groups)
		s.groups = append(s.groups, syncGroup{period: period})
	}
	group := &s.groups[at]
	group.links = append(group.links, remoteLink{out: side.Out, in: side.In, lookahead: side.Lookahead()})
}

// begin starts an advance. All shards stand at the same time, which is as good as a promise from each.
func (s *Shard) begin(from, to units.Time, ending Ending) {
	s.ending = ending
	s.now = from
	s.horizon = to
	s.arrivals.prepare(from)
	for i := range s.groups {
		group := &s.groups[i]
		group.due = from + group.period
		for j := range group.links {
			group.links[j].promised = from + group.links[j].lookahead
		}
	}
}

// step waits for the promises that it needs, runs until a batch is due, and sends that.
// It returns false if another shard has crashed.
func (s *Shard) step() bool {
	stop := min(s.horizon, s.arrivals.prepare(s.now), s.now+s.stride)
	for i := range s.groups {
		group := &s.groups[i]
		if !group.await(group.due) {
			return false
		}
		stop = min(stop, group.due)
	}
	s.run(stop)
	s.now = stop
	// The neighbours would ask for these cells anyway, but by then the ports would have left the cache.
	for _, port := range s.toNeighbours {
		s.catchUp(port)
	}
	if s.now < s.horizon {
		s.sendDueBatches()
		return true
	}
	if s.ending == Settled {
		s.settle()
	}
	for i := range s.groups {
		s.sendBatches(&s.groups[i], finished)
	}
	return true
}

// settle makes all nodes stand at one time, and not only those that had reason to work.
func (s *Shard) settle() {
	for i := range s.senders {
		if sender := &s.senders[i]; !sender.isIdleFast(s.now) {
			s.catchUp(sender.Sender)
		}
	}
}

// end takes the neighbours' last batches, so that between advances the channels are empty.
// It returns false if another shard has crashed.
func (s *Shard) end() bool {
	for i := range s.groups {
		if !s.groups[i].await(finished) {
			return false
		}
	}
	return true
}

// await receives batches until every link's promise reaches a time. It returns false if a neighbour has crashed.
func (g *syncGroup) await(until units.Time) bool {
	for i := range g.links {
		remote := &g.links[i]
		for remote.promised < until {
			remote.promised = remote.in.ReceiveBatch()
			if remote.promised == crashed {
				return false
			}
		}
	}
	return true
}

func (s *Shard) sendDueBatches() {
	for i := range s.groups {
		group := &s.groups[i]
		if group.due != s.now {
			continue
		}
		s.sendBatches(group, s.now)
		group.due += group.period
	}
}

// sendBatches hands over all that has been sent so far, and promises that nothing else starts before a time.
func (s *Shard) sendBatches(group *syncGroup, before units.Time) {
	for _, remote := range group.links {
		if sender := remote.out.Sender(); sender != nil {
			s.catchUp(sender)
		}
		remote.out.SendBatch(min(before+remote.lookahead, finished))
	}
}

// broadcast sends a batch on every remote link.
func (s *Shard) broadcast(promise units.Time) {
	for i := range s.groups {
		for _, remote := range s.groups[i].links {
			remote.out.SendBatch(promise)
		}
	}
}
