package commands

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/study/score"
	"github.com/abrtui/abrtui/internal/study/sweep"
	"github.com/abrtui/abrtui/netmodel/setting"
)

type sweepFlags struct {
	*scenarioFlags
	format     *formatFlags
	window     *setting.Value
	vary       []string
	seeds      int
	out, shard string
	merge      bool
}

func (a app) sweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "sweep SCENARIO", Short: "Run a grid of settings and seeds, and give means with 95% intervals", Args: arguments(1, math.MaxInt),
		Example: "  abrtui sweep queue-control --vary params.erica-plus.q0=88,176,352 --seeds 5\n" +
			"  abrtui sweep tsang --seeds 100 --out runs --shard 1/4\n  abrtui sweep --merge runs",
	}
	f := &sweepFlags{scenarioFlags: a.scenarioFlags(cmd), format: a.formatFlags(cmd), window: windowFlag(cmd)}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.vary, "vary", nil, "a scenario key and its values, as `KEY=a,b,c`; may be repeated")
	flags.IntVar(&f.seeds, "seeds", 1, "run each point with `N` seeds, from the scenario's own")
	flags.StringVar(&f.out, "out", "", "keep each finished run in a `DIR`, and resume from those there")
	flags.StringVar(&f.shard, "shard", "", "do only part `I/N` of the runs, I from 1; needs --out")
	flags.BoolVar(&f.merge, "merge", false, "print the result from the folders of a finished sweep, given instead of a scenario")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		defer f.format.discard()
		if err := f.format.prepare(); err != nil {
			return err
		}
		if f.merge {
			return f.mergeFolders(args)
		}
		if err := arguments(1, 1)(cmd, args); err != nil {
			return err
		}
		return f.sweep(cmd.Context(), args[0])
	}
	return cmd
}

func (f *sweepFlags) write(grid sweep.Grid, results []*score.Score) error {
	footer := "\nOne seed at each point; --seeds N adds 95% intervals.\n"
	if grid.Seeds > 1 {
		footer = fmt.Sprintf("\nMeans of %d seeds, with 95%% intervals.\n", grid.Seeds)
	}
	return f.format.write(grid.Summarize(results), footer)
}

func (f *sweepFlags) mergeFolders(names []string) error {
	for _, name := range []string{"vary", "seeds", "out", "shard", "window", "set", "at", "script", "algorithm", "duration", "seed"} {
		if f.cmd.Flag(name).Changed {
			return fmt.Errorf("--%s has no effect with --merge: the folders say what was run", name)
		}
	}
	var folders []sweep.Folder
	for _, name := range names {
		folders = append(folders, sweep.Folder{Files: f.Files, Name: name})
	}
	grid, results, err := sweep.Merge(folders)
	if errors.Is(err, sweep.ErrIncomplete) {
		return Failed(err)
	} else if err != nil {
		return err
	}
	return f.write(grid, results)
}

func (f *sweepFlags) sweep(ctx context.Context, name string) error {
	shard, err := sweep.ParseShard(cmp.Or(f.shard, "1/1"))
	if err != nil {
		return err
	}
	if shard.Count > 1 && f.out == "" {
		return errors.New("--shard needs --out, the folder in which to leave its runs for --merge")
	}
	base, err := f.load(name)
	if err != nil {
		return err
	}
	maxRuns := sweep.MaxRuns
	if f.Quota != nil {
		maxRuns = f.Quota.Runs
	}
	grid, err := sweep.NewGrid(ctx, base, f.vary, f.seeds, f.window.Time, maxRuns)
	if err = cmp.Or(err, checkWindow(f.window, base)); err != nil {
		return err
	}
	results := make([]*score.Score, grid.Runs())
	var keep func(int, score.Score) error
	if f.out != "" {
		folder := sweep.Folder{Files: f.Files, Name: f.out}
		if err := folder.Claim(grid, shard); err != nil {
			return err
		}
		if _, err := folder.Load(results); err != nil {
			return err
		}
		keep = folder.Keep
	}
	bar := f.progressBar()
	err = grid.Run(ctx, base, shard, f.pool(f.window.Time, bar), results, keep)
	switch bar.clear(); {
	case err != nil && f.out != "":
		return Failed(fmt.Errorf("%w; the finished runs are in %s, and the same command resumes", err, f.out))
	case err != nil:
		return Failed(err)
	case shard.Count > 1 || slices.Contains(results, nil):
		f.note("Shard %d/%d is in %s. When all are, abrtui sweep --merge prints the result.", shard.Index, shard.Count, f.out)
		return nil
	}
	return f.write(grid, results)
}
