package commands

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/study/score"
	"github.com/abrtui/abrtui/internal/study/sweep"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
)

type sweepOptions struct {
	app      *app
	scenario *scenarioOptions
	format   *formatOptions
	window   *setting.Value
	vary     []string
	seeds    int
	folder   string
	shard    string
	merge    bool
}

func newSweepCommand(a *app) *cobra.Command {
	o := &sweepOptions{app: a}
	cmd := &cobra.Command{
		Use:   "sweep SCENARIO",
		Short: "Run a grid of settings and seeds, and give means with 95% intervals",
		Example: a.program.Examples(
			"sweep queue-control --vary params.erica-plus.q0=88,176,352 --seeds 5",
			"sweep tsang --seeds 100 --out runs --shard 1/4",
			"sweep --merge runs",
		),
		Args: argumentCount(1, anyNumber),
		RunE: o.run,
	}
	o.scenario = addScenarioOptions(a, cmd)
	o.format = addFormatOptions(a, cmd)
	o.window = addWindowFlag(cmd)

	flags := cmd.Flags()
	flags.StringArrayVar(&o.vary, "vary", nil, "a scenario key and its values, as `KEY=a,b,c`; may be repeated")
	flags.IntVar(&o.seeds, "seeds", 1, "run each point with `N` seeds, from the scenario's own")
	flags.StringVar(&o.folder, "out", "", "keep each finished run in a `DIR`, and resume from those there")
	flags.StringVar(&o.shard, "shard", "", "do only part `I/N` of the runs, I from 1; needs --out")
	flags.BoolVar(&o.merge, "merge", false,
		"print the result from the folders of a finished sweep, given instead of a scenario")
	return cmd
}

func (o *sweepOptions) run(cmd *cobra.Command, args []string) error {
	files := newOutputs(o.app.host)
	defer files.discard()
	printer, err := o.format.open(files)
	if err != nil {
		return err
	}
	if o.merge {
		return o.mergeFolders(cmd, args, printer)
	}
	if err := argumentCount(1, 1)(cmd, args); err != nil {
		return err
	}
	return o.sweepScenario(cmd.Context(), args[0], printer)
}

// sweepDefiningFlags say what a sweep runs.
var sweepDefiningFlags = []string{
	"vary", "seeds", "out", "shard", "window", "set", "at", "script", "algorithm", "duration", "seed",
}

func (o *sweepOptions) mergeFolders(cmd *cobra.Command, names []string, printer *tablePrinter) error {
	if flag, given := firstGiven(cmd, sweepDefiningFlags); given {
		return fmt.Errorf("--%s has no effect with --merge: the folders say what was run", flag)
	}
	var folders []sweep.Folder
	for _, name := range names {
		folders = append(folders, sweep.Folder{Files: o.app.host.Files, Name: name})
	}
	grid, results, err := sweep.Merge(folders)
	if errors.Is(err, sweep.ErrIncomplete) {
		return Failed(err)
	}
	if err != nil {
		return err
	}
	if err := checkOneBuild(folders); err != nil {
		return err
	}
	return printSweep(printer, grid, results)
}

// sweepJob is the part of a sweep that this command does.
type sweepJob struct {
	base  *presets.Scenario
	grid  sweep.Grid
	shard sweep.Shard
	// results has a place for every run of the grid, which is nil until that run is done.
	results []*score.Score
	// keep stores a finished run. It is nil without --out.
	keep func(index int, result score.Score) error
}

func (o *sweepOptions) sweepScenario(ctx context.Context, name string, printer *tablePrinter) error {
	job, err := o.plan(ctx, name)
	if err != nil {
		return err
	}
	if o.folder != "" {
		if err := o.resume(job); err != nil {
			return err
		}
	}
	if err := o.runMissing(ctx, job); err != nil {
		return Failed(err)
	}
	if job.shard.Count > 1 || slices.Contains(job.results, nil) {
		o.app.note("Shard %d/%d is in %s. When all are, %s sweep --merge prints the result.",
			job.shard.Index, job.shard.Count, o.folder, o.app.program.Name)
		return nil
	}
	return printSweep(printer, job.grid, job.results)
}

// plan checks the whole sweep before anything runs.
func (o *sweepOptions) plan(ctx context.Context, name string) (*sweepJob, error) {
	shard, err := o.parseShard()
	if err != nil {
		return nil, err
	}
	base, err := o.scenario.load(name)
	if err != nil {
		return nil, err
	}
	maxRuns := sweep.MaxRuns
	if quota := o.app.host.Quota; quota != nil {
		maxRuns = quota.Runs
	}
	grid, err := sweep.NewGrid(ctx, base, o.vary, o.seeds, o.window.Time, maxRuns)
	if err != nil {
		return nil, err
	}
	if err := checkWindow(o.window, base); err != nil {
		return nil, err
	}
	return &sweepJob{base: base, grid: grid, shard: shard, results: make([]*score.Score, grid.Runs())}, nil
}

func (o *sweepOptions) parseShard() (sweep.Shard, error) {
	if o.shard == "" {
		return sweep.Shard{Index: 1, Count: 1}, nil
	}
	shard, err := sweep.ParseShard(o.shard)
	if err != nil {
		return shard, err
	}
	if shard.Count > 1 && o.folder == "" {
		return shard, errors.New("--shard needs --out, the folder in which to leave its runs for --merge")
	}
	return shard, nil
}

// resume takes over the runs that the --out folder has, and has the job keep its own there.
func (o *sweepOptions) resume(job *sweepJob) error {
	folder := sweep.Folder{Files: o.app.host.Files, Name: o.folder}
	if err := folder.Claim(job.grid, job.shard); err != nil {
		return err
	}
	if o.app.program.mayRunAdded(job.base, o.vary) {
		if err := claimForBuild(folder, o.app.program); err != nil {
			return err
		}
	}
	job.keep = folder.Keep
	_, err := folder.Load(job.results)
	return err
}

func (o *sweepOptions) runMissing(ctx context.Context, job *sweepJob) error {
	bar := newProgressBar(o.app)
	defer bar.clear()
	workers := o.scenario.workerPool(o.window.Time, bar)
	err := job.grid.Run(ctx, job.base, job.shard, workers, job.results, job.keep)
	if err != nil && o.folder != "" {
		return fmt.Errorf("%w; the finished runs are in %s, and the same command resumes", err, o.folder)
	}
	return err
}

func printSweep(printer *tablePrinter, grid sweep.Grid, results []*score.Score) error {
	footer := "\nOne seed at each point; --seeds N adds 95% intervals.\n"
	if grid.Seeds > 1 {
		footer = fmt.Sprintf("\nMeans of %d seeds, with 95%% intervals.\n", grid.Seeds)
	}
	return printer.print(grid.Summarize(results), footer)
}
