package tomldoc

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"
)

// pair is a dotted key and its value.
type pair struct {
	key   []string
	value value
}

type valueKind int

const (
	// scalar is a string, a number, a Boolean or a date.
	scalar valueKind = iota
	array
	inlineTable
)

// value is a TOML value with its keys in order, and with the line on which each part starts.
// A value starts on the line of its key.
type value struct {
	kind  valueKind
	line  int
	text  string
	items []value
	pairs []pair
}

// decodeHeader returns the path of a [table] or an [[element]].
func decodeHeader(header span) ([]string, error) {
	var data any
	// Without its line end, a header that is left open would be reported as the end of the file.
	meta, err := toml.Decode(header.text+"\n", &data)
	if err != nil {
		return nil, err
	}
	return meta.Keys()[0], nil
}

// decodePairs returns the keys and values of some statements that hold no header.
func decodePairs(statements span) ([]pair, error) {
	var data any
	meta, err := toml.Decode(statements.text, &data)
	if err != nil {
		return nil, err
	}
	finder := lineFinder{scanner: newScanner(statements), keys: meta.Keys()}
	return finder.pairs(data, 0), nil
}

// lineFinder goes through a text that the library has accepted, in step with what it decoded.
// The library lists the keys in the order of the text, and each has one equals sign on
// its line. So the next equals sign always belongs to the next key.
type lineFinder struct {
	scanner scanner
	// keys are those still to be found. A key in an inline table starts with that table's own.
	keys []toml.Key
}

// pairs reads up to the end of the text or of an inline table, whose own key has depth parts.
func (f *lineFinder) pairs(table any, depth int) []pair {
	decoded, _ := table.(map[string]any)
	pairs := make([]pair, 0, len(decoded))
	for {
		t := f.scanner.next()
		switch t.kind {
		case endOfText, closeTable:
			return pairs
		case equals:
			fullKey := f.keys[0]
			f.keys = f.keys[1:]
			key := fullKey[depth:]
			found := f.value(f.scanner.next(), lookUp(table, key), len(fullKey))
			pairs = append(pairs, pair{key: key, value: found})
		}
	}
}

// value reads the value that starts with the token first, and that the library decoded as data.
func (f *lineFinder) value(first token, data any, depth int) value {
	switch first.kind {
	case openTable:
		return value{kind: inlineTable, line: first.line, pairs: f.pairs(data, depth)}
	case openArray:
		return value{kind: array, line: first.line, items: f.items(data, depth)}
	}
	return value{kind: scalar, line: first.line, text: textOf(data, first.text)}
}

// items reads up to the end of an array.
func (f *lineFinder) items(data any, depth int) []value {
	decoded, _ := data.([]any)
	items := make([]value, 0, len(decoded))
	for {
		t := f.scanner.next()
		switch t.kind {
		case endOfText, closeArray:
			return items
		case comma, lineEnd:
			continue
		}
		// The library loses the array around a table that has an empty key. No file of ours has such a key.
		var item any
		if len(items) < len(decoded) {
			item = decoded[len(items)]
		}
		items = append(items, f.value(t, item, depth))
	}
}

// lookUp follows a dotted key down from a decoded table.
func lookUp(data any, key []string) any {
	for _, part := range key {
		table, _ := data.(map[string]any)
		data = table[part]
	}
	return data
}

// everydayFloat matches the floats that a setting can read just as they are written.
var everydayFloat = regexp.MustCompile(`^[-+]?[\d_]+(\.\d+)?([eE][-+]?\d\d?)?$`)

// textOf returns a scalar as the text of a setting. A number keeps its spelling where a
// setting can read that, since 0.50 is shown again as 0.50 and a VC may be called 1.10.
func textOf(data any, literal string) string {
	switch decoded := data.(type) {
	case string:
		return decoded
	case int64:
		if strings.ContainsAny(literal, "xob") || decoded == 0 && literal[0] == '-' {
			return strconv.FormatInt(decoded, 10)
		}
	case float64:
		if decoded == 0 && literal[0] == '-' {
			return "0"
		}
		if !everydayFloat.MatchString(literal) && !math.IsInf(decoded, 0) && !math.IsNaN(decoded) {
			return strconv.FormatFloat(decoded, 'g', -1, 64)
		}
	}
	return literal
}
