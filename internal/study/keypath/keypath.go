// Package keypath finds the declarations behind the dotted keys of --set and --vary, such as vc.far.rif.
package keypath

import (
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/script"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
)

// Section is the table of a scenario that a key is in.
type Section string

// The sections.
const (
	Top      Section = ""
	Defaults Section = "defaults"
	Params   Section = "params"
	VC       Section = "vc"
	Link     Section = "link"
	VP       Section = "vp"
	Host     Section = "host"
	Switch   Section = "switch"
	Workload Section = "workload"
)

// Sections lists those that have a name.
func Sections() []Section { return []Section{Defaults, Params, VC, Link, VP, Host, Switch, Workload} }

// HasSubject reports whether a name, such as that of a VC, stands between the section and the key.
func (s Section) HasSubject() bool { return s != Defaults && slices.Contains(Sections(), s) }

// Path is a dotted key, taken apart.
type Path struct {
	Section Section
	// Subject picks a table of the section. It may hold dots itself.
	Subject string
	Key     string
}

// Parse takes a key apart. It accepts any text, even a key that is only half typed.
func Parse(dotted string) Path {
	section, rest, hasSection := strings.Cut(dotted, ".")
	if !hasSection {
		return Path{Key: dotted}
	}
	path := Path{Section: Section(setting.Fold(section)), Key: rest}
	if dot := strings.LastIndexByte(rest, '.'); dot >= 0 && path.Section.HasSubject() {
		path.Subject = setting.Clean(rest[:dot])
		path.Key = rest[dot+1:]
	}
	return path
}

// Keys declares all the keys of the path's table. There are none for an unknown table.
func (p Path) Keys(algorithms abr.Catalogue) setting.Keys {
	switch p.Section {
	case Top:
		return presets.Keys()
	case Defaults, VC:
		return netmodel.VCKeys()
	case Link:
		return netmodel.LinkKeys()
	case VP:
		return netmodel.VPKeys()
	case Host:
		return netmodel.HostKeys()
	case Switch:
		return netmodel.SwitchKeys()
	case Workload:
		return netmodel.WorkloadKeys()
	case Params:
		spec, _ := algorithms.Find(p.Subject) // An unknown algorithm has no parameters.
		keys := spec.Params
		for _, other := range algorithms {
			// A stem stands for every script that has it, even if it names another algorithm too.
			isScript := script.IsPath(other.Name) && other.Name != spec.Name
			if isScript && setting.Fold(script.Stem(other.Name)) == setting.Fold(p.Subject) {
				keys = slices.Concat(keys, other.Params)
			}
		}
		return keys
	default:
		return nil
	}
}

// Declaration finds the path's own key.
func (p Path) Declaration(algorithms abr.Catalogue) (setting.Key, bool) {
	return p.Keys(algorithms).Find(p.Key)
}
