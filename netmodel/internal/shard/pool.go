package shard

import (
	"fmt"
	"runtime/debug"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Crash describes a panic in a node.
type Crash struct {
	// Node names the switch, port or host that was at work.
	Node string
	// Cause is the value that was passed to panic, as text.
	Cause string
	Stack []byte
}

// Pool is the worker goroutines that run the shards. They sleep between advances. The zero Pool has none.
type Pool struct {
	workers []chan job
	done    chan *Crash
}

// Ending says how an advance leaves the sources and ports that had no reason to work.
type Ending bool

// They do all that is due, or are left to lag until they are next needed.
const (
	Settled   Ending = true
	Unsettled Ending = false
)

// job is one advance of the shards that share a goroutine.
type job struct {
	shards   []*Shard
	from, to units.Time
	ending   Ending
	// current is the shard at work.
	current *Shard
}

// Resize starts or ends goroutines until there are so many.
func (p *Pool) Resize(size int) {
	if p.done == nil {
		// With some room, most workers can report and go to sleep without waiting to be heard.
		const room = 64
		p.done = make(chan *Crash, room)
	}
	for len(p.workers) < size {
		jobs := make(chan job, 1)
		p.workers = append(p.workers, jobs)
		go work(jobs, p.done)
	}
	for _, jobs := range p.workers[size:] {
		close(jobs)
	}
	p.workers = p.workers[:size]
}

func work(jobs <-chan job, done chan<- *Crash) {
	for next := range jobs {
		done <- next.run()
	}
}

// Advance runs the shards from one time until just before another, and returns nil unless a node panics.
// The shards of a team take turns in one goroutine. The caller's runs the first, and the pool needs one for each other.
func (p *Pool) Advance(teams [][]*Shard, from, to units.Time, ending Ending) *Crash {
	for i, team := range teams[1:] {
		p.workers[i] <- job{shards: team, from: from, to: to, ending: ending}
	}
	own := job{shards: teams[0], from: from, to: to, ending: ending}
	first := own.run()
	for range teams[1:] {
		crash := <-p.done
		if first == nil {
			first = crash
		}
	}
	return first
}

// Settle makes up for an Unsettled ending, in the caller's goroutine. It returns nil unless a node panics.
func Settle(shards []*Shard) (crash *Crash) {
	var current *Shard
	defer func() {
		if cause := recover(); cause != nil {
			crash = crashOf(current.nodeAtWork(), fmt.Sprint(cause))
		}
	}()
	for _, current = range shards {
		current.settle()
	}
	return nil
}

func crashOf(node, cause string) *Crash {
	return &Crash{Node: node, Cause: cause, Stack: debug.Stack()}
}

// run does the job, and turns a panic into a Crash.
func (j *job) run() (crash *Crash) {
	completed := false
	defer func() {
		if cause := recover(); cause != nil {
			crash = crashOf(j.current.nodeAtWork(), fmt.Sprint(cause))
		}
		if !completed {
			// Otherwise the neighbours would wait for ever.
			for _, s := range j.shards {
				s.broadcast(crashed)
			}
		}
	}()
	completed = j.runShards()
	return nil
}

// runShards steps whichever shards are furthest behind. Those never wait for one another, so one goroutine can
// run many, each for as long as its state is in the cache. It returns false
// if a shard in another goroutine has crashed.
func (j *job) runShards() bool {
	for _, s := range j.shards {
		s.begin(j.from, j.to, j.ending)
	}
	for now := j.from; now < j.to; {
		next := j.to
		for _, s := range j.shards {
			j.current = s
			if s.now == now && !s.step() {
				return false
			}
			next = min(next, s.now)
		}
		now = next
	}
	for _, s := range j.shards {
		j.current = s
		if !s.end() {
			return false
		}
	}
	return true
}
