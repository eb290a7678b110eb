package presets

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// Change is an edit to a scenario.
type Change struct {
	apply func(*Scenario, *textfile.Problems)
}

// With returns a changed and checked copy.
func (s *Scenario) With(changes ...Change) (*Scenario, error) {
	if len(changes) == 0 {
		return s, nil
	}
	copied := *s
	for _, tables := range []*[]tomldoc.Table{&copied.params, &copied.links, &copied.vcs, &copied.events} {
		*tables = slices.Clone(*tables)
	}
	return copied.changed(changes, nil, nil)
}

// WithAlgorithms sets the algorithms that the scenario, and every copy made from it, may name.
// It must come before any other change that names one of them.
func WithAlgorithms(catalogue abr.Catalogue) Change {
	return Change{func(s *Scenario, _ *textfile.Problems) { s.catalogue = slices.Clone(catalogue) }}
}

// Set changes one key, given as KEY=VALUE; an empty value removes it. KEY is a
// top-level key, defaults.K, params.ALGORITHM.K, vc.NAME.K or link.SW1:SW2.K,
// with * for all VCs or links. Origin, such as a flag, names the change in errors.
func Set(origin, assignment string) Change {
	return Change{func(s *Scenario, problems *textfile.Problems) {
		s.text = ""
		at := textfile.Place{Source: origin}
		path, value, found := strings.Cut(assignment, "=")
		if !found {
			problems.Add(at, errors.New("write KEY=VALUE, such as defaults.rif=1"))
			return
		}
		tables, key, err := s.resolve(strings.TrimSpace(path), at)
		problems.Add(at, err)
		for _, table := range tables {
			assign(table, tomldoc.Entry{Setting: setting.Setting{Key: key, Value: strings.TrimSpace(value)}, Place: at}, rivals(table, key))
		}
	}}
}

// rivals returns the keys that say the same as key in another way, and must make way for it.
func rivals(table *tomldoc.Table, key string) []string {
	if len(table.Path) == 0 {
		return nil
	}
	return map[string][]string{
		"link.delay": {"length"}, "link.length": {"delay"}, "vc.path": {"from", "to"}, "vc.from": {"path"}, "vc.to": {"path"},
	}[setting.Fold(table.Path[0]+"."+key)]
}

func assign(table *tomldoc.Table, entry tomldoc.Entry, rivals []string) {
	is := func(keys ...string) func(tomldoc.Entry) bool {
		return func(e tomldoc.Entry) bool {
			return slices.ContainsFunc(keys, func(key string) bool { return setting.Fold(key) == setting.Fold(e.Key) })
		}
	}
	if setting.Fold(entry.Key) == "path" {
		entry.Items = setting.Value{Text: entry.Value}.Names()
	}
	entries := slices.DeleteFunc(slices.Clone(table.Entries), is(rivals...))
	switch at := slices.IndexFunc(entries, is(entry.Key)); {
	case entry.Value == "" && at >= 0:
		entries = slices.Delete(entries, at, at+1)
	case at >= 0:
		entries[at] = entry
	case entry.Value != "":
		entries = append(entries, entry)
	}
	table.Entries = entries
}

// resolve finds the tables that a dotted key is about. A name in the middle may hold dots itself.
func (s *Scenario) resolve(path string, at textfile.Place) (tables []*tomldoc.Table, key string, err error) {
	section, rest, dotted := strings.Cut(path, ".")
	if !dotted {
		return []*tomldoc.Table{&s.top}, path, nil
	}
	dot := strings.LastIndexByte(rest, '.')
	name, key := setting.Clean(rest[:max(dot, 0)]), rest[dot+1:]
	switch section = setting.Fold(section); {
	case section == "defaults":
		return []*tomldoc.Table{&s.defaults}, rest, nil
	case section != "params" && section != "vc" && section != "link":
		return nil, "", setting.Unknown("table", section, []string{"defaults", "params", "vc", "link"})
	case dot < 0:
		return nil, "", fmt.Errorf("write %s.NAME.KEY", section)
	case section == "params":
		table, err := s.paramsOf(name, at)
		return table, key, err
	}
	tables, err = s.named(section, name)
	return tables, key, err
}

func (s *Scenario) paramsOf(name string, at textfile.Place) ([]*tomldoc.Table, error) {
	catalogue := s.Algorithms()
	algorithm, err := catalogue.Find(name)
	if err != nil {
		return nil, err
	}
	for i, table := range s.params {
		if other, _ := catalogue.Find(table.Path[1]); other.Name == algorithm.Name {
			return []*tomldoc.Table{&s.params[i]}, nil
		}
	}
	s.params = append(s.params, tomldoc.Table{Path: []string{"params", algorithm.Name}, Place: at})
	return []*tomldoc.Table{&s.params[len(s.params)-1]}, nil
}

