package commands

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/output/plots"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/study/score"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
)

const compareFooter = `
Convergence is the mean over the phases; one that never converged counts in full.
Mean queue, utilization and oscillation cover the last %s.
`

func (a app) compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "compare SCENARIO", Short: "Run one scenario under several algorithms, and rank them", Args: arguments(1, 1),
		Example: "  abrtui compare playground --algorithms erica-plus,maxmin,rcp --at '1s cbr burst SW2:SW3'",
	}
	f, format, window := a.scenarioFlags(cmd), a.formatFlags(cmd), windowFlag(cmd)
	names := cmd.Flags().StringSlice("algorithms", nil, "their `NAMES`, with commas between (default all but none)")
	plot := cmd.Flags().String("plot", "", "draw them on shared scales in a `FILE` ending in .svg, .png or .pdf")
	rankKey := setting.Key{Name: "rank-by", Kind: setting.Word, Help: "one column of the CSV, such as peak_queue_cells (default the mean place over all)"}
	for _, metric := range score.Metrics() {
		rankKey.Words = append(rankKey.Words, metric.Key)
	}
	rankBy := addFlag(cmd, "METRIC", rankKey)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		scenarios, err := f.contenders(args[0], *names)
		if err != nil {
			return err
		}
		defer format.discard()
		figure, err := format.openFigure(*plot)
		if err = cmp.Or(err, checkWindow(window, scenarios[0]), format.prepare()); err != nil {
			return err
		}
		bar := a.progressBar()
		workers, results, entries := f.pool(window.Time, bar), make([]run.Result, len(scenarios)), make([]score.Entry, len(scenarios))
		err = workers.Each(cmd.Context(), len(scenarios), func(ctx context.Context, i int) (err error) {
			if results[i], err = run.Complete(ctx, scenarios[i], workers.Options(max(1, scenarios[i].Duration()/plots.Samples))); err != nil {
				return fmt.Errorf("%s: %w", scenarios[i].Algorithm(), err)
			}
			entries[i] = score.Entry{Algorithm: scenarios[i].Algorithm(), Score: score.Of(&results[i])}
			return nil
		})
		if bar.clear(); err == nil {
			err = figure.draw(results...)
		}
		if err != nil {
			return Failed(err)
		}
		return format.write(score.Rank(entries, rankBy.Text), fmt.Sprintf(compareFooter, results[0].Span().Short()))
	}
	return cmd
}

// contenders returns the scenario under each algorithm, all of the same length.
func (f *scenarioFlags) contenders(name string, names []string) (scenarios []*presets.Scenario, err error) {
	base, err := f.load(name)
	if err != nil {
		return nil, err
	}
	f.warnOfLateEvents(base)
	if f.cmd.Flag("algorithm").Changed {
		names = append([]string{base.Algorithm()}, names...)
	}
	if len(names) == 0 {
		names = slices.DeleteFunc(algorithms.All().Names(), func(name string) bool { return name == "none" })
	}
	for _, algorithm := range names {
		if _, err := algorithms.All().Find(algorithm); err != nil {
			return nil, fmt.Errorf("--algorithms: %w", err)
		}
		scenario, err := base.With(presets.Set("the run", "duration="+base.Duration().String()), presets.OnlyAlgorithm("--algorithms", algorithm))
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(scenarios, func(s *presets.Scenario) bool { return s.Algorithm() == scenario.Algorithm() }) {
			scenarios = append(scenarios, scenario)
		}
	}
	return scenarios, nil
}
