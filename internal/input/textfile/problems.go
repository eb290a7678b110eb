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
	MaxProblems      = 100
	maxMessageLength = 600
)

// Place is where something was written: a line of a file, or a flag.
type Place struct {
	Source string
	Line   int // zero if the source has no lines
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

// Add records a fault.
func (ps *Problems) Add(at Place, err error) {
	if err == nil || len(*ps) > MaxProblems {
		return
	}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		if runes := []rune(line); len(runes) > maxMessageLength {
			line = string(runes[:maxMessageLength/2]) + " ... " + string(runes[len(runes)-maxMessageLength/2:])
		}
		if p := (Problem{at, line}); !slices.Contains(*ps, p) {
			*ps = append(*ps, p)
		}
	}
}

// Err returns the problems in the order of their places, or nil.
func (ps Problems) Err() error {
	if len(ps) == 0 {
		return nil
	}
	slices.SortStableFunc(ps, func(a, b Problem) int { return cmp.Or(cmp.Compare(b.Source, a.Source), cmp.Compare(a.Line, b.Line)) })
	return ps
}

func (ps Problems) Error() string {
	var lines []string
	for _, p := range ps[:min(len(ps), MaxProblems)] {
		lines = append(lines, setting.Printable(p.String()+": "+p.Message))
	}
	if len(ps) >= MaxProblems {
		lines = append(lines, "there may be more; mend these first")
	}
	return strings.Join(lines, "\n")
}
