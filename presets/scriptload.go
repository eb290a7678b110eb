package presets

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// mostScripts bounds the time that a scenario can spend in their top levels, as it is read.
const mostScripts = 1000

// scriptLoader finds the script behind each mention in a scenario, and puts its name in the place of its path.
// From then on the scenario needs no file, and says nothing of the machine that it was read on.
type scriptLoader struct {
	scenario *Scenario
	scripts  *scripts
	problems *textfile.Problems
	// isFirstReading is true for the changes that come with a file, which are a command line's flags.
	isFirstReading bool
	// fresh holds the files that have been read, and have no name yet.
	fresh []freshScript
}

type freshScript struct {
	mention
	text string
}

// loadScripts reports whether every script is there, and sound.
func (s *Scenario) loadScripts(carried []carriedFile, isFirstReading bool, problems *textfile.Problems) bool {
	before := len(*problems)
	l := scriptLoader{scenario: s, scripts: &s.scripts, problems: problems, isFirstReading: isFirstReading}
	l.unpack(carried)

	mentions := s.scripts.wanted
	s.scripts.wanted = nil
	s.document.renameScripts(func(m mention) string {
		mentions = append(mentions, m)
		return m.path
	})
	for _, m := range mentions {
		problems.Add(m.at, l.read(m))
	}
	for _, file := range l.fresh {
		problems.Add(file.at, l.compile(file))
	}
	if len(*problems) > before || s.scriptFault != nil {
		return false
	}
	if len(mentions) > 0 {
		s.document.renameScripts(l.nameOf)
	}
	return true
}

// unpack takes up the scripts that the scenario carries. Tables of one name are its versions, in order.
func (l *scriptLoader) unpack(carried []carriedFile) {
	for i, file := range carried {
		switch {
		case l.scripts.refusal != nil:
			l.problems.Add(file.at, l.scripts.refusal)
			return
		case i == mostScripts:
			l.problems.Add(file.at, fmt.Errorf("past the limit of %d [[%s]] tables", mostScripts, fileSection))
			return
		default:
			algorithm := scriptAlgorithm{ScriptFile: ScriptFile{Name: file.name}}
			if at := l.scripts.index(file.name); at >= 0 {
				algorithm = l.scripts.all[at]
			}
			l.add(algorithm, file.text)
		}
	}
}

// add gives a script one more version. Only the first fault is reported, since each takes several lines.
func (l *scriptLoader) add(algorithm scriptAlgorithm, text string) {
	if l.scenario.scriptFault != nil {
		return
	}
	algorithm, l.scenario.scriptFault = algorithm.withVersion(text)
	l.scripts.put(algorithm)
}

// find returns the script that a mention means, if the scenario has it already.
func (l *scriptLoader) find(m mention) (found scriptAlgorithm, has bool) {
	byName := l.scripts.index(m.path)
	byPath := slices.IndexFunc(l.scripts.all, func(a scriptAlgorithm) bool { return a.Path == m.file() })
	// What was read earlier has been renamed, so that a name is the surer guide. A new path may look like any name.
	if byName >= 0 && (byPath < 0 || len(l.fresh) == 0) {
		return l.scripts.all[byName], true
	}
	if byPath >= 0 {
		return l.scripts.all[byPath], true
	}
	return scriptAlgorithm{}, false
}

func (l *scriptLoader) nameOf(m mention) string {
	if found, has := l.find(m); has {
		return found.Name
	}
	return m.path
}

// isFlag reports whether a mention comes from the command line that opens the scenario.
func (l *scriptLoader) isFlag(m mention) bool {
	return l.isFirstReading && m.isOutside(l.scenario)
}

// read gets the text of a script that the scenario lacks. A flag prefers the file to a copy that the scenario carries.
func (l *scriptLoader) read(m mention) error {
	if _, err := l.scenario.ownAlgorithms().Find(m.path); err == nil {
		return nil // The program has an algorithm of that name.
	}
	if l.scripts.refusal != nil {
		return l.scripts.refusal
	}
	found, has := l.find(m)
	isRead := slices.ContainsFunc(l.fresh, func(file freshScript) bool { return file.file() == m.file() })
	if isRead || has && (found.Path != "" || !l.isFlag(m)) {
		return nil
	}
	if len(l.scripts.all)+len(l.fresh) >= mostScripts {
		return fmt.Errorf("past the limit of %d scripts", mostScripts)
	}
	text, err := l.scenario.open.read(m.file())
	switch {
	case err == nil:
		l.fresh = append(l.fresh, freshScript{mention: m, text: text})
	case has && errors.Is(err, fs.ErrNotExist):
		return nil
	}
	return err
}

func (l *scriptLoader) compile(file freshScript) error {
	name, err := l.chooseName(file)
	if err != nil {
		return err
	}
	if l.scripts.index(name) >= 0 {
		// The file takes the place of all the versions that the scenario carries.
		d := l.scenario.edit()
		d.events = slices.DeleteFunc(d.events, func(event tomldoc.Table) bool { return reloads(event, name) })
	}
	l.add(scriptAlgorithm{ScriptFile: ScriptFile{Name: name, Path: file.file()}}, file.text)
	return nil
}

func reloads(event tomldoc.Table, name string) bool {
	c, _ := command.Parse(textOf(event, doKey)) // The checker reports a command that is at fault.
	return c.Verb == command.Reload && setting.Fold(c.Subject) == setting.Fold(name)
}

// chooseName returns the shortest end of a file's path that no other script has.
func (l *scriptLoader) chooseName(file freshScript) (string, error) {
	parts := strings.Split(filepath.ToSlash(file.file()), "/")
	for first := len(parts) - 1; first >= 0; first-- {
		name := strings.Join(parts[first:], "/")
		if l.isFree(name, file, first == 0) {
			return name, setting.CheckName(name)
		}
	}
	return "", fmt.Errorf("another script is called %s already; rename one", file.file())
}

// isFree reports whether a file may take a name. Of two paths that end alike, one that is no longer keeps its own.
func (l *scriptLoader) isFree(name string, file freshScript, isWholePath bool) bool {
	if at := l.scripts.index(name); at >= 0 {
		return l.scripts.all[at].Path == "" && l.isFlag(file.mention)
	}
	endsSo := func(other freshScript) bool {
		path := setting.Fold("/" + filepath.ToSlash(other.file()))
		return other.file() != file.file() && strings.HasSuffix(path, setting.Fold("/"+name))
	}
	return isWholePath || !slices.ContainsFunc(l.fresh, endsSo)
}
