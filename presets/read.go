package presets

import (
	"fmt"
	"io"
	"slices"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// These are netmodel's limits. They are checked here too, so that a file past one is refused at once.
const (
	maxLinksOrVCs      = 100_000
	maxSwitchesOrHosts = 10_000
)

// Read parses and checks a scenario. Its error lists every fault, each with the name and a line.
func Read(name string, r io.Reader, changes ...Change) (*Scenario, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", setting.Printable(name), err)
	}
	file := tomldoc.Parse(name, text,
		capOn(switchSection, maxSwitchesOrHosts, "switches"), capOn(hostSection, maxSwitchesOrHosts, "hosts"),
		capOn(linkSection, maxLinksOrVCs, "links"), capOn(vcSection, maxLinksOrVCs, "VCs"),
		capOn(workloadSection, maxLinksOrVCs, "workloads"))
	if err := checkVersion(file.Top); err != nil {
		return nil, err
	}
	problems := slices.Clone(file.Problems)
	s := &Scenario{name: name, text: text, document: newDocument(file, &problems)}
	s.apply(changes, &problems)
	if s.loadFiles(true, &problems) {
		s.check(file.Problems, &problems)
	}
	return s.unlessAtFault(problems)
}

func capOn(section string, limit int, plural string) tomldoc.Cap {
	err := fmt.Errorf("past the limit of %s %s", units.Grouped(int64(limit)), plural)
	return tomldoc.Cap{Table: section, Max: limit, Err: err}
}

// checkVersion refuses a file of a newer format, since judging the rest of it by this one would only mislead.
func checkVersion(top tomldoc.Table) error {
	if valueOf(top, versionKey).Int() <= formatVersion {
		return nil
	}
	place := setting.Printable(top.PlaceOf(versionKey.Name).String())
	return fmt.Errorf("%s: version: format %s is newer than this abrtui, which reads %d; upgrade abrtui",
		place, textOf(top, versionKey), formatVersion)
}
