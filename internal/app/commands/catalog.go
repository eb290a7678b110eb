package commands

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/presets"
)

func jsonFlag(cmd *cobra.Command) *bool { return cmd.Flags().Bool("json", false, "print JSON") }

type presetJSON struct {
	Name        string        `json:"name"`
	Title       string        `json:"title"`
	Description string        `json:"description"`
	Algorithm   string        `json:"algorithm"`
	Duration    report.Number `json:"duration_s"`
}

func (a app) listCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "list", Short: "List the presets", Args: arguments(0, 0), ValidArgsFunction: cobra.NoFileCompletions}
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(*cobra.Command, []string) error {
		var all []presetJSON
		t := table.New("preset", "algorithm", "shows")
		for _, name := range presets.Names() {
			s, err := presets.Load(name)
			if err != nil {
				return Failed(err)
			}
			all = append(all, presetJSON{name, s.Title(), s.Description(), s.Algorithm(), report.Seconds(s.Duration())})
			t.Add(name, s.Algorithm(), s.Title())
		}
		if *asJSON {
			return a.print(report.Marshal(all))
		}
		return a.say(t.Text(""))
	}
	return cmd
}

type (
	algorithmJSON struct {
		Name       string          `json:"name"`
		Aliases    []string        `json:"aliases"`
		Summary    string          `json:"summary"`
		Citation   string          `json:"citation"`
		Parameters []parameterJSON `json:"parameters"`
	}
	parameterJSON struct {
		Name    string `json:"name"`
		Unit    string `json:"unit"`
		Default string `json:"default"`
		Range   string `json:"range"`
		Help    string `json:"help"`
	}
)

func (a app) algorithmsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "algorithms [NAME]", Short: "List the algorithms, or one's parameters", Args: arguments(0, 1), ValidArgsFunction: completeAlgorithm,
	}
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		all := algorithms.All()
		if len(args) == 1 {
			spec, err := all.Find(args[0])
			if err != nil {
				return err
			}
			all = abr.Catalogue{spec}
		}
		if *asJSON {
			return a.print(algorithmsJSON(all))
		}
		return a.say(algorithmsText(all, len(args) == 1))
	}
	return cmd
}

func algorithmsJSON(all abr.Catalogue) string {
	var list []algorithmJSON
	for _, spec := range all {
		entry := algorithmJSON{spec.Name, append([]string{}, spec.Aliases...), spec.Summary, spec.Citation, []parameterJSON{}}
		for _, key := range spec.Params {
			entry.Parameters = append(entry.Parameters, parameterJSON{key.Name, string(key.Kind), key.Default, key.Range(), key.Help})
		}
		list = append(list, entry)
	}
	return report.Marshal(list)
}

func algorithmsText(all abr.Catalogue, detailed bool) string {
	const width = 76
	var b strings.Builder
	indented := func(indent, text string) {
		if text != "" {
			fmt.Fprintln(&b, indent+strings.ReplaceAll(ansi.Wordwrap(text, width-len(indent), ""), "\n", "\n"+indent))
		}
	}
	for _, spec := range all {
		fmt.Fprintln(&b, strings.Join(append([]string{spec.Name}, spec.Aliases...), ", "))
		indented("    ", spec.Summary)
		if !detailed {
			continue
		}
		indented("    ", spec.Citation)
		for _, key := range spec.Params {
			fmt.Fprintf(&b, "\n  %s = %s  (%s: %s)\n", key.Name, key.Default, key.Kind, key.Range())
			indented("      ", key.Help)
		}
	}
	if !detailed {
		b.WriteString("\nabrtui algorithms NAME lists one's parameters.\n")
	}
	return b.String()
}
