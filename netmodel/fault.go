package netmodel

import (
	"errors"
	"fmt"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// maxFaults ends the search in a file that is wrong throughout.
const maxFaults = 100

// Section is a part of a Config.
type Section string

// The sections, named as in a scenario file.
const (
	InSettings  Section = ""
	InParams    Section = "params"
	InDefaults  Section = "defaults"
	InLinks     Section = "link"
	InSwitches  Section = "switch"
	InHosts     Section = "host"
	InWorkloads Section = "workload"
	InVPs       Section = "vp"
	InVCs       Section = "vc"
	InEvents    Section = "event"
)

// Fault is one thing wrong with a Config, and where it is.
type Fault struct {
	Section Section
	// Index is the place within Params, Links or any other list of the Config.
	Index int
	Cause setting.Error
}

func (f Fault) Error() string {
	switch f.Section {
	case InSettings:
		return f.Cause.Error()
	case InDefaults:
		return fmt.Sprintf("%s: %v", f.Section, f.Cause)
	default:
		return fmt.Sprintf("%s %d: %v", f.Section, f.Index+1, f.Cause)
	}
}

// faultList collects the first faults of a Config.
type faultList []Fault

func (l *faultList) add(section Section, index int, key string, err error) {
	if !l.full() {
		*l = append(*l, Fault{Section: section, Index: index, Cause: setting.Error{Key: key, Err: err}})
	}
}

func (l *faultList) addAll(section Section, index int, faults setting.Errors) {
	for _, fault := range faults {
		l.add(section, index, fault.Key, fault.Err)
	}
}

func (l *faultList) full() bool { return len(*l) >= maxFaults }

func joinFaults(faults []Fault) error {
	all := make([]error, len(faults))
	for i, fault := range faults {
		all[i] = fault
	}
	return errors.Join(all...)
}
