package engine

import (
	"fmt"
	"runtime/debug"

	"github.com/abrtui/abrtui/netmodel/units"
)

// Crash is a panic in a node. The network cannot go on after one.
type Crash struct {
	Node  string
	Cause string
	Stack []byte
}

func (c *Crash) Error() string { return fmt.Sprintf("%s crashed: %s", c.Node, c.Cause) }

// job is one advance of the shards of one goroutine.
type job struct {
	shards   []*shard
	from, to units.Time
}

// crew is the goroutines of the shards. They sleep between advances.
type crew struct {
	workers []chan job
	done    chan *Crash
}

// resize keeps so many goroutines. With none, the caller's does all the work.
func (c *crew) resize(size int) {
	if c.done == nil {
		c.done = make(chan *Crash, 64)
	}
	for len(c.workers) < size {
		jobs := make(chan job, 1)
		c.workers = append(c.workers, jobs)
		go work(jobs, c.done)
	}
	for _, jobs := range c.workers[size:] {
		close(jobs)
	}
	c.workers = c.workers[:size]
}

func work(jobs <-chan job, done chan<- *Crash) {
	for j := range jobs {
		done <- j.run()
	}
}

func (c *crew) advance(shards []*shard, from, to units.Time) *Crash {
	if len(c.workers) == 0 {
		return job{shards, from, to}.run()
	}
	for i := range shards {
		c.workers[i] <- job{shards[i : i+1], from, to}
	}
	var first *Crash
	for range shards {
		if crash := <-c.done; first == nil {
			first = crash
		}
	}
	return first
}

// run steps whichever shards are furthest behind. Those never wait for one
// another, so one goroutine can run many, each for as long as its state is in the cache.
func (j job) run() (crash *Crash) {
	var s *shard
	completed := false
	defer func() {
		if cause := recover(); cause != nil {
			crash = &Crash{s.busyNode(), fmt.Sprint(cause), debug.Stack()}
		}
		if !completed {
			s.broadcast(crashed) // or the neighbours would wait for ever
		}
	}()
	for _, s = range j.shards {
		s.begin(j.from, j.to)
	}
	for now := j.from; now < j.to; {
		next := j.to
		for _, s = range j.shards {
			if s.now == now && !s.step() {
				return nil
			}
			next = min(next, s.now)
		}
		now = next
	}
	for _, s = range j.shards {
		if !s.finish() {
			return nil
		}
	}
	completed = true
	return nil
}
