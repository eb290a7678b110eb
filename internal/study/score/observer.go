package score

import (
	"cmp"
	"math"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// readingsPerRun is the least number of readings in a run that reaches its scenario's duration.
	readingsPerRun = 1000
	// Under a workload each reading must solve the targets afresh, and the penalty rests on none of them.
	readingsPerWorkload = 100
	// A live run may be scored long before that. So readings start this far apart, and spread out as it goes on.
	firstStep       = units.Millisecond
	readingsPerPast = 100
)

// observer reads a network once in each step of time. Evenly spaced readings could fall in time with a periodic
// source, and always see it on or always off. So each is a golden ratio further into its step than the last.
type observer struct {
	// longestStep gives the run its least number of readings.
	duration, longestStep units.Time
	// The next reading stands for the step that runs from stepStart. It is taken at next.
	stepStart, step, next units.Time
	// offset is how far into its step that is, as a fraction.
	offset float64

	last, present netmodel.Reading
	// windowGiven is true if the user chose when the late period starts.
	windowGiven bool
	lateFrom    units.Time
	// late is nil until its start.
	whole, late *period
	floors      queueFloors
}

// newObserver takes a window of zero for the default.
func newObserver(duration, window units.Time, readings int) *observer {
	o := &observer{
		duration:    duration,
		longestStep: duration / units.Time(readings),
		windowGiven: window != 0,
		lateFrom:    duration - cmp.Or(window, duration/2),
		whole:       newPeriod(netmodel.Snapshot{}),
	}
	if o.lateFrom <= 0 {
		o.late = o.whole
	}
	o.planNext()
	return o
}

func (o *observer) planNext() {
	o.stepStart += o.step
	o.step = max(1, min(o.longestStep, max(firstStep, o.stepStart/readingsPerPast)))
	_, o.offset = math.Modf(o.offset + math.Phi)
	o.next = o.stepStart + max(1, o.step.Scale(o.offset))
}

// Next implements run.Observer.
func (o *observer) Next() units.Time {
	if o.late == nil {
		return min(o.next, o.lateFrom)
	}
	return o.next
}

// Observe implements run.Observer.
func (o *observer) Observe(network *netmodel.Network) {
	o.last, o.present = o.present, o.last
	network.Read(&o.present)

	// The extra reading at the start of the late period stands for no step.
	var step units.Time
	if network.Now() == o.next {
		step = o.step
		o.planNext()
	}
	o.whole.add(&o.last, &o.present, step)
	o.floors.add(&o.present)
	switch {
	case o.late == nil && network.Now() == o.lateFrom:
		o.late = o.whole.fork(network.Snapshot())
	case o.late != nil && o.late != o.whole:
		o.late.add(&o.last, &o.present, step)
	}
}

// periodFor chooses the time that the means cover. A network that never changes is judged once it has had time to
// settle. In any other, following the changes is the test, and the end of the run may well be idle.
func (o *observer) periodFor(now *netmodel.Snapshot) *period {
	// A transfer counts as a change even if it does not end, so that all algorithms are judged over the same time.
	isTransfer := func(vc netmodel.VCState) bool { return vc.Size > 0 }
	changes := now.Phase.Start > 0 || now.Phase.Moving || slices.ContainsFunc(now.VCs, isTransfer)
	if o.late == nil || now.Time < o.duration || (changes && !o.windowGiven) {
		return o.whole
	}
	return o.late
}
