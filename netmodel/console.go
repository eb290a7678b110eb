package netmodel

import (
	"fmt"
	"strings"

	"github.com/abrtui/abrtui/netmodel/internal/console"
	"github.com/abrtui/abrtui/netmodel/units"
)

// PrintedLine is what an algorithm has given to the Print of its abr.Console.
type PrintedLine console.Line

// String gives the port and the text.
func (l PrintedLine) String() string {
	if l.LeftOut > 0 {
		return fmt.Sprintf("%s: %s (and %s left out)", l.Port, l.Text, units.Grouped(int64(l.LeftOut)))
	}
	return l.Port + ": " + l.Text
}

// Printed returns the lines that algorithms have printed after the first seen ones, in order of time,
// and how many there have been in all. Only the last 10,000 are kept.
func (n *Network) Printed(seen int) (lines []PrintedLine, total int) {
	kept, total := n.fabric.Consoles.Since(seen)
	for _, line := range kept {
		lines = append(lines, PrintedLine(line))
	}
	return lines, total
}

// Failure is the error of a run that an algorithm has ended through its abr.Console.
// The network has gone a little past that time, so only a new one can show how things stood then.
type Failure console.Failure

// Error adds the time and the port to the first line of the algorithm's error.
func (f *Failure) Error() string {
	first, rest, hasMore := strings.Cut(f.Err.Error(), "\n")
	first = fmt.Sprintf("%s, at %s on port %s", first, f.Time.Short(), f.Port)
	if hasMore {
		return first + "\n" + rest
	}
	return first
}

func (f *Failure) Unwrap() error { return f.Err }

// hearAlgorithms takes in what they have printed, and stops the network for good if one has panicked or failed.
func (n *Network) hearAlgorithms() error {
	consoles := &n.fabric.Consoles
	if consoles.Failure() != nil {
		n.fabric.Settle()
	}
	// Until then, a port that lags may have an earlier line, or an earlier failure.
	if n.fabric.IsSettled() {
		consoles.Gather()
	}
	if failure := consoles.Failure(); failure != nil {
		n.err = (*Failure)(failure)
	}
	if crash := n.fabric.Crashed(); crash != nil {
		n.err = crash
	}
	return n.err
}
