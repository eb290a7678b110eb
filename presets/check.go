package presets

import (
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// A scenario that states no duration runs for at least shortestRun, and for runOn after its last change.
const (
	shortestRun = 2 * units.Second
	runOn       = units.Second
)

// check derives the network and the expectations from the document, and adds their faults to problems.
// Unreadable are the faults in the file's TOML, whose lines need no second report.
func (s *Scenario) check(unreadable textfile.Problems, problems *textfile.Problems) {
	c := checker{document: &s.document, unreadable: unreadable, problems: problems}
	paramTables, sharingParams := s.paramsByAlgorithm()
	c.paramTables = paramTables

	s.values = c.readTop()
	c.checkText(titleKey, s.values[titleKey.Name].Text)
	c.checkText(descriptionKey, s.Description())
	c.checkPaths()
	c.checkRivals(s.Algorithms())

	s.config = netmodel.Config{
		Settings:  networkSettings(s.values),
		Params:    paramsOf(paramTables),
		Defaults:  s.document.defaults.Settings(),
		Switches:  settingsOf(s.document.switches),
		Links:     settingsOf(s.document.links),
		Hosts:     settingsOf(s.document.hosts),
		VPs:       settingsOf(s.document.vps),
		VCs:       settingsOf(s.document.vcs),
		Workloads: settingsOf(s.document.workloads),
		Traces:    s.data.traces,
		Sizes:     s.data.sizes,
		Events:    c.readEvents(),
		Duration:  s.values[durationKey.Name].Time,
		OpenEnded: s.Endless(),
		Limits:    s.limits,
	}
	if s.Endless() {
		s.config.Duration = naturalEnd(&s.document, s.config.Events)
	}
	s.expectations = c.readExpectations()
	s.config.Rivals = append(s.rivals(), sharingParams...)
	s.warnings = c.checkNetwork(s.Config())
}

// checker reads the tables of a document, and reports each fault at its place.
type checker struct {
	document   *document
	unreadable textfile.Problems
	problems   *textfile.Problems
	// eventTables holds the table of each event that could be read.
	eventTables []tomldoc.Table
	// paramTables holds the table of each of the network's Params.
	paramTables []tomldoc.Table
}

func (c *checker) report(table tomldoc.Table, faults ...setting.Error) {
	for _, fault := range faults {
		// A fault that names no key is about what the table lacks, and the unread part may well have that.
		if fault.Key == "" && table.CutShort {
			continue
		}
		at := table.PlaceOf(fault.Key)
		if !c.unreadable.AnyAt(at) {
			c.problems.Add(at, fault)
		}
	}
}

func (c *checker) readTop() setting.Values {
	values, faults := Keys().Parse(c.document.top.Settings())
	c.report(c.document.top, faults...)
	return values
}

func (c *checker) checkText(key setting.Key, text string) {
	if err := setting.CheckText(text); err != nil {
		c.report(c.document.top, setting.Error{Key: key.Name, Err: err})
	}
}

// checkPaths refuses a path such as ["A,B", "C"]. No switch has a comma in its name, but
// netmodel is given the path as one text with commas, and would take it for A, B and C.
func (c *checker) checkPaths() {
	c.checkPath(c.document.defaults)
	for _, table := range slices.Concat(c.document.vps, c.document.vcs, c.document.workloads) {
		c.checkPath(table)
	}
}

func (c *checker) checkPath(table tomldoc.Table) {
	name, found := switchWithComma(table)
	if !found || c.problems.Full() {
		return
	}
	err := fmt.Errorf(`unknown switch %q; give each switch its own quotes, as in ["SW1", "SW2"]`, name)
	c.report(table, setting.Error{Key: pathKey.Name, Err: err})
}

func switchWithComma(table tomldoc.Table) (name string, found bool) {
	path, _ := table.Find(pathKey.Name)
	for _, name := range path.Items {
		if strings.Contains(name, ",") {
			return name, true
		}
	}
	return "", false
}

// readEvents returns the events that have no fault.
func (c *checker) readEvents() []command.Event {
	var events []command.Event
	for _, table := range c.document.events {
		if c.problems.Full() {
			break
		}
		event, faults := parseEvent(table)
		c.report(table, faults...)
		if len(faults) == 0 {
			events = append(events, event)
			c.eventTables = append(c.eventTables, table)
		}
	}
	return events
}

func parseEvent(table tomldoc.Table) (command.Event, setting.Errors) {
	values, faults := eventKeys.Parse(table.Settings())
	at := values[atKey.Name]
	do := values[doKey.Name]
	if len(faults) == 0 && (!at.Given || !do.Given) {
		faults.Addf("", `at or do is missing; write, say, at = "1s" and do = "vc remove a"`)
	}
	parsed, err := command.Parse(do.Text)
	if err != nil && do.Given {
		faults = append(faults, setting.Error{Key: doKey.Name, Err: err})
	}
	return command.Event{At: at.Time, Command: parsed}, faults
}

func (c *checker) checkNetwork(config netmodel.Config) []Warning {
	faults, warnings := config.Review()
	for _, fault := range faults {
		table := c.tableOf(fault)
		if _, misread := switchWithComma(table); misread && fault.Cause.Key == pathKey.Name {
			continue // This is not the path that the file gives, and checkPaths has reported that one.
		}
		c.report(table, fault.Cause)
	}
	var placed []Warning
	for _, warning := range warnings {
		placed = append(placed, c.place(warning))
	}
	return placed
}

func (c *checker) tableOf(fault netmodel.Fault) tomldoc.Table {
	switch fault.Section {
	case netmodel.InParams:
		return c.paramTables[fault.Index]
	case netmodel.InDefaults:
		return c.document.defaults
	case netmodel.InLinks:
		return c.document.links[fault.Index]
	case netmodel.InSwitches:
		return c.document.switches[fault.Index]
	case netmodel.InHosts:
		return c.document.hosts[fault.Index]
	case netmodel.InWorkloads:
		return c.document.tableGiving(c.document.workloads[fault.Index], fault.Cause.Key)
	case netmodel.InVPs:
		return c.document.vps[fault.Index]
	case netmodel.InEvents:
		return c.eventTables[fault.Index]
	case netmodel.InVCs:
		return c.document.tableGiving(c.document.vcs[fault.Index], fault.Cause.Key)
	default:
		return c.document.top
	}
}

func (c *checker) readExpectations() []expect.Expectation {
	var reader expect.Reader
	var expectations []expect.Expectation
	for _, table := range c.document.expects {
		if c.problems.Full() {
			break
		}
		rows, faults := reader.Read(table)
		c.report(table, faults...)
		expectations = append(expectations, rows...)
	}
	return expectations
}

// networkSettings picks from the top-level values those that the file gives for the network.
func networkSettings(values setting.Values) setting.List {
	var list setting.List
	for _, key := range netmodel.NetworkKeys() {
		if value := values[key.Name]; value.Given {
			list = append(list, setting.Setting{Key: key.Name, Value: value.Text})
		}
	}
	return list
}

func paramsOf(tables []tomldoc.Table) []netmodel.Params {
	var params []netmodel.Params
	for _, table := range tables {
		params = append(params, netmodel.Params{Algorithm: algorithmOf(table), Settings: table.Settings()})
	}
	return params
}

func settingsOf(tables []tomldoc.Table) []setting.List {
	lists := make([]setting.List, len(tables))
	for i, table := range tables {
		lists[i] = table.Settings()
	}
	return lists
}

// naturalEnd is the duration of a scenario that states none.
func naturalEnd(d *document, events []command.Event) units.Time {
	var last units.Time
	for _, event := range events {
		last = max(last, event.At)
	}
	for _, vc := range d.vcs {
		value := func(key setting.Key) setting.Value { return valueOf(d.tableGiving(vc, key.Name), key) }
		laterMembers := max(0, value(countKey).Number-1)
		lastStart := value(startKey).Time + value(staggerKey).Time.Scale(laterMembers)
		last = max(last, lastStart, value(stopKey).Time)
	}
	for _, workload := range d.workloads {
		for _, key := range []setting.Key{startKey, stopKey} {
			last = max(last, valueOf(d.tableGiving(workload, key.Name), key).Time)
		}
	}
	return min(max(shortestRun, last+runOn), units.MaxTime)
}
