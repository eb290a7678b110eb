package presets

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// Read parses and checks a scenario. Its error lists every fault, each with the name and a line.
func Read(name string, r io.Reader, changes ...Change) (*Scenario, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", setting.Printable(name), err)
	}
	tables, problems := tomldoc.Parse(name, text)
	// Judging the rest of a newer file by this format would only mislead.
	if entry, found := tables[0].Find("version"); found {
		if version, err := scenarioKeys[0].Parse(entry.Value); err == nil && version.Int() > formatVersion {
			return nil, fmt.Errorf("%s: version: format %s is newer than this abrtui, which reads %d; upgrade abrtui",
				setting.Printable(entry.Place.String()), entry.Value, formatVersion)
		}
	}
	s := &Scenario{name: name, text: text}
	unreadable := problems
	s.top = tables[0]
	for _, table := range tables[1:] {
		problems.Add(table.Place, s.file(table))
	}
	return s.changed(changes, problems, unreadable)
}

var sections = []string{"link", "vc", "event", "expect", "defaults", "params"}

// file puts a table in its section.
func (d *document) file(table tomldoc.Table) error {
	section, name := setting.Fold(table.Path[0]), strings.Join(table.Path, ".")
	lists := map[string]*[]tomldoc.Table{"link": &d.links, "vc": &d.vcs, "event": &d.events, "expect": &d.expects}
	switch list := lists[section]; {
	case list != nil && len(table.Path) == 1:
		if *list = append(*list, table); !table.Repeated {
			return fmt.Errorf("[%s] needs double brackets: [[%[1]s]]", name)
		}
	case (section == "defaults" || section == "params") && table.Repeated:
		return fmt.Errorf("[[%s]] needs single brackets: [%[1]s]", name)
	case section == "defaults" && len(table.Path) == 1:
		d.defaults = table
	case section == "params" && len(table.Path) == 2:
		d.params = append(d.params, table)
	case section == "params" && len(table.Path) == 1:
		if len(table.Entries) > 0 {
			return errors.New("parameters belong to an algorithm; write, say, [params.erica]")
		}
	default:
		return setting.Unknown("table", name, sections)
	}
	return nil
}
