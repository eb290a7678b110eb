package commands

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/app/completion"
	"github.com/abrtui/abrtui/internal/networks/shapes"
	"github.com/abrtui/abrtui/internal/output/table"
)

type generateOptions struct{ app *app }

func newGenerateCommand(a *app) *cobra.Command {
	o := &generateOptions{app: a}
	return &cobra.Command{
		Use:     "generate KIND [KEY=VALUE ...]",
		Short:   "Print a scenario of a usual shape, such as a dumbbell or a fat-tree",
		Long:    "Print a scenario with traffic. These are the kinds of network, and their keys.\n" + shapesHelp(),
		Example: a.program.Examples("generate dumbbell pairs=8 > mine.toml", "generate fat-tree k=4 load=60%"),
		RunE:    o.run,

		ValidArgsFunction: completeShape,
	}
}

func shapesHelp() string {
	var b strings.Builder
	for _, shape := range shapes.All() {
		rows := table.New("key", "default", "meaning")
		for _, key := range shape.Keys {
			rows.Add(key.Name, key.Default, key.Help)
		}
		_, body, _ := strings.Cut(rows.Text("  "), "\n")
		fmt.Fprintf(&b, "\n%s: %s\n%s", shape.Name, shape.Summary, body)
	}
	return b.String()
}

func completeShape(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	offer := completion.Words(typed, shapes.Names())
	if len(args) > 0 {
		shape, _ := shapes.Find(args[0]) // An unknown kind has no keys to offer.
		offer = completion.Assignment(typed, shape.Keys, args[1:])
	}
	return offer.Words, offer.Directive
}

func (o *generateOptions) run(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("generate needs a kind of network: %s", strings.Join(shapes.Names(), ", "))
	}
	shape, err := shapes.Find(args[0])
	if err != nil {
		return err
	}
	toml, err := shape.Generate(args[1:])
	if err != nil {
		return err
	}
	return o.app.print(toml)
}