func (s *Scenario) named(section, name string) (tables []*tomldoc.Table, err error) {
	all, known := s.vcs, []string{}
	if section == "link" {
		all = s.links
	}
	for i, table := range all {
		value := func(key string) string { entry, _ := table.Find(key); return setting.Clean(entry.Value) }
		names := []string{value("name")}
		if section == "link" {
			names = []string{value("from") + ":" + value("to"), value("to") + ":" + value("from"), strconv.Itoa(i + 1)}
		}
		if known = append(known, names[0]); name == "*" || slices.Contains(names, name) {
			tables = append(tables, &all[i])
		}
	}
	if len(tables) == 0 {
		err = setting.Unknown("[["+section+"]]", name, known)
	}
	return tables, err
}

// At adds one event, given as "TIME COMMAND".
func At(origin, line string) Change {
	return Change{func(s *Scenario, problems *textfile.Problems) {
		s.addLine(textfile.Place{Source: origin}, line, problems)
	}}
}

// Script adds the events of a script: a TIME COMMAND on each line, and # before a comment line.
func Script(name string, r io.Reader) Change {
	const maxLines = 250_000
	text, err := textfile.Read(r)
	if strings.Count(text, "\n") > maxLines {
		text, err = "", fmt.Errorf("the script is past the limit of %d lines", maxLines)
	}
	return Change{func(s *Scenario, problems *textfile.Problems) {
		problems.Add(textfile.Place{Source: name}, err)
		number := 0
		for line := range strings.Lines(text) {
			number++
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' && len(*problems) < textfile.MaxProblems {
				s.addLine(textfile.Place{Source: name, Line: number}, withoutComment(line), problems)
			}
		}
	}}
}

// withoutComment cuts a trailing " # comment", except from a caption or between quotes.
func withoutComment(line string) string {
	for at := 1; at < len(line)-1; at++ {
		if line[at] == '#' && strings.ContainsAny(line[at-1:at], " \t") {
			if event, err := command.ParseEvent(line[:at]); err == nil && event.Command.Verb != command.Mark {
				return line[:at]
			}
			break
		}
	}
	return line
}

func (s *Scenario) addLine(at textfile.Place, line string, problems *textfile.Problems) {
	event, err := command.ParseEvent(line)
	if problems.Add(at, err); err == nil {
		s.addEvent(at, event)
	}
}

func (s *Scenario) addEvent(at textfile.Place, event command.Event) {
	s.text = ""
	s.events = append(s.events, tomldoc.Table{Path: []string{"event"}, Repeated: true, Place: at, Entries: []tomldoc.Entry{
		{Setting: setting.Setting{Key: "at", Value: event.At.String()}, Place: at},
		{Setting: setting.Setting{Key: "do", Value: event.Command.String()}, Place: at},
	}})
}

// Events adds the commands of a run, to save it. The scenario's expectations no longer hold, so they go.
func Events(events []command.Event) Change {
	return Change{func(s *Scenario, _ *textfile.Problems) {
		for _, event := range events {
			s.expects = nil
			s.addEvent(textfile.Place{Source: "the run"}, event)
		}
	}}
}

// WithoutEvent drops the event at an index of Config.Events.
func WithoutEvent(index int) Change {
	return Change{func(s *Scenario, _ *textfile.Problems) {
		s.text, s.expects, s.events = "", nil, slices.Delete(s.events, index, index+1)
	}}
}

// OnlyAlgorithm makes one algorithm run on every port for the whole run, whatever links and events say.
func OnlyAlgorithm(origin, name string) Change {
	return Change{func(s *Scenario, problems *textfile.Problems) {
		Set(origin, "algorithm="+name).apply(s, problems)
		Set(origin, "link.*.algorithm=").apply(s, problems)
		s.events = slices.DeleteFunc(s.events, func(table tomldoc.Table) bool {
			entry, _ := table.Find("do")
			c, _ := command.Parse(entry.Value)
			return c.Verb == command.Algorithm
		})
	}}
}

// LaterSeed adds to the seed, as it stands after the changes before this one.
func LaterSeed(offset int) Change {
	return Change{func(s *Scenario, problems *textfile.Problems) {
		if values, _ := Keys().Parse(s.top.Settings()); offset > 0 {
			Set("the seeds", "seed="+strconv.Itoa(values["seed"].Int()+offset)).apply(s, problems)
		}
	}}
}

// Within lowers the limits that the scenario, and its runs, must keep to.
func Within(limits netmodel.Limits) Change {
	return Change{func(s *Scenario, _ *textfile.Problems) { s.limits = limits }}
}
