package commands

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/app/completion"
	"github.com/abrtui/abrtui/internal/input/graphfile"
	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/networks/blueprint"
	"github.com/abrtui/abrtui/internal/networks/importer"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

type importOptions struct {
	app                 *app
	rate, delay         *setting.Value
	rateUnit, delayUnit *setting.Value
	vcs, seed           *setting.Value
}

func newImportCommand(a *app) *cobra.Command {
	o := &importOptions{app: a}
	cmd := &cobra.Command{
		Use:   "import FILE",
		Short: "Print a scenario made from a GraphML, GML or DOT file",
		Long: "Print a scenario made from a GraphML, GML or DOT file, or from standard input for -.\n" +
			"What had to be guessed goes to standard error. Such a file also works wherever a scenario does.",
		Example: a.program.Examples("import Abilene.graphml > abilene.toml", "import lab.dot --rate 1Gbps --delay 5us"),
		Args:    o.checkArguments,
		RunE:    o.run,

		ValidArgsFunction: completeGraphFile,
	}
	o.rate = addKeyFlag(cmd, "RATE", setting.Key{
		Name: "rate", Kind: setting.Rate, Min: float64(units.MinLinkRate), Max: float64(units.MaxRate),
		Help: "the rate of links that have none (default the median of the others, or 155Mbps)",
	})
	o.delay = addKeyFlag(cmd, "TIME", setting.Key{
		Name: "delay", Kind: setting.Time, Max: float64(importer.LongestDelay),
		Help: "the delay of links with no delay, length or coordinates (default the median of the others, or 1ms)",
	})
	o.rateUnit = addUnitFlag(cmd, "rate", "bps", "kbps", "Mbps", "Gbps")
	o.delayUnit = addUnitFlag(cmd, "delay", "s", "ms", "us", "ns")
	o.vcs = addKeyFlag(cmd, "N", setting.Key{
		Name: "vcs", Kind: setting.Integer, Min: 1, Max: blueprint.MostVCs,
		Help: "how many VCs to add (default one for each switch, from 4 to 16)",
	})
	o.seed = addKeyFlag(cmd, "N", blueprint.SeedKey("chooses the ends of the VCs"))
	return cmd
}

func addUnitFlag(cmd *cobra.Command, quantity string, choices ...string) *setting.Value {
	return addKeyFlag(cmd, "UNIT", setting.Key{
		Name: quantity + "-unit", Kind: setting.Word, Words: choices,
		Help: "what a " + quantity + " with no unit is in: " + strings.Join(choices, ", "),
	})
}

func completeGraphFile(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	offer := completion.Files(graphfile.Extensions()...)
	if len(args) > 0 {
		offer = completion.Nothing()
	}
	return offer.Words, offer.Directive
}

func (o *importOptions) checkArguments(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("import needs a GraphML, GML or DOT file, or - for standard input")
	}
	return argumentCount(1, 1)(cmd, args)
}

func (o *importOptions) run(cmd *cobra.Command, args []string) error {
	file, err := o.app.readInput(cmd.Context(), args[0])
	if err != nil {
		return err
	}
	text, err := file.decoded()
	if err != nil {
		return err
	}
	toml, err := o.app.importGraph(file.label, text, importer.Options{
		Rate: *o.rate, Delay: *o.delay,
		RateUnit: o.rateUnit.Text, DelayUnit: o.delayUnit.Text,
		VCs: o.vcs.Int(), Seed: o.seed.Int(),
	})
	if err != nil {
		return err
	}
	return o.app.print(toml)
}

func (file input) decoded() (string, error) {
	text, err := textfile.Read(file.text)
	if err != nil {
		return "", fmt.Errorf("%s: %w", file.label, err)
	}
	return text, nil
}

// importGraph returns a graph's scenario, and tells what was guessed.
func (a *app) importGraph(label, text string, options importer.Options) (string, error) {
	imported, err := importer.Import(label, text, options)
	for _, note := range imported.Notes {
		a.note("%s: %s: %s", a.program.Name, label, note)
	}
	return imported.TOML, err
}

// readScenario reads a scenario, or imports a graph. That one's text is all TOML, so a saved run needs no other file.
func (a *app) readScenario(file input, changes []presets.Change) (*presets.Scenario, error) {
	text, err := file.decoded()
	if err != nil {
		return nil, err
	}
	if !graphfile.IsGraph(file.label, text) {
		return presets.Read(file.label, strings.NewReader(text), changes...)
	}
	toml, err := a.importGraph(file.label, text, importer.Options{Seed: blueprint.DefaultSeed})
	if err != nil {
		return nil, err
	}
	scenario, err := presets.Read(file.label, strings.NewReader(toml), changes...)
	// A line of the scenario is not one of the file.
	if problems, found := errors.AsType[textfile.Problems](err); found {
		for i := range problems {
			if problems[i].Source == file.label {
				problems[i].Line = 0
			}
		}
	}
	return scenario, err
}
