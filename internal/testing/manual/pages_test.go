// Package manual keeps the reference parts of docs/ in step with the code that they describe.
package manual

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/setting"
)

const repository = "../../.."

// marker divides a page's prose from its generated part.
const marker = "<!-- The rest is generated: go test ./internal/testing/manual -update -->\n"

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// checkGenerated checks what follows a page's marker, or rewrites it under -update.
func checkGenerated(t *testing.T, page string, sections ...string) {
	t.Helper()
	path := repository + "/docs/" + page + ".md"
	prose, _, _ := strings.Cut(read(t, path), marker)
	testnet.Golden(t, path, prose+marker+strings.Join(sections, ""))
}

func section(title string, rows *table.Table) string {
	return "\n## " + title + "\n\n" + rows.Markdown()
}

// keyTable lists keys. If note is not nil, it adds to each one's meaning.
func keyTable(keys setting.Keys, note func(setting.Key) string) *table.Table {
	rows := table.New("Key", "Default", "Takes", "Meaning")
	for _, key := range keys {
		meaning := key.Help
		if key.Needs != "" {
			meaning += "; needs " + key.Needs
		}
		if note != nil {
			meaning += note(key)
		}
		rows.Add(key.Name, key.Default, valuesTaken(key), meaning)
	}
	return rows
}

func valuesTaken(key setting.Key) string {
	switch {
	case key.Kind == setting.Word:
		return key.Range()
	case key.Kind == setting.Bool || key.Range() == "":
		return string(key.Kind)
	default:
		return string(key.Kind) + ": " + key.Range()
	}
}

// localLink matches the file that a Markdown link leads to. An address with a scheme has a colon, and is left out.
var localLink = regexp.MustCompile(`\]\(([^)#:]+)[#)]`)

func TestLinksLeadSomewhere(t *testing.T) {
	top, _ := filepath.Glob(repository + "/docs/*.md")
	nested, _ := filepath.Glob(repository + "/docs/*/*.md")
	for _, page := range slices.Concat(top, nested, []string{repository + "/README.md"}) {
		for _, link := range localLink.FindAllStringSubmatch(read(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
