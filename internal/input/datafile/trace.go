package datafile

import (
	"errors"
	"fmt"
	"math"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	maxTraceLines = 2_000_000
	// maxEqualTimes makes the fastest millisecond 120 Gbps.
	maxEqualTimes = 10_000
)

// Trace reads a link trace in mahimahi's format: each line is a time, in milliseconds, at which the link may send
// 1,500 bytes. Its error is a textfile.Problems.
func Trace(name, text string) (netmodel.LinkTrace, error) {
	file := sheet{name: name, text: text}
	var trace netmodel.LinkTrace
	lastLine := 0
	for r, err := range file.rows() {
		if err != nil {
			return nil, err
		}
		trace, err = appendTime(trace, r.cells)
		if err != nil {
			return nil, file.fault(r.line, err)
		}
		lastLine = r.line
	}
	if len(trace) == 0 {
		return nil, file.fault(0, errors.New("the trace has no times; give one on each line, in milliseconds"))
	}
	if unit, found := file.unitInHeader(otherUnitsThanMilliseconds...); found {
		err := fmt.Errorf("the header says %q, but each line of a trace is a time in milliseconds", unit)
		return nil, file.fault(file.header.line, err)
	}
	if trace[len(trace)-1] == 0 {
		err := errors.New("the last time must be above 0, since the trace repeats from there")
		return nil, file.fault(lastLine, err)
	}
	return trace, nil
}

var otherUnitsThanMilliseconds = []string{
	"s", "sec", "secs", "seconds", "us", "µs", "μs", "usec", "microseconds", "ns", "nanoseconds",
	"bps", "kbps", "mbps", "gbps",
}

// appendTime adds the time of one row.
func appendTime(trace netmodel.LinkTrace, cells []string) (netmodel.LinkTrace, error) {
	at, err := parseTime(cells)
	count := len(trace)
	switch {
	case err != nil:
		return nil, err
	case count == maxTraceLines:
		return nil, fmt.Errorf("the trace is past the limit of %s times", units.Grouped(maxTraceLines))
	case count > 0 && at < trace[count-1]:
		return nil, fmt.Errorf("the time falls from %d to %d ms; a trace is in order of time",
			trace[count-1]/units.Millisecond, at/units.Millisecond)
	case count >= maxEqualTimes && at == trace[count-maxEqualTimes]:
		return nil, fmt.Errorf("past the limit of %s lines with the same time", units.Grouped(maxEqualTimes))
	}
	return append(trace, at), nil
}

func parseTime(cells []string) (units.Time, error) {
	if len(cells) > 1 {
		return 0, fmt.Errorf("the line has %d columns, but a trace has one: "+
			"a time in milliseconds at which the link may send 1,500 bytes", len(cells))
	}
	milliseconds, err := parseNumber(cells[0])
	switch {
	case err != nil:
		return 0, err
	case milliseconds != math.Trunc(milliseconds):
		return 0, fmt.Errorf("%q is not a whole number of milliseconds", cells[0])
	case milliseconds > float64(units.MaxTime/units.Millisecond):
		return 0, fmt.Errorf("%s ms is past the limit of %s; count from the trace's start", cells[0], units.MaxTime)
	}
	return units.Time(milliseconds) * units.Millisecond, nil
}
