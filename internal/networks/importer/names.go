package importer

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/abrtui/abrtui/internal/input/graphfile"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// longestLabel leaves a name room for the number that tells it from another.
const longestLabel = setting.MaxNameLength - len(" 10000")

// withoutSeparators replaces what has a meaning in the names of ports, in paths and in patterns.
var withoutSeparators = strings.NewReplacer(",", " ", "*", " ", ":", "-", "/", "-", "@", "-")

// plainText returns one short line with nothing in it that could steer a terminal, or that cannot be seen.
func plainText(text string) string {
	visible := strings.Map(func(r rune) rune {
		// Some scripts are spelt with the two joiners.
		isHidden := unicode.Is(unicode.Cf, r) && !unicode.Is(unicode.Join_Control, r)
		if isHidden || setting.CheckText(string(r)) != nil {
			return ' '
		}
		return r
	}, text)
	runes := []rune(setting.Clean(strings.Join(strings.Fields(visible), " ")))
	return setting.Clean(string(runes[:min(len(runes), longestLabel)]))
}

// labelOf returns what a file calls a node.
func labelOf(node graphfile.Node) string {
	label, hasLabel := node.First(labelNames...)
	// The Topology Zoo gives the points where a line forks no label, or Python's word for none.
	if _, isJunction := node.First(junctionNames...); isJunction && (!hasLabel || label.Text == "None") {
		return "junction"
	}
	return cmp.Or(label.Text, node.ID)
}

// switchNames gives each node a name of its own that a scenario can use.
func (im *importer) switchNames() []string {
	var names, altered []string
	for _, node := range im.graph.Nodes {
		label := labelOf(node)
		name := cmp.Or(plainText(withoutSeparators.Replace(label)), "node")
		if name != setting.Clean(label) {
			altered = append(altered, quoted(name))
		}
		names = append(names, name)
	}
	if len(altered) > 0 {
		im.note("%s changed to make a name: %s", counted(len(altered), "label is", "labels are"), someOf(altered))
	}
	if numbered := numberRepeats(names); len(numbered) > 0 {
		im.note("%s numbered: %s", counted(len(numbered), "repeated label is", "repeated labels are"), someOf(numbered))
	}
	return names
}

// numberRepeats numbers the second and later uses of each name, and returns the new names in quotes.
func numberRepeats(names []string) []string {
	isTaken := map[string]bool{}
	for _, name := range names {
		isTaken[name] = true
	}
	lastNumbers := map[string]int{}
	var numbered []string
	for i, name := range names {
		if lastNumbers[name] == 0 {
			lastNumbers[name] = 1
			continue
		}
		// Another node's own label may be "A 2" already.
		for isTaken[names[i]] {
			lastNumbers[name]++
			names[i] = name + " " + strconv.Itoa(lastNumbers[name])
		}
		isTaken[names[i]] = true
		numbered = append(numbered, quoted(names[i]))
	}
	return numbered
}
