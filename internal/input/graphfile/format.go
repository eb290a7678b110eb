package graphfile

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

type format int

const (
	unknownFormat format = iota
	graphML
	gml
	dot
)

var formatsByExtension = map[string]format{"graphml": graphML, "gml": gml, "dot": dot, "gv": dot}

// These match how a file starts, after any comments. No scenario starts so, since none of them is TOML.
var (
	gmlStart = regexp.MustCompile(`^(?i)(graph\s*\[|(creator|version|comment)\s+["\d])`)
	dotStart = regexp.MustCompile(`^(?i)(strict\s+)?(di)?graph(\s*\{|\s+[^\s=.\[])`)
)

// Extensions lists the usual ends of such files' names, without the dot.
func Extensions() []string { return slices.Sorted(maps.Keys(formatsByExtension)) }

// IsGraph reports whether a file is meant as GraphML, GML or DOT.
func IsGraph(name, text string) bool { return formatOf(name, text) != unknownFormat }

// formatOf trusts the text before the name, since standard input has none and GraphML is often saved as .gml or .xml.
func formatOf(name, text string) format {
	start := afterComments(text)
	switch {
	case strings.HasPrefix(start, "<?xml"), strings.HasPrefix(start, "<!"), strings.HasPrefix(start, "<graphml"):
		return graphML
	case gmlStart.MatchString(start):
		return gml
	case dotStart.MatchString(start):
		return dot
	}
	extension := strings.TrimPrefix(filepath.Ext(name), ".")
	return formatsByExtension[strings.ToLower(extension)]
}

func afterComments(text string) string {
	for {
		text = strings.TrimSpace(text)
		length := commentLength(text)
		if length == 0 {
			return text
		}
		text = text[length:]
	}
}

// commentLength returns the bytes of the comment with which a text starts, or zero. DOT has three kinds, and GML one.
func commentLength(text string) int {
	switch {
	case strings.HasPrefix(text, "#"), strings.HasPrefix(text, "//"):
		return lengthThrough(text, 1, "\n")
	case strings.HasPrefix(text, "/*"):
		return lengthThrough(text, len("/*"), "*/")
	}
	return 0
}

// lengthThrough counts to the end of the first mark after some bytes, or to the end of a text that has none.
func lengthThrough(text string, after int, mark string) int {
	if at := strings.Index(text[after:], mark); at >= 0 {
		return after + at + len(mark)
	}
	return len(text)
}
