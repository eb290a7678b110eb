package presets

import (
	"strings"

	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/internal/script"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// renamer returns what is to stand in the place of a mention.
type renamer func(mention) string

// inText renames the algorithm in one kind of text, such as a command.
type inText func(text string, rename func(path string) string) string

// renameScripts puts every mention of a script through a renamer.
func (d *document) renameScripts(rename renamer) {
	renameIn(&d.top, algorithmKey.Name, asName, rename)
	renameIn(&d.top, rivalsKey.Name, asNames, rename)
	for i := range d.links {
		renameIn(&d.links[i], algorithmKey.Name, asName, rename)
	}
	for i := range d.hosts {
		renameIn(&d.hosts[i], algorithmKey.Name, asName, rename)
	}
	for i := range d.events {
		renameIn(&d.events[i], doKey.Name, asCommand, rename)
	}
	for i := range d.expects {
		for _, key := range assignmentKeys {
			renameIn(&d.expects[i], key, asAssignment, rename)
		}
		renameIn(&d.expects[i], "events", asEvent, rename)
	}
}

// renameIn renames the scripts in one key of a table, whether that has one text or a list.
func renameIn(table *tomldoc.Table, key string, within inText, rename renamer) {
	entry, found := table.Find(key)
	if !found || !strings.Contains(strings.ToLower(entry.Value), script.Extension) {
		return
	}
	renamePath := func(path string) string { return rename(mention{path: setting.Clean(path), at: entry.Place}) }
	assign(table, withEachText(entry, func(text string) string { return within(text, renamePath) }), nil)
}

func asName(name string, rename func(string) string) string {
	if script.IsPath(name) {
		return rename(name)
	}
	return name
}

func asNames(list string, rename func(string) string) string {
	names := strings.Split(list, ",")
	for i, name := range names {
		names[i] = asName(name, rename)
	}
	return strings.Join(names, ",")
}

func asAssignment(assignment string, rename func(string) string) string {
	key, value, _ := strings.Cut(assignment, "=")
	target, err := parseAddress(strings.TrimSpace(key))
	if err != nil || setting.Fold(target.key) != algorithmKey.Name || !script.IsPath(value) {
		return assignment
	}
	return key + "=" + rename(value)
}

func asCommand(text string, rename func(string) string) string {
	c, err := command.Parse(text) // The checker reports a command that is at fault.
	if err != nil || !namesScript(c) {
		return text
	}
	c.Subject = rename(c.Subject)
	return c.String()
}

func asEvent(line string, rename func(string) string) string {
	event, err := command.ParseEvent(line)
	if err != nil || !namesScript(event.Command) {
		return line
	}
	event.Command.Subject = rename(event.Command.Subject)
	return event.String()
}

func namesScript(c command.Command) bool {
	return (c.Verb == command.Algorithm || c.Verb == command.Reload) && script.IsPath(c.Subject)
}
