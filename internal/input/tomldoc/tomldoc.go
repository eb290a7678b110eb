// Package tomldoc reads TOML as tables of textual settings that remember their lines.
package tomldoc

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// MaxNesting is the deepest that arrays, tables and dotted keys may nest.
const MaxNesting = 32

const (
	// maxEntries is far more keys than any table has.
	maxEntries = 1000
	// maxItems bounds the tables of a file, and the list items of a table. Each takes far more memory than its text.
	maxItems = 250_000
	maxKeys  = 4 * maxItems
)

// Entry is one key and its value. An array has Items, and a Value of them joined by commas.
type Entry struct {
	setting.Setting
	Items []string
	Place textfile.Place
}

// Table is the top level, a [table] or one [[element]].
type Table struct {
	Path     []string
	Repeated bool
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
	for _, entry := range slices.Backward(t.Entries) {
		if entry.Key == key || setting.Fold(entry.Key) == setting.Fold(key) {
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

// Parse reads a document. Its first table is the top level. After a line that
// is not TOML it goes on with the next, to report as much as it can.
func Parse(source, text string) ([]Table, textfile.Problems) {
	r := &reader{source: source, data: []byte(straighten(text)), line: 1, named: map[string]int{}}
	r.tables = []Table{{Place: textfile.Place{Source: source}}}
	r.refuseLongLists()
	for r.start < len(r.data) && len(r.problems) < textfile.MaxProblems && !r.fatal {
		r.parser.Reset(r.data[r.start:])
		for !r.fatal && r.parser.NextExpression() {
			r.expression(r.parser.Expression())
		}
		var fault *unstable.ParserError
		if !errors.As(r.parser.Error(), &fault) {
			break
		}
		r.skipLine(fault)
	}
	if len(r.tables) > maxItems || r.keys > maxKeys { // too much to be worth checking further
		return r.tables[:1], r.problems
	}
	return r.tables, r.problems
}

type reader struct {
	source   string
	data     []byte
	parser   unstable.Parser
	start    int // of the parser's input
	tables   []Table
	current  int
	named    map[string]int // the tables that are not repeated
	problems textfile.Problems
	fatal    bool
	keys     int

	counted, line int // lines are counted onward, so that a large file takes linear time
}

// refuseLongLists looks ahead of the parser, which would hold a whole list or dotted key in memory.
func (r *reader) refuseLongLists() {
	offset := 0
	for table := range bytes.SplitAfterSeq(r.data, []byte("\n[[")) {
		switch {
		case bytes.Count(table, []byte(",")) > maxItems:
			r.stop(r.placeAt(offset), "the lists from here on are past the limit of %d items", maxItems)
			return
		case bytes.Count(table, []byte(".")) > maxItems:
			r.tooDeep(maxItems, r.placeAt(offset))
			return
		}
		offset += len(table)
	}
}

func (r *reader) placeAt(offset int) textfile.Place {
	for ; r.counted < offset; r.counted++ {
		if r.data[r.counted] == '\n' {
			r.line++
		}
	}
	return textfile.Place{Source: r.source, Line: r.line}
}

func (r *reader) stop(at textfile.Place, format string, args ...any) {
	r.problems.Add(at, fmt.Errorf(format, args...))
	r.fatal = true
}

func (r *reader) key(node *unstable.Node) (path []string, at textfile.Place) {
	for parts := node.Key(); parts.Next() && len(path) <= MaxNesting; {
		if path = append(path, string(parts.Node().Data)); len(path) == 1 {
			at = r.placeAt(r.start + int(parts.Node().Raw.Offset))
		}
	}
	return path, at
}

func (r *reader) tooDeep(depth int, at textfile.Place) bool {
	if depth > MaxNesting {
		r.stop(at, "nesting is past the limit of %d", MaxNesting)
	}
	return r.fatal
}

func (r *reader) expression(node *unstable.Node) {
	if node.Kind == unstable.KeyValue {
		r.keyValue(r.current, node)
		return
	}
	path, at := r.key(node)
	if r.tooDeep(len(path), at) {
		return
	}
	before := len(r.tables)
	if r.current = r.table(path, node.Kind == unstable.ArrayTable, at); r.current < before {
		name := strings.Join(path, ".")
		r.problems.Add(at, fmt.Errorf("[%s] stands twice; merge them, or write [[%[1]s]] for a list", name))
	}
}

func (r *reader) table(path []string, repeated bool, at textfile.Place) int {
	if !repeated {
		name := setting.Fold(strings.Join(path, "\x00"))
		if index, found := r.named[name]; found {
			return index
		}
		r.named[name] = len(r.tables)
	}
	if len(r.tables) > maxItems {
		r.stop(at, "the file is past the limit of %d tables", maxItems)
	}
	r.tables = append(r.tables, Table{Path: path, Repeated: repeated, Place: at})
	return len(r.tables) - 1
}

func (r *reader) keyValue(table int, node *unstable.Node) {
	key, at := r.key(node)
	path, value := slices.Concat(r.tables[table].Path, key), node.Value()
	switch {
	case r.tooDeep(len(path)+depthOf(value, 0), at):
	case value.Kind == unstable.InlineTable:
		r.inline(r.table(path, false, at), value)
	case value.Kind == unstable.Array && value.Child() != nil && value.Child().Kind == unstable.InlineTable:
		for items := value.Children(); items.Next() && !r.fatal; {
			if items.Node().Kind != unstable.InlineTable {
				r.stop(at, "%s mixes tables with values", key[0])
				return
			}
			r.inline(r.table(path, true, r.placeAt(r.start+int(items.Node().Raw.Offset))), items.Node())
		}
	default:
		if len(key) > 1 {
			table = r.table(path[:len(path)-1], false, at)
		}
		r.add(table, key[len(key)-1], value, at)
	}
}

func (r *reader) inline(table int, node *unstable.Node) {
	for pairs := node.Children(); pairs.Next() && !r.fatal; {
		r.keyValue(table, pairs.Node())
	}
}

// depthOf measures how deep arrays nest, but looks no further than it must.
func depthOf(node *unstable.Node, depth int) int {
	if node.Kind != unstable.Array || depth > MaxNesting {
		return depth
	}
	deepest := depth + 1
	for items := node.Children(); items.Next(); {
		deepest = max(deepest, depthOf(items.Node(), depth+1))
	}
	return deepest
}

func (r *reader) add(table int, key string, value *unstable.Node, at textfile.Place) {
	entry := Entry{Setting: setting.Setting{Key: key}, Place: at}
	if value.Kind != unstable.Array {
		entry.Value = string(value.Data)
	} else {
		entry.Items = []string{}
		for items := value.Children(); items.Next(); {
			if kind := items.Node().Kind; kind == unstable.Array || kind == unstable.InlineTable {
				r.problems.Add(at, fmt.Errorf("%s: a list here holds plain values only", key))
				return
			}
			entry.Items = append(entry.Items, string(items.Node().Data))
		}
		entry.Value = strings.Join(entry.Items, ",")
	}
	if r.tables[table].Entries = append(r.tables[table].Entries, entry); len(r.tables[table].Entries) > maxEntries {
		r.stop(at, "the table is past the limit of %d keys", maxEntries)
	} else if r.keys++; r.keys > maxKeys {
		r.stop(at, "the file is past the limit of %d keys", maxKeys)
	}
}
