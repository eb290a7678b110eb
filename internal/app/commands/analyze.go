package commands

import (
	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/study/analyze"
)

type analyzeOptions struct {
	app      *app
	scenario *scenarioOptions
	json     bool
}

func newAnalyzeCommand(a *app) *cobra.Command {
	o := &analyzeOptions{app: a}
	cmd := &cobra.Command{
		Use:   "analyze SCENARIO",
		Short: "Print targets, bottlenecks and the papers' estimates, without running",
		Args:  argumentCount(1, 1),
		RunE:  o.run,
	}
	o.scenario = addScenarioOptions(a, cmd)
	addJSONFlag(cmd, &o.json)
	return cmd
}

func (o *analyzeOptions) run(_ *cobra.Command, args []string) error {
	scenario, err := o.scenario.load(args[0])
	if err != nil {
		return err
	}

	// An analysis can be long, so on a server it takes its turn like a run.
	var analysis analyze.Analysis
	refusal := o.scenario.runOptions().Throttle.Do(func() {
		analysis, err = analyze.Scenario(scenario)
	})
	if refusal != nil {
		return Failed(refusal)
	}
	if err != nil {
		return Failed(err)
	}

	if o.json {
		return o.app.print(analysis.JSON())
	}
	return o.app.printForPeople(analysis.Text())
}
