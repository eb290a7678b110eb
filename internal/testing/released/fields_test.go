package released

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

func TestEveryJSONFieldAndCSVColumnIsStillThere(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		r.checkAnswers(t, "fields.txtar", fieldsOf, requireAll)
	})
}

func fieldsOf(t *testing.T, commandLine string) []string {
	output := abrtui(t, commandLine)
	if strings.Contains(commandLine, "--csv") {
		return csvColumns(t, output)
	}
	return jsonFields(t, output)
}

// csvColumns lists the header. A run's CSV is tidy, so there the metrics of each kind of row count as columns too.
func csvColumns(t *testing.T, text string) []string {
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(rows) == 0 {
		t.Fatalf("the output is not CSV: %v", err)
	}
	header := rows[0]
	kind := slices.Index(header, "kind")
	metric := slices.Index(header, "metric")
	if kind < 0 || metric < 0 {
		return header
	}
	metrics := map[string]bool{}
	for _, row := range rows[1:] {
		metrics["metric "+row[metric]+" of a "+row[kind]] = true
	}
	return append(header, slices.Sorted(maps.Keys(metrics))...)
}

// jsonFields lists the path of each field with its type, such as ".vcs[].name string".
// A null says nothing of the type, so it is left out.
func jsonFields(t *testing.T, text string) []string {
	types := map[string][]string{}
	for _, leaf := range jsonLeaves(t, text) {
		if leaf.kind != "null" && !slices.Contains(types[leaf.field], leaf.kind) {
			types[leaf.field] = append(types[leaf.field], leaf.kind)
		}
	}
	var fields []string
	for field, kinds := range types {
		slices.Sort(kinds)
		fields = append(fields, field+" "+strings.Join(kinds, " or "))
	}
	slices.Sort(fields)
	return fields
}

// jsonValues lists each value with its place, such as ".points[0].seeds = 2".
func jsonValues(t *testing.T, text string) []string {
	var values []string
	for _, leaf := range jsonLeaves(t, text) {
		values = append(values, leaf.place+" = "+leaf.text)
	}
	return values
}

// leaf is a string, number, boolean or null in a JSON document.
type leaf struct {
	field string // The path, the same for all items of a list.
	place string // The path with its indexes.
	kind  string
	text  string
}

// keyedByVC is the one object whose keys are the user's names, and not fields.
const keyedByVC = ".phases[].settled_after_s"

func jsonLeaves(t *testing.T, text string) []leaf {
	var document any
	if err := json.Unmarshal([]byte(text), &document); err != nil {
		t.Fatalf("the output is not JSON: %v", err)
	}
	return appendLeaves(nil, document, "", "")
}

func appendLeaves(leaves []leaf, node any, field, place string) []leaf {
	found := leaf{field: field, place: place, text: fmt.Sprint(node)}
	switch node := node.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(node)) {
			name := key
			if field == keyedByVC {
				name = "*"
			}
			leaves = appendLeaves(leaves, node[key], field+"."+name, place+"."+key)
		}
		return leaves
	case []any:
		for i, item := range node {
			leaves = appendLeaves(leaves, item, field+"[]", fmt.Sprintf("%s[%d]", place, i))
		}
		return leaves
	case string:
		found.kind = "string"
	case float64:
		found.kind = "number"
	case bool:
		found.kind = "boolean"
	default:
		found.kind = "null"
		found.text = "null"
	}
	return append(leaves, found)
}
