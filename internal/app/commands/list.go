package commands

import (
	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/presets"
)

type listOptions struct {
	app  *app
	json bool
}

func newListCommand(a *app) *cobra.Command {
	o := &listOptions{app: a}
	cmd := &cobra.Command{
		Use:               "list",
		Short:             "List the presets",
		Args:              argumentCount(0, 0),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              o.run,
	}
	addJSONFlag(cmd, &o.json)
	return cmd
}

// listedPreset is one preset in the list.
type listedPreset struct {
	Name        string        `json:"name"`
	Title       string        `json:"title"`
	Description string        `json:"description"`
	Algorithm   string        `json:"algorithm"`
	Duration    report.Number `json:"duration_s"`
}

func (o *listOptions) run(*cobra.Command, []string) error {
	list, err := listPresets()
	if err != nil {
		return Failed(err)
	}
	if o.json {
		return o.app.print(report.Marshal(list))
	}
	rows := table.New("preset", "algorithm", "shows")
	for _, preset := range list {
		rows.Add(preset.Name, preset.Algorithm, preset.Title)
	}
	return o.app.printForPeople(rows.Text(""))
}

// listPresets needs no catalogue, since presets use only built-in algorithms.
func listPresets() ([]listedPreset, error) {
	var list []listedPreset
	for _, name := range presets.Names() {
		scenario, err := presets.Load(name)
		if err != nil {
			return nil, err
		}
		list = append(list, listedPreset{
			Name:        name,
			Title:       scenario.Title(),
			Description: scenario.Description(),
			Algorithm:   scenario.Algorithm(),
			Duration:    report.Seconds(scenario.Duration()),
		})
	}
	return list, nil
}
