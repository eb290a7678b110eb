package run

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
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
	// Window is the time before the end that means cover. Zero stands for a tenth of the run.
	Window units.Time
	// Interval is the time between samples. Zero takes none.
	Interval units.Time
	// OnSample, if not nil, sees each sample. It must not keep it, and its error stops the run.
	OnSample func(*netmodel.Sample) error
	// Prepare, if not nil, may change the network before it is built. Tests use it to put in a faulty algorithm.
	Prepare func(*netmodel.Config)
}
