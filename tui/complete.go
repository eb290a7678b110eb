package tui

import (
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// completions returns the text before the word being typed, and what that word could become.
func (m *model) completions(text string) (stem string, choices []string) {
	start := strings.LastIndexByte(text, ' ') + 1
	before, word := strings.Fields(text[:start]), text[start:]
	if key, _, isValue := strings.Cut(word, "="); isValue && len(before) > 0 {
		start += strings.LastIndexAny(word, "=,") + 1
		choices = m.valueChoices(before, key)
	} else {
		choices = m.wordChoices(before)
	}
	typed := strings.ToLower(text[start:])
	return text[:start], slices.DeleteFunc(choices, func(choice string) bool { return !strings.HasPrefix(strings.ToLower(choice), typed) })
}

func (m *model) portNames() (names []string) {
	for _, port := range m.now.Ports {
		names = append(names, command.Quote(port.Name))
	}
	return names
}

func (m *model) vcNames(wanted func(netmodel.Class) bool) (names []string) {
	for i := range m.now.VCs {
		if vc := &m.now.VCs[i]; (vc.State == netmodel.Running || vc.State == netmodel.Waiting) && wanted(vc.Class) {
			names = append(names, command.Quote(vc.Name))
		}
	}
	return names
}

func anyClass(netmodel.Class) bool { return true }

// splitVerb separates the words typed into a verb and those after it.
func splitVerb(words []string) (command.Verb, []string) {
	length := 1
	if first := strings.ToLower(words[0]); (first == "vc" || first == "cbr") && len(words) > 1 {
		length = 2
	}
	return command.Verb(strings.ToLower(strings.Join(words[:length], " "))), words[length:]
}

func (m *model) wordChoices(before []string) (choices []string) {
	if len(before) == 0 || len(before) == 1 && (before[0] == "vc" || before[0] == "cbr") {
		for _, form := range command.Forms() {
			if words := strings.Fields(string(form.Verb)); len(before) == 0 || words[0] == before[0] {
				choices = append(choices, words[len(before)])
			}
		}
		return slices.Compact(choices)
	}
	verb, rest := splitVerb(before)
	if len(rest) == 0 {
		return m.subjectChoices(verb)
	}
	for _, key := range m.keysOf(verb, rest[0]) {
		choices = append(choices, key.Name+"=")
	}
	if verb == command.SetLink && len(rest) == 1 {
		choices = append(choices, "down", "up")
	}
	return choices
}

func (m *model) subjectChoices(verb command.Verb) []string {
	switch verb {
	case command.AddVC:
		return []string{m.freeName("new")}
	case command.RemoveVC, command.SetVC:
		return m.vcNames(anyClass)
	case command.CBROn, command.CBROff:
		return m.vcNames(func(class netmodel.Class) bool { return class != netmodel.ABR })
	case command.CBRBurst, command.SetLink:
		return m.portNames()
	case command.Select:
		return append(m.vcNames(anyClass), m.portNames()...)
	case command.Algorithm:
		return m.algorithms().Names()
	case command.Fairness:
		key, _ := netmodel.NetworkKeys().Find("fairness")
		return slices.Clone(key.Words)
	case command.Admission:
		return []string{"on", "off"}
	case command.View:
		return command.Views()
	default:
		return nil
	}
}

func (m *model) keysOf(verb command.Verb, subject string) setting.Keys {
	switch verb {
	case command.AddVC, command.SetVC:
		return slices.DeleteFunc(netmodel.VCKeys(), func(key setting.Key) bool {
			_, changeable := netmodel.VCKeyScope(key.Name)
			return key.Name == "name" || verb == command.SetVC && !changeable
		})
	case command.CBRBurst:
		return setting.Keys{{Name: "rate"}, {Name: "for"}}
	case command.SetLink:
		return netmodel.PortKeys()
	case command.Algorithm:
		spec, _ := m.algorithms().Find(subject)
		return append(setting.Keys{{Name: "port"}}, spec.Params...)
	default:
		return nil
	}
}

func (m *model) valueChoices(before []string, name string) []string {
	verb, rest := splitVerb(before)
	key, _ := m.keysOf(verb, append(rest, "")[0]).Find(name)
	switch {
	case key.Name == "port":
		return m.portNames()
	case key.Name == "path" || key.Name == "from" || key.Name == "to":
		return slices.Clone(m.now.Switches)
	case key.Kind == setting.Bool:
		return []string{"true", "false"}
	}
	return slices.Clone(key.Words)
}
