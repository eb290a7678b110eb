// Package manual keeps the reference parts of docs/ in step with the code that they describe.
package manual

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/internal/study/verify"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
)

const marker = "<!-- The rest is generated: go test ./internal/testing/manual -update -->\n"

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// endsWith checks what follows a page's marker.
func endsWith(t *testing.T, page, generated string) {
	t.Helper()
	path := "../../../docs/" + page + ".md"
	prose, _, _ := strings.Cut(read(t, path), marker)
	Golden(t, path, prose+marker+generated)
}

func section(title string, rows *table.Table) string {
	return "\n## " + title + "\n\n" + rows.Markdown()
}

func keyTable(keys setting.Keys, note func(setting.Key) string) *table.Table {
	rows := table.New("Key", "Default", "Takes", "Meaning")
	for _, key := range keys {
		takes, help := string(key.Kind), key.Help
		if key.Kind == setting.Word {
			takes = key.Range()
		} else if key.Kind != setting.Bool && key.Range() != "" {
			takes += ": " + key.Range()
		}
		if key.Needs != "" {
			help += "; needs " + key.Needs
		}
		if note != nil {
			help += note(key)
		}
		rows.Add(key.Name, key.Default, takes, help)
	}
	return rows
}

func scope(key setting.Key) (note string) {
	classes, changeable := netmodel.VCKeyScope(key.Name)
	var names []string
	for _, class := range classes {
		names = append(names, class.String())
	}
	if names != nil {
		note = " (" + strings.Join(names, ", ") + ")"
	}
	if !changeable {
		note += " †"
	}
	return note
}

func TestReference(t *testing.T) {
	commands, metrics := table.New("Command", "Does"), table.New("Metric", "Of", "Meaning")
	for _, form := range command.Forms() {
		commands.Add(form.Usage, form.Help)
	}
	for _, metric := range expect.Metrics() {
		metrics.Add(metric.Name, string(metric.Subject), metric.Help)
	}
	expectKeys := expect.Keys()
	for i := range expectKeys {
		if expectKeys[i].Name == "metric" {
			expectKeys[i].Words = []string{"see below"}
		}
	}
	endsWith(t, "reference", section("Commands", commands)+section("Top level", keyTable(presets.Keys(), nil))+
		section("`[[link]]`", keyTable(netmodel.LinkKeys(), nil))+section("`[[vc]]` and `[defaults]`", keyTable(netmodel.VCKeys(), scope))+
		section("`[[expect]]`", keyTable(expectKeys, nil))+section("Metrics", metrics))
}

func TestAlgorithmPages(t *testing.T) {
	erica, _ := algorithms.All().Find("erica")
	shared := erica.Params[slices.IndexFunc(erica.Params, func(k setting.Key) bool { return k.Name == "queue_control" }):]
	endsWith(t, "algorithms/queue-control", section("Parameters", keyTable(shared, nil)))
	undocumented := algorithms.All().Names()
	for page, names := range map[string][]string{
		"charny": {"charny"}, "tsang": {"maxmin", "mmda"}, "ma": {"incremental", "virtual-queue"}, "erica": {"erica", "erica-plus"},
		"common-rate": {"rcp", "capc", "tub", "demand-estimate"}, "binary": {"efci", "eprca", "none"},
	} {
		var generated string
		var before setting.Keys
		for _, name := range names {
			spec, _ := algorithms.All().Find(name)
			own := slices.DeleteFunc(slices.Clone(spec.Params), func(key setting.Key) bool {
				same := func(other setting.Key) bool { return fmt.Sprint(other) == fmt.Sprint(key) }
				return slices.ContainsFunc(shared, same) || name == "erica-plus" && slices.ContainsFunc(before, same)
			})
			if before = spec.Params; len(own) > 0 {
				generated += section("Parameters of `"+name+"`", keyTable(own, nil))
			}
			undocumented = slices.DeleteFunc(undocumented, func(other string) bool { return other == name })
		}
		endsWith(t, "algorithms/"+page, generated)
	}
	if len(undocumented) > 0 {
		t.Errorf("no page has %v", undocumented)
	}
}

func TestEveryPresetMeetsItsExpectations(t *testing.T) {
	var scenarios []*presets.Scenario
	for _, name := range presets.Names() {
		scenarios = append(scenarios, Scenario(t, name))
	}
	plan, err := verify.NewPlan(scenarios)
	if err != nil {
		t.Fatal(err)
	}
	outcomes, err := plan.Run(t.Context(), pool.Pool{Workers: runtime.GOMAXPROCS(0)}, nil)
	if err != nil || outcomes.Count(verify.Miss) > 0 {
		t.Fatal(err, "\n", outcomes.Table(false).Text(""))
	}
	if runtime.GOARCH == "amd64" { // other processors round differently
		endsWith(t, "verification", section("Published against measured", outcomes.Table(false))+outcomes.Summary())
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	top, _ := filepath.Glob("../../../docs/*.md")
	nested, _ := filepath.Glob("../../../docs/*/*.md")
	for _, page := range slices.Concat(top, nested, []string{"../../../README.md"}) {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[#)]`).FindAllStringSubmatch(read(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
