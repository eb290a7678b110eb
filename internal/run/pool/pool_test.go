package pool_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestEveryJobRunsOnceAndIsReportedInTurn(t *testing.T) {
	const jobs = 5
	var reports []string
	workers := pool.Pool{Workers: 3, Progress: func(done, total int) {
		reports = append(reports, fmt.Sprintf("%d/%d", done, total))
	}}
	calls := make([]int, jobs)
	err := workers.Each(t.Context(), jobs, func(_ context.Context, i int) error {
		calls[i]++
		return nil
	})
	if err != nil || !slices.Equal(calls, []int{1, 1, 1, 1, 1}) {
		t.Errorf("the jobs ran %v times, with the error %v", calls, err)
	}
	if want := []string{"1/5", "2/5", "3/5", "4/5", "5/5"}; !slices.Equal(reports, want) {
		t.Errorf("the progress was %v; want %v", reports, want)
	}
}

func TestAsManyJobsRunAtOnceAsThereAreWorkers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var started atomic.Int32
		release := make(chan struct{})
		finished := make(chan error)
		go func() {
			finished <- pool.Pool{Workers: 3}.Each(t.Context(), 10, func(context.Context, int) error {
				started.Add(1)
				<-release
				return nil
			})
		}()
		synctest.Wait()
		if started.Load() != 3 {
			t.Errorf("%d jobs are running; want 3", started.Load())
		}
		close(release)
		if err := <-finished; err != nil {
			t.Error(err)
		}
	})
}

func TestTheFirstErrorCancelsTheOtherJobs(t *testing.T) {
	errFirst := errors.New("the first error")
	var started atomic.Int32
	err := pool.Pool{Workers: 2}.Each(t.Context(), 100, func(ctx context.Context, i int) error {
		started.Add(1)
		if i == 1 {
			return errFirst
		}
		<-ctx.Done()
		return ctx.Err()
	})
	// One more job may already have been waiting for a worker.
	if !errors.Is(err, errFirst) || started.Load() > 3 {
		t.Errorf("%d jobs started, and the error is %v", started.Load(), err)
	}
}

func TestACancelledPoolStartsNothingAndSaysWhy(t *testing.T) {
	errStop := errors.New("stop")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(errStop)
	err := pool.Pool{}.Each(ctx, 3, func(context.Context, int) error {
		t.Error("a job started")
		return nil
	})
	if !errors.Is(err, errStop) {
		t.Errorf("the error is %v", err)
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	err := pool.Pool{}.Each(t.Context(), 1, func(context.Context, int) error { panic("out of range") })
	testnet.Fails(t, err, "a run crashed", "out of range")
}

func TestEachRunHasOneGoroutineUnlessThePoolSaysOtherwise(t *testing.T) {
	options := pool.Pool{Window: units.Second}.Options(units.Millisecond)
	if options.Placement != netmodel.Single || options.Window != units.Second || options.Interval != units.Millisecond {
		t.Errorf("the options are %+v", options)
	}
	if got := (pool.Pool{Placement: netmodel.Auto}).Options(0).Placement; got != netmodel.Auto {
		t.Errorf("the placement is %q", got)
	}
}
