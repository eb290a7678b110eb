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
	// Placement is that of each run; Single if empty, since the runs already fill the cores.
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

// Each calls job for 0 to jobs-1, and stops at the first error. A panic becomes an error, so that a server survives it.
func (p Pool) Each(ctx context.Context, jobs int, job func(ctx context.Context, i int) error) error {
	group, inner := errgroup.WithContext(ctx)
	group.SetLimit(max(1, p.Workers))
	var (
		lock sync.Mutex
		done int
	)
	for i := 0; i < jobs && inner.Err() == nil; i++ {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("a run crashed: %v", cause)
				}
			}()
			if err = job(inner, i); err == nil && p.Progress != nil {
				lock.Lock()
				defer lock.Unlock()
				done++
				p.Progress(done, jobs)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return context.Cause(ctx)
}
