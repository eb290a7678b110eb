package manual

import (
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
)

func TestReference(t *testing.T) {
	hostKeys := keysBeyond(netmodel.HostKeys(), netmodel.LinkKeys())
	workloadKeys := keysBeyond(netmodel.WorkloadKeys(), netmodel.VCKeys())
	checkGenerated(t, "reference",
		section("Commands", commandTable()),
		section("Top level", keyTable(presets.Keys(), nil)),
		section("`[[link]]`", keyTable(netmodel.LinkKeys(), nil)),
		section("`[[switch]]`", keyTable(netmodel.SwitchKeys(), nil)),
		section("`[[host]]`, with those of a link", keyTable(hostKeys, nil)),
		section("`[[vp]]`", keyTable(netmodel.VPKeys(), nil)),
		section("`[[vc]]` and `[defaults]`", keyTable(netmodel.VCKeys(), scopeNote)),
		section("`[[workload]]`, with those of a VC", keyTable(workloadKeys, nil)),
		section("`[[expect]]`", keyTable(expectKeys(), nil)),
		section("Metrics", metricTable()),
	)
}

// keysBeyond leaves out the keys that another table has in the same sense.
func keysBeyond(keys, others setting.Keys) setting.Keys {
	return slices.DeleteFunc(keys, func(key setting.Key) bool {
		other, found := others.Find(key.Name)
		return found && other.Help == key.Help
	})
}

func commandTable() *table.Table {
	rows := table.New("Command", "Does")
	for _, form := range command.Forms() {
		rows.Add(form.Usage, form.Help)
	}
	return rows
}

func metricTable() *table.Table {
	rows := table.New("Metric", "Of", "Meaning")
	for _, metric := range expect.Metrics() {
		rows.Add(metric.Name, string(metric.Subject), metric.Help)
	}
	return rows
}

// expectKeys leaves out the list of metrics, which have a table of their own.
func expectKeys() setting.Keys {
	keys := expect.Keys()
	for i := range keys {
		if keys[i].Name == "metric" {
			keys[i].Words = []string{"see below"}
		}
	}
	return keys
}

// scopeNote names the classes that a VC key is for, and marks a key that vc set cannot change.
func scopeNote(key setting.Key) string {
	classes, changeable := netmodel.VCKeyScope(key.Name)
	var names []string
	for _, class := range classes {
		names = append(names, class.String())
	}
	note := ""
	if len(names) > 0 {
		note = " (" + strings.Join(names, ", ") + ")"
	}
	if !changeable {
		note += " †"
	}
	return note
}
