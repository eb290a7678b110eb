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

// Cap is a caller's limit on the elements of one array of tables.
// Telling Parse of it saves decoding a huge file only to refuse it.
type Cap struct {
	// Table is the name between the double brackets, in lower case.
	Table string
	Max   int
	// Err is reported at the first element too many.
	Err error
}

// Parse reads a document, and reports as many of its faults as it can. Source names it in places.
func Parse(source, text string, caps ...Cap) Document {
	sections, excess := split(straighten(text))
	r := reader{builder: newBuilder(source, len(sections)), headers: map[string][]string{}}
	if !r.checkCaps(sections, caps) || !r.readSections(sections) {
		return r.builder.cutShort()
	}
	if excess != nil {
		r.builder.report(excess.line, excess)
		return r.builder.cutShort()
	}
	return r.builder.document()
}
