package presets

import (
	"errors"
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

const defaultDuration = 2 * units.Second

var eventKeys = setting.Keys{{Name: "at", Kind: setting.Time}, {Name: "do", Kind: setting.Text}}

// changed applies changes to s, which must be a fresh copy, and checks the result.
func (s *Scenario) changed(changes []Change, problems, unreadable textfile.Problems) (*Scenario, error) {
	for _, change := range changes {
		change.apply(s, &problems)
	}
	found := s.check()
	for _, problem := range found {
		// A key on a line that could not be read is not really missing.
		if len(unreadable) == 0 || !strings.Contains(problem.Message, "missing") && !strings.Contains(problem.Message, "there is no") && !strings.Contains(problem.Message, "no route") {
			problems.Add(problem.Place, errors.New(problem.Message))
		}
	}
	if err := problems.Err(); err != nil {
		return nil, err
	}
	return s, nil
}

func report(problems *textfile.Problems, table tomldoc.Table, faults setting.Errors) {
	for _, fault := range faults {
		problems.Add(table.PlaceOf(fault.Key), fault)
	}
}

// check derives the network from the document.
func (s *Scenario) check() (problems textfile.Problems) {
	var faults setting.Errors
	s.values, faults = Keys().Parse(s.top.Settings())
	report(&problems, s.top, faults)
	for key, text := range map[string]string{"title": s.values["title"].Text, "description": s.Description()} {
		if err := setting.CheckText(text); err != nil {
			problems.Add(s.top.PlaceOf(key), setting.Error{Key: key, Err: err})
		}
	}
	s.config = netmodel.Config{Defaults: s.defaults.Settings(), Links: settingsOf(s.links), VCs: settingsOf(s.vcs), Limits: s.limits}
	for _, key := range netmodel.NetworkKeys() {
		if value := s.values[key.Name]; value.Given {
			s.config.Settings = append(s.config.Settings, setting.Setting{Key: key.Name, Value: value.Text})
		}
	}
	for _, table := range s.params {
		s.config.Params = append(s.config.Params, netmodel.Params{Algorithm: table.Path[1], Settings: table.Settings()})
	}
	events := s.readEvents(&problems)
	if s.config.Duration = s.values["duration"].Time; s.Endless() {
		s.config.Duration = s.naturalEnd()
	}
	for _, fault := range s.Config().Validate() {
		problems.Add(s.placeOf(fault, events), fault.Cause)
	}
	s.expectations = nil
	for _, table := range s.expects {
		e, faults := expect.Parse(table)
		if report(&problems, table, faults); len(problems) >= textfile.MaxProblems {
			break
		}
		s.expectations = append(s.expectations, e)
	}
	return problems
}

func settingsOf(tables []tomldoc.Table) []setting.List {
	lists := make([]setting.List, len(tables))
	for i, table := range tables {
		lists[i] = table.Settings()
	}
	return lists
}

// readEvents fills in the events that parse, and returns their tables.
func (s *Scenario) readEvents(problems *textfile.Problems) (tables []tomldoc.Table) {
	for _, table := range s.events {
		v, faults := eventKeys.Parse(table.Settings())
		if len(faults) == 0 && (!v["at"].Given || !v["do"].Given) {
			faults.Addf("", `at or do is missing; write, say, at = "1s" and do = "vc remove a"`)
		}
		c, err := command.Parse(v["do"].Text)
		if err != nil && v["do"].Given {
			faults = append(faults, setting.Error{Key: "do", Err: err})
		}
		if report(problems, table, faults); len(faults) == 0 {
			s.config.Events, tables = append(s.config.Events, command.Event{At: v["at"].Time, Command: c}), append(tables, table)
		} else if len(*problems) >= textfile.MaxProblems {
			break
		}
	}
	return tables
}

func (s *Scenario) naturalEnd() units.Time {
	var last units.Time
	for _, event := range s.config.Events {
		last = max(last, event.At)
	}
	for _, vc := range s.vcs {
		value := func(key string, kind setting.Kind) setting.Value {
			entry, found := vc.Find(key)
			if !found {
				if entry, found = s.defaults.Find(key); !found {
					return setting.Value{}
				}
			}
			v, _ := setting.Key{Kind: kind}.Parse(entry.Value) // Validate reports the faults
			return v
		}
		spread := value("stagger", setting.Time).Time.Scale(max(0, value("count", setting.Integer).Number-1))
		last = max(last, value("start", setting.Time).Time+spread, value("stop", setting.Time).Time)
	}
	return min(max(defaultDuration, last+units.Second), units.MaxTime)
}

func (s *Scenario) placeOf(fault netmodel.Fault, events []tomldoc.Table) textfile.Place {
	key := fault.Cause.Key
	switch fault.Section {
	case netmodel.InParams:
		return s.params[fault.Index].PlaceOf(key)
	case netmodel.InDefaults:
		return s.defaults.PlaceOf(key)
	case netmodel.InLinks:
		return s.links[fault.Index].PlaceOf(key)
	case netmodel.InEvents:
		return events[fault.Index].PlaceOf(key)
	case netmodel.InVCs:
		tables := []tomldoc.Table{s.vcs[fault.Index], s.defaults}
		has := func(t tomldoc.Table) bool { _, found := t.Find(key); return found }
		return tables[max(0, slices.IndexFunc(tables, has))].PlaceOf(key)
	default:
		return s.top.PlaceOf(key)
	}
}
