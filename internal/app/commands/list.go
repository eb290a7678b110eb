package commands

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/presets"
)

// lessonPrefix starts the name of each preset of the course.
const lessonPrefix = "lesson-"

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
	// Lesson is its place in the course, from 1, if it is a lesson.
	Lesson int `json:"lesson,omitempty"`
}

func (p listedPreset) isLesson() bool { return p.Lesson > 0 }

func (o *listOptions) run(*cobra.Command, []string) error {
	list, err := listPresets()
	if err != nil {
		return Failed(err)
	}
	if o.json {
		return o.app.print(report.Marshal(list))
	}
	return o.app.printForPeople(presetsText(list))
}

// presetsText sets the lessons apart with blank lines. A heading would mislead a script that reads the first words.
func presetsText(list []listedPreset) string {
	rows := table.New("preset", "algorithm", "shows")
	for _, preset := range list {
		rows.Add(preset.Name, preset.Algorithm, preset.Title)
	}
	header, body, _ := strings.Cut(rows.Text(""), "\n")
	lines := strings.SplitAfter(body, "\n")

	var b strings.Builder
	b.WriteString(header + "\n")
	for i, preset := range list {
		if i > 0 && preset.isLesson() != list[i-1].isLesson() {
			b.WriteString("\n")
		}
		b.WriteString(lines[i])
	}
	return b.String()
}

// listPresets needs no catalogue, since presets use only built-in algorithms.
func listPresets() ([]listedPreset, error) {
	var list []listedPreset
	lessons := 0
	for _, name := range presets.Names() {
		scenario, err := presets.Load(name)
		if err != nil {
			return nil, err
		}
		preset := listedPreset{
			Name:        name,
			Title:       scenario.Title(),
			Description: scenario.Description(),
			Algorithm:   scenario.Algorithm(),
			Duration:    report.Seconds(scenario.Duration()),
		}
		if strings.HasPrefix(name, lessonPrefix) {
			lessons++
			preset.Lesson = lessons
		}
		list = append(list, preset)
	}
	return list, nil
}
