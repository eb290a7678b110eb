package commands

import "github.com/spf13/cobra"

type showOptions struct {
	app      *app
	scenario *scenarioOptions
}

func newShowCommand(a *app) *cobra.Command {
	o := &showOptions{app: a}
	cmd := &cobra.Command{
		Use:     "show SCENARIO",
		Short:   "Print a scenario's TOML, to start one's own",
		Example: a.program.Examples("show playground > mine.toml"),
		Args:    argumentCount(1, 1),
		RunE:    o.run,
	}
	o.scenario = addScenarioOptions(a, cmd)
	return cmd
}

func (o *showOptions) run(_ *cobra.Command, args []string) error {
	scenario, err := o.scenario.load(args[0])
	if err != nil {
		return err
	}
	return o.app.print(scenario.TOML())
}
