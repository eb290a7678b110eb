package netmodel

import (
	"fmt"
	"maps"
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/flowsize"
	"github.com/abrtui/abrtui/netmodel/internal/linktrace"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// LinkTrace lists the times at which a link may send 1,500 bytes, in whole milliseconds and in order.
// Equal times add up, to at most 10,000. A chance that is not used is lost, and the trace loops at its last time.
type LinkTrace []units.Time

// SizeCDF is a cumulative distribution of the sizes of transfers, linear between its points. Neither field
// may fall, and the last Fraction is 1. All of the first point's Fraction has that size,
// and a step is two points with the same Bytes.
type SizeCDF []SizePoint

// SizePoint says what Fraction of the transfers have at most so many Bytes.
type SizePoint = flowsize.Point

// Mean returns the mean size, in bytes.
func (c SizeCDF) Mean() float64 { return flowsize.CDF(c).Mean() }

// data finds the traces and the distributions that the keys of a Config name.
type data struct {
	traces map[string]LinkTrace
	sizes  map[string]SizeCDF
	// checked holds each trace that has been asked for, since many links may follow one.
	checked map[string]*linktrace.Trace
}

func newData(c Config) *data {
	return &data{traces: c.Traces, sizes: c.Sizes, checked: map[string]*linktrace.Trace{}}
}

func (d *data) trace(name string) (*linktrace.Trace, error) {
	if trace := d.checked[name]; trace != nil {
		return trace, nil
	}
	times, found := d.traces[name]
	if !found {
		return nil, setting.Unknown("trace", name, slices.Sorted(maps.Keys(d.traces)))
	}
	trace, err := linktrace.New(times)
	if err != nil {
		return nil, fmt.Errorf("the trace %q: %w", name, err)
	}
	d.checked[name] = trace
	return trace, nil
}

func (d *data) distribution(name string) (flowsize.CDF, error) {
	points, found := d.sizes[name]
	if !found {
		return nil, setting.Unknown("distribution of sizes", name, slices.Sorted(maps.Keys(d.sizes)))
	}
	cdf := flowsize.CDF(slices.Clone(points))
	if err := cdf.Check(); err != nil {
		return nil, fmt.Errorf("the distribution %q: %w", name, err)
	}
	return cdf, nil
}
