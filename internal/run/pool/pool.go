// Package pool spreads independent runs over the cores.
package pool

import (
	"context"
	"fmt"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Pool says how to do many runs.
type Pool struct {
	Workers int
	// Placement is that of each run. Empty stands for Single, since the runs already fill the cores.
	Placement netmodel.Placement
	Throttle  run.Throttle
	Window    units.Time
	// Progress, if not nil, hears of each finished job, one call at a time.
	Progress func(done, total int)
}

// Options returns the options of one run.
func (p Pool) Options(interval units.Time) run.Options {
	options := run.Options{Placement: p.Placement, Throttle: p.Throttle, Window: p.Window, Interval: interval}
	if options.Placement == "" {
		options.Placement = netmodel.Single
	}
	return options
}

// Each calls job for 0 to jobs-1, and stops at the first error.
// A panic becomes an error, so that a server survives it.
func (p Pool) Each(ctx context.Context, jobs int, job func(ctx context.Context, i int) error) error {
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(max(1, p.Workers))
	finished := progress{total: jobs, report: p.Progress}
	for i := 0; i < jobs && groupCtx.Err() == nil; i++ {
		group.Go(func() (err error) {
			defer recoverInto(&err)
			if err := job(groupCtx, i); err != nil {
				return err
			}
			finished.add()
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return context.Cause(ctx)
}

// recoverInto turns a panic into an error. It must be deferred.
func recoverInto(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("a run crashed: %v", cause)
	}
}

// progress counts the jobs that the workers finish.
type progress struct {
	lock        sync.Mutex
	done, total int
	report      func(done, total int)
}

func (p *progress) add() {
	if p.report == nil {
		return
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	p.done++
	p.report(p.done, p.total)
}
