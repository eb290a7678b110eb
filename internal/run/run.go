// Package run drives a scenario's network in short steps, sampling it on the
// way. Live, headless and recorded runs all go through it, so they agree.
package run

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// A step should take about this long in real time, so that keys and interrupts are answered at once.
const (
	stepTime     = 20 * time.Millisecond
	shortestStep = units.Microsecond
	freshStep    = 500 * units.Microsecond // after a change, when the load is unknown
	longestStep  = 100 * units.Millisecond
	strideTime   = 50 * time.Millisecond

	// An advance visits every node, however short it is. So a large network gets more time, or it would do little else.
	stepTimePerNode   = 5 * time.Microsecond
	strideTimePerNode = 40 * time.Microsecond
)

// Throttle runs a piece of work, or refuses. A server uses it to share out and count processor time.
type Throttle func(work func()) error

// Do runs work through t; a nil Throttle runs it at once.
func (t Throttle) Do(work func()) error {
	if t == nil {
		work()
		return nil
	}
	return t(work)
}

// Options says how to run and what to collect. Only Prepare can change the outcome.
type Options struct {
	Placement netmodel.Placement
	Throttle  Throttle
	// Window is the time before the end that means cover; a tenth of the run if zero.
	Window units.Time
	// Interval is the time between samples; zero for none.
	Interval units.Time
	OnSample func(*netmodel.Sample) error
	// Prepare, if not nil, may change the network before it is built. Tests use it to put in a faulty algorithm.
	Prepare func(*netmodel.Config)
}

// Run is a scenario under way.
type Run struct {
	*netmodel.Network
	Scenario *presets.Scenario
	History  history.History
	// Commands are those applied from outside the scenario.
	Commands []command.Event

	options  Options
	sample   netmodel.Sample
	sampleAt units.Time
	step     units.Time
	marks    []netmodel.Snapshot // where a window may start
	markAt   units.Time
}

// Start builds the network. Close the run after use.
func Start(scenario *presets.Scenario, options Options) (*Run, error) {
	config := scenario.Config()
	if config.Placement = options.Placement; options.Prepare != nil {
		options.Prepare(&config)
	}
	network, err := netmodel.New(config)
	if err != nil {
		return nil, err
	}
	r := &Run{Network: network, Scenario: scenario, options: options, step: freshStep, sampleAt: units.Never}
	r.marks, r.markAt = []netmodel.Snapshot{{}}, max(1, scenario.Duration()/64)
	r.SetInterval(options.Interval)
	return r, nil
}

// SetInterval changes the time between samples, unless it is zero. A run's first sample is of time zero.
func (r *Run) SetInterval(interval units.Time) {
	if interval > 0 {
		r.options.Interval, r.sampleAt = interval, (r.Now()/interval+min(r.Now(), 1))*interval
	}
}

// Apply carries out a command now, and remembers it.
func (r *Run) Apply(c command.Command) error {
	err := r.Network.Apply(c)
	if err == nil {
		r.Commands = append(r.Commands, command.Event{At: r.Now(), Command: c})
	}
	return err
}

// Until runs to a time, or until ctx is done.
func (r *Run) Until(ctx context.Context, to units.Time) error {
	for r.Now() < to {
		if err := cmp.Or(context.Cause(ctx), r.StepHeadless(to)); err != nil {
			return err
		}
	}
	return nil
}

// Step runs toward a time, briefly enough that keys are answered between steps.
func (r *Run) Step(to units.Time) error {
	return r.work(to, stepTime+stepTimePerNode*time.Duration(r.Nodes()))
}

// StepHeadless is a longer Step, for runs that no one is steering. One that shares a server keeps to short ones.
func (r *Run) StepHeadless(to units.Time) error {
	if r.options.Throttle != nil {
		return r.Step(to)
	}
	return r.work(to, strideTime+strideTimePerNode*time.Duration(r.Nodes()))
}

func (r *Run) work(to units.Time, budget time.Duration) (err error) {
	refusal := r.options.Throttle.Do(func() {
		for began := time.Now(); err == nil && r.Now() < to && time.Since(began) < budget; {
			err = r.advance(to, budget)
		}
	})
	return cmp.Or(refusal, err)
}

func (r *Run) advance(to units.Time, budget time.Duration) error {
	if r.sampleAt == r.Now() {
		return r.takeSample()
	}
	from, began, windowAt := r.Now(), time.Now(), r.windowStart()
	if change := r.NextChange(); change <= from {
		r.step = min(r.step, freshStep)
	} else {
		to = min(to, change)
	}
	if windowAt > from {
		to = min(to, windowAt)
	}
	if err := r.Advance(min(to, from+r.step, r.sampleAt, r.markAt)); err != nil {
		return err
	}
	if took := time.Since(began); took > budget {
		r.step = max((r.Now() - from).Scale(float64(budget)/float64(2*took)), shortestStep)
	} else if took < budget/2 {
		r.step = min(max(r.step, 4*(r.Now()-from)), longestStep)
	}
	if r.Now() == r.markAt || r.Now() == windowAt {
		r.mark()
	}
	if r.Now() == r.sampleAt || r.options.Interval > 0 && r.Now() == r.Scenario.Duration() {
		return r.takeSample()
	}
	return nil
}

func (r *Run) windowStart() units.Time {
	return max(0, r.Scenario.Duration()-cmp.Or(r.options.Window, max(1, r.Scenario.Duration()/10)))
}

// mark remembers the counters. A run that ends early has no mark a tenth
// before its end, so marks at growing distances give it one that is near.
func (r *Run) mark() {
	r.marks = append(r.marks, r.Snapshot())
	if r.Now() == r.markAt {
		r.markAt += max(1, r.markAt/2)
	}
	for len(r.marks) > 2 && r.marks[1].Time <= r.Now()-cmp.Or(r.options.Window, r.Now()/10+1) {
		r.marks = slices.Delete(r.marks, 0, 1)
	}
}

func (r *Run) takeSample() error {
	r.Sample(&r.sample)
	r.History.Add(&r.sample)
	r.sampleAt = (r.Now()/r.options.Interval + 1) * r.options.Interval
	if r.options.OnSample != nil {
		return r.options.OnSample(&r.sample)
	}
	return nil
}

// Result is all that a report needs.
type Result struct {
	Window
	Title         string
	Partial       bool // the run stopped before its end
	InNetwork     map[netmodel.VCID]int64
	Phases        []netmodel.Phase
	PhasesOmitted int
	Refusals      []netmodel.Entry
	Frames        history.Frames
}

// Result describes the run so far.
func (r *Run) Result() Result {
	result := Result{
		Window: Window{End: r.Snapshot()}, Title: r.Scenario.Title(), Partial: r.Now() < r.Scenario.Duration(),
		InNetwork: r.Census(), Frames: r.History.Frames(),
	}
	for _, mark := range r.marks {
		if mark.Time <= r.Now()-cmp.Or(r.options.Window, max(1, r.Now()/10)) {
			result.Start = mark
		}
	}
	result.Phases, result.PhasesOmitted = r.Phases()
	entries, _ := r.Journal(0)
	result.Refusals = slices.DeleteFunc(entries, func(e netmodel.Entry) bool { return e.Refused == "" })
	return result
}

// Complete runs a scenario to its end. After an error, the result holds the run so far.
func Complete(ctx context.Context, scenario *presets.Scenario, options Options) (Result, error) {
	r, err := Start(scenario, options)
	if err != nil {
		return Result{}, err
	}
	defer r.Close()
	err = r.Until(ctx, scenario.Duration())
	return r.Result(), err
}
