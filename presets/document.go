package presets

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// document is a scenario as written, with the place of everything in it.
type document struct {
	top       tomldoc.Table
	defaults  tomldoc.Table
	params    []tomldoc.Table
	switches  []tomldoc.Table
	links     []tomldoc.Table
	hosts     []tomldoc.Table
	vps       []tomldoc.Table
	vcs       []tomldoc.Table
	workloads []tomldoc.Table
	events    []tomldoc.Table
	expects   []tomldoc.Table
	// files is empty once they have been taken up as scripts or data.
	files []tomldoc.Table
}

// newDocument sorts the tables of a file by what they are, and reports those that a scenario does not have.
func newDocument(file tomldoc.Document, problems *textfile.Problems) document {
	d := document{top: file.Top}
	d.top.Entries = slices.DeleteFunc(d.top.Entries, d.isEmptyList)
	for _, table := range file.Tables {
		problems.Add(table.Place, d.add(table))
	}
	return d
}

// isEmptyList recognises a line such as event = [], which is how TOML writes a list of no tables.
func (d *document) isEmptyList(entry tomldoc.Entry) bool {
	return entry.Items != nil && len(entry.Items) == 0 && d.list(setting.Fold(entry.Key)) != nil
}

// list returns the tables of a section that has double brackets, or nil for any other.
func (d *document) list(section string) *[]tomldoc.Table {
	switch section {
	case linkSection:
		return &d.links
	case switchSection:
		return &d.switches
	case hostSection:
		return &d.hosts
	case workloadSection:
		return &d.workloads
	case vpSection:
		return &d.vps
	case vcSection:
		return &d.vcs
	case eventSection:
		return &d.events
	case expectSection:
		return &d.expects
	case fileSection:
		return &d.files
	}
	return nil
}

// add puts a table in its section.
func (d *document) add(table tomldoc.Table) error {
	section := setting.Fold(table.Path[0])
	name := strings.Join(table.Path, ".")
	depth := len(table.Path)
	list := d.list(section)
	switch {
	case list != nil && depth == 1:
		*list = append(*list, table)
		if !table.Repeated {
			return fmt.Errorf("[%s] needs double brackets: [[%[1]s]]", name)
		}
	case (section == defaultsSection || section == paramsSection) && table.Repeated:
		return fmt.Errorf("[[%s]] needs single brackets: [%[1]s]", name)
	case section == defaultsSection && depth == 1:
		d.defaults = table
	case section == paramsSection && depth == 2:
		d.params = append(d.params, table)
	case section == paramsSection && depth == 1:
		if len(table.Entries) > 0 {
			return errors.New("parameters belong to an algorithm; write, say, [params.erica]")
		}
	default:
		known := []string{
			linkSection, vcSection, vpSection, eventSection, expectSection, defaultsSection, paramsSection, fileSection,
			switchSection, hostSection, workloadSection,
		}
		return setting.Unknown("table", name, known)
	}
	return nil
}

// clone returns a copy that changes can edit. They replace a table's entries as a whole, so those can be shared.
func (d *document) clone() document {
	copied := *d
	copied.params = slices.Clone(d.params)
	copied.links = slices.Clone(d.links)
	copied.switches = slices.Clone(d.switches)
	copied.hosts = slices.Clone(d.hosts)
	copied.workloads = slices.Clone(d.workloads)
	copied.vps = slices.Clone(d.vps)
	copied.vcs = slices.Clone(d.vcs)
	copied.events = slices.Clone(d.events)
	copied.expects = slices.Clone(d.expects)
	return copied
}

// tableGiving returns the table from which a VC or a workload takes a key: its own, unless only the defaults have it.
func (d *document) tableGiving(vc tomldoc.Table, key string) tomldoc.Table {
	if _, own := vc.Find(key); own {
		return vc
	}
	if _, inherited := d.defaults.Find(key); inherited {
		return d.defaults
	}
	return vc
}

// algorithmOf returns the name in the header of a [params.NAME].
func algorithmOf(params tomldoc.Table) string { return params.Path[1] }

// textOf returns the value of a key as it was written, or nothing.
func textOf(table tomldoc.Table, key setting.Key) string {
	entry, _ := table.Find(key.Name)
	return entry.Value
}

// valueOf returns the value of a key. It is zero if the key is absent or at fault, which the checker reports.
func valueOf(table tomldoc.Table, key setting.Key) setting.Value {
	entry, found := table.Find(key.Name)
	if !found {
		return setting.Value{}
	}
	value, _ := key.Parse(entry.Value)
	return value
}

func newEntry(key, value string, at textfile.Place) tomldoc.Entry {
	return tomldoc.Entry{Setting: setting.Setting{Key: key, Value: value}, Place: at}
}
