// Package tomldoc reads TOML as tables of textual settings that remember their lines.
//
// The parsing is done by BurntSushi/toml. That library stops at the first fault, gives no
// line for a key and sets no limits, so a document goes through these steps:
//
//  1. straighten mends what pasting from a slide does to quotes and spaces.
//  2. split cuts the text at its table headers, and checks the limits before anything is decoded.
//  3. decodeHeader and decodePairs give each section to the library, and find the line of each key.
//  4. A builder files the keys in tables, and refuses whatever is defined twice.
//
// Going section by section lets the reading carry on after a fault, and keeps little in memory.
package tomldoc

import (
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// Entry is one key and its value.
type Entry struct {
	setting.Setting
	// Items is nil unless the value is an array. Value then holds the items joined by commas.
	Items []string
	Place textfile.Place
}

// Table is the top level, a [table] or one [[element]].
type Table struct {
	// Path is the table's dotted name, which is empty for the top level. Tables may share it.
	Path []string
	// Repeated is true for an element of an array of tables.
	Repeated bool
	// CutShort is true if a fault stopped the reading inside the table, so that it may
	// seem to lack what the file does have. The top level is cut short with any other table.
	CutShort bool
	Place    textfile.Place
	Entries  []Entry
}

// Settings returns the table's keys and values.
func (t Table) Settings() setting.List {
	list := make(setting.List, len(t.Entries))
	for i, entry := range t.Entries {
		list[i] = entry.Setting
	}
	return list
}

// Find returns the last entry of a key, in any case.
func (t Table) Find(key string) (Entry, bool) {
	folded := setting.Fold(key)
	for _, entry := range slices.Backward(t.Entries) {
		if setting.Fold(entry.Key) == folded {
			return entry, true
		}
	}
	return Entry{}, false
}

// PlaceOf returns where a key stands, or else where the table does.
func (t Table) PlaceOf(key string) textfile.Place {
	if entry, found := t.Find(key); found {
		return entry.Place
	}
	return t.Place
}

// Document is as much of a file as could be read.
type Document struct {
	Top Table
	// Tables are in the order of the file.
	Tables []Table
	// Problems are the lines that are not TOML, or are past a limit. A value that only lacks
	// its quotes is in its table all the same, so that nothing else is blamed for its absence.
	Problems textfile.Problems
}

// Parse reads a document, and reports as many of its faults as it can. Source names it in places.
func Parse(source, text string) Document {
	sections, excess := split(straighten(text))
	r := reader{builder: newBuilder(source), headers: map[string][]string{}}
	complete := r.readSections(sections)
	if complete && excess != nil {
		r.builder.report(excess.line, excess)
		complete = false
	}
	return r.builder.document(complete)
}

// reader passes the sections of a document from the library to a builder.
type reader struct {
	builder *builder
	// headers remembers the path of each header line, since a large file repeats a few many times.
	headers map[string][]string
}

// readSections reports whether it came to the end.
func (r *reader) readSections(sections []section) bool {
	for _, section := range sections {
		if section.header.text != "" && !r.readHeader(section.header) {
			return false
		}
		if !r.readBody(section.body) {
			return false
		}
	}
	return true
}

// readHeader reports whether the reading can go on.
func (r *reader) readHeader(header span) bool {
	path, known := r.headers[header.text]
	if !known {
		var err error
		path, err = decodeHeader(header)
		if err != nil {
			fault := explain(header, err)
			r.builder.report(fault.line, fault.err)
			return false
		}
		r.headers[header.text] = path
	}
	r.builder.openSection(path, isArrayHeader(header), header.line)
	return true
}

// readBody reports whether the reading can go on.
func (r *reader) readBody(body span) bool {
	if strings.Trim(body.text, " \t\n") == "" {
		return !r.builder.problems.Full()
	}
	if pairs, err := decodePairs(body); err == nil {
		r.builder.addPairs(pairs)
		return !r.builder.problems.Full()
	}
	// The library names the first fault only. Asking it about each statement finds them all.
	for statement := range statementsOf(body) {
		if !r.readStatement(statement) || r.builder.problems.Full() {
			return false
		}
	}
	return true
}

// readStatement reports whether the reading can go on.
func (r *reader) readStatement(statement span) bool {
	pairs, err := decodePairs(statement)
	if err == nil {
		r.builder.addPairs(pairs)
		return true
	}
	fault := explain(statement, err)
	r.builder.report(fault.line, fault.err)
	r.builder.addPairs(fault.meant)
	return fault.understood
}
