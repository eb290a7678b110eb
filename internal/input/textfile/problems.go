package textfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
)

const (
	// MaxProblems is the most that one report lists.
	MaxProblems = 100
	// maxMessageLength keeps a message that quotes a huge value readable. It counts characters.
	maxMessageLength = 600
)

// Place is where something was written: a line of a file, or a flag.
type Place struct {
	Source string
	// Line is zero if the source has no lines.
	Line int
}

func (p Place) String() string {
	if p.Line == 0 {
		return p.Source
	}
	return fmt.Sprintf("%s:%d", p.Source, p.Line)
}

// Problem is one fault in a user's input.
type Problem struct {
	Place
	Message string
}

// Problems is all the faults of an input, as one error.
type Problems []Problem

// Add records a fault, unless err is nil or is recorded already. Each line of err becomes a problem.
func (ps *Problems) Add(at Place, err error) {
	if err == nil || len(*ps) > MaxProblems {
		return
	}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		problem := Problem{Place: at, Message: shortened(line)}
		if !slices.Contains(*ps, problem) {
			*ps = append(*ps, problem)
		}
	}
}

// shortened cuts the middle out of a long message, since the advice is at its end.
func shortened(message string) string {
	const kept = maxMessageLength / 2
	runes := []rune(message)
	if len(runes) <= maxMessageLength {
		return message
	}
	return string(runes[:kept]) + " ... " + string(runes[len(runes)-kept:])
}

// Full reports whether a report has no room for more, so that the search for faults can end.
func (ps Problems) Full() bool { return len(ps) >= MaxProblems }

// AnyAt reports whether a place has a problem.
func (ps Problems) AnyAt(at Place) bool {
	return slices.ContainsFunc(ps, func(p Problem) bool { return p.Place == at })
}

// Err returns the problems in the order of their places, or nil.
func (ps Problems) Err() error {
	if len(ps) == 0 {
		return nil
	}
	slices.SortStableFunc(ps, compareProblems)
	return ps
}

// compareProblems puts sources in falling order, so that a file comes before the flags, which start with a dash.
func compareProblems(a, b Problem) int {
	if a.Source != b.Source {
		return cmp.Compare(b.Source, a.Source)
	}
	return cmp.Compare(a.Line, b.Line)
}

func (ps Problems) Error() string {
	var lines []string
	for _, p := range ps[:min(len(ps), MaxProblems)] {
		lines = append(lines, setting.Printable(p.String()+": "+p.Message))
	}
	if ps.Full() {
		lines = append(lines, "there may be more; mend these first")
	}
	return strings.Join(lines, "\n")
}
