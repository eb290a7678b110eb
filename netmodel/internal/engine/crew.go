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

type job struct {
	shard    *shard
	from, to units.Time
}

// crew is the goroutines of the shards. They sleep between advances.
type crew struct {
	workers []chan job
	done    chan *Crash
}

// resize keeps a goroutine for each shard. A lone shard runs in the caller's.
func (c *crew) resize(shards int) {
	if shards == 1 {
		shards = 0
	}
	if c.done == nil {
		c.done = make(chan *Crash, 64)
	}
	for len(c.workers) < shards {
		jobs := make(chan job, 1)
		c.workers = append(c.workers, jobs)
		go work(jobs, c.done)
	}
	for _, jobs := range c.workers[shards:] {
		close(jobs)
	}
	c.workers = c.workers[:shards]
}

func work(jobs <-chan job, done chan<- *Crash) {
	for j := range jobs {
		done <- j.run()
	}
}

func (c *crew) advance(shards []*shard, from, to units.Time) *Crash {
	if len(shards) == 1 {
		return job{shards[0], from, to}.run()
	}
	for i, s := range shards {
		c.workers[i] <- job{s, from, to}
	}
	var first *Crash
	for range shards {
		if crash := <-c.done; first == nil {
			first = crash
		}
	}
	return first
}

func (j job) run() (crash *Crash) {
	completed := false
	defer func() {
		if cause := recover(); cause != nil {
			crash = &Crash{j.shard.busyNode(), fmt.Sprint(cause), debug.Stack()}
		}
		if !completed {
			j.shard.broadcast(crashed) // or the neighbours would wait for ever
		}
	}()
	completed = j.shard.advance(j.from, j.to)
	return nil
}
