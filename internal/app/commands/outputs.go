package commands

import (
	"bufio"
	"errors"
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/internal/host"
)

// outputs are the files that a command writes. All are opened before the work
// starts, so that a bad path costs no run; none replaces an earlier file until it is whole.
type outputs struct {
	app
	names  []string
	drafts []host.Draft
}

type stdoutDraft struct{ *bufio.Writer }

func (d stdoutDraft) Commit() error { return d.Flush() }
func (stdoutDraft) Discard()        {}

// open starts a file, or standard output for "-". For no name it returns nil.
func (o *outputs) open(name string) (draft host.Draft, err error) {
	switch {
	case name == "":
		return nil, nil
	case slices.Contains(o.names, name):
		return nil, fmt.Errorf("two outputs go to %s; give each its own file", name)
	case name == "-":
		draft = stdoutDraft{bufio.NewWriter(o.Stdout)}
	default:
		if draft, err = o.Files.Create(name); err != nil {
			return nil, err
		}
	}
	o.names, o.drafts = append(o.names, name), append(o.drafts, draft)
	return draft, nil
}

func (o *outputs) usesStdout() bool { return slices.Contains(o.names, "-") }

// commit puts each file in place. A draft that had an error in writing fails here too.
func (o *outputs) commit() error {
	var faults []error
	for _, draft := range o.drafts {
		faults = append(faults, draft.Commit())
	}
	return Failed(errors.Join(faults...))
}

func (o *outputs) discard() {
	for _, draft := range o.drafts {
		draft.Discard()
	}
}
