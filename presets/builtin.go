package presets

import (
	"bytes"
	"embed"
	"slices"

	"github.com/abrtui/abrtui/netmodel/setting"
)

//go:embed *.toml
var files embed.FS

// Names lists the presets: for newcomers first, then by paper, then traffic management.
func Names() []string {
	return []string{
		"playground", "tour", "parking-lot", "upstream", "gfc1",
		"charny", "tsang", "tsang-mmda", "ma-three", "ma-cbr", "ma-500", "ma-gfc", "queue-control", "gfc2",
		"vbr-background", "mcr-fairness", "greedy-cheater", "small-buffers", "churn",
	}
}

// Has reports whether there is a preset of that name, in any case.
func Has(name string) bool { return index(name) >= 0 }

func index(name string) int {
	return slices.IndexFunc(Names(), func(known string) bool { return setting.Fold(known) == setting.Fold(name) })
}

// Load returns a preset.
func Load(name string, changes ...Change) (*Scenario, error) {
	if !Has(name) {
		return nil, setting.Unknown("preset", name, Names())
	}
	name = Names()[index(name)]
	text, err := files.ReadFile(name + ".toml")
	if err != nil {
		return nil, err
	}
	return Read(name, bytes.NewReader(text), changes...)
}
