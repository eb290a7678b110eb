package commands

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/study/keypath"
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
	bySize   *bool

	// runsAdded is true once some point is known to run an added algorithm.
	runsAdded bool
	witnesses witnesses
}

func newSweepCommand(a *app) *cobra.Command {
	o := &sweepOptions{app: a}
	cmd := &cobra.Command{
		Use:   "sweep SCENARIO",
		Short: "Run a grid of settings and seeds, and give means with 95% intervals",
		Example: a.program.Examples(
			"sweep queue-control --vary params.erica-plus.q0=88,176,352 --seeds 5",
			"sweep playground --vary 'link.*.buffer=250..4000:x2'",
			"sweep tsang --seeds 100 --out runs --shard 1/4",
			"sweep --merge runs",
		),
		Args: argumentCount(1, anyNumber),
		RunE: o.run,
	}
	o.scenario = addScenarioOptions(a, cmd)
	o.format = addFormatOptions(a, cmd)
	o.window = addScoreWindowFlag(cmd)
	o.bySize = addBySizeFlag(cmd)

	flags := cmd.Flags()
	flags.StringArrayVar(&o.vary, "vary", nil,
		"a key and its values, as `KEY=a,b,c` or a range: 8..32, 1ms..9ms:2ms, 8..64:x2; may be repeated")
	flags.IntVar(&o.seeds, "seeds", 1, "run each point with `N` seeds, from the scenario's own")
	flags.StringVar(&o.folder, "out", "", "keep each finished run in a `DIR`, and reuse those there")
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
	grid, results, err := sweep.Merge(folders, Version())
	if errors.Is(err, sweep.ErrIncomplete) {
		return Failed(err)
	}
	if err != nil {
		return err
	}
	if err := checkOneBuild(folders); err != nil {
		return err
	}
	return o.print(printer, grid, results)
}

func (o *sweepOptions) sweepScenario(ctx context.Context, name string, printer *tablePrinter) error {
	request, err := o.request(name)
	if err != nil {
		return err
	}
	job, err := sweep.NewJob(ctx, request)
	if err != nil {
		return err
	}
	o.scenario.warn(o.witnesses.points...)
	if o.folder != "" {
		if err := o.resume(ctx, job); err != nil {
			return err
		}
	}
	if err := o.runMissing(ctx, job); err != nil {
		return Failed(err)
	}
	if shard := request.Shard; shard.Count > 1 {
		o.app.note("Shard %d/%d is in %s. When all are, %s sweep --merge prints the result.",
			shard.Index, shard.Count, o.folder, o.app.program.Name)
		return nil
	}
	return o.print(printer, job.Grid, job.Results)
}

func (o *sweepOptions) request(name string) (sweep.Request, error) {
	shard, err := o.parseShard()
	if err != nil {
		return sweep.Request{}, err
	}
	base, err := o.loadBase(name)
	if err != nil {
		return sweep.Request{}, err
	}
	if *o.bySize && len(base.Config().Workloads) == 0 {
		return sweep.Request{}, errNothingBySize
	}
	maxRuns := sweep.MaxRuns
	if quota := o.app.host.Quota; quota != nil {
		maxRuns = quota.Runs
	}
	return sweep.Request{
		Base:       base,
		Vary:       o.vary,
		Seeds:      o.seeds,
		Window:     o.window.Time,
		Shard:      shard,
		MaxRuns:    maxRuns,
		Version:    Version(),
		CheckPoint: o.checkPoint,
	}, nil
}

// loadBase loads the scenario to sweep. A folder that was made from a preset keeps to the version that it began with.
func (o *sweepOptions) loadBase(name string) (*presets.Scenario, error) {
	for _, axis := range o.vary {
		key, values, _ := strings.Cut(axis, "=")
		if setting.Fold(keypath.Parse(key).Key) == "algorithm" {
			o.scenario.wantScripts("--vary", strings.Split(values, ","))
		}
		for value := range strings.SplitSeq(values, ",") {
			o.scenario.wanted = append(o.scenario.wanted, presets.WithData("--vary", key+"="+value))
		}
	}
	changes, err := o.scenario.changes()
	if err != nil {
		return nil, err
	}
	base, err := o.scenario.loadWith(name, changes)
	if err != nil || o.folder == "" || !presets.Has(name) {
		return base, err
	}
	folder := sweep.Folder{Files: o.app.host.Files, Name: o.folder}
	released := folder.ReleasedBase(base, changes, o.window.Time)
	if released == nil {
		return base, nil
	}
	o.app.note("%s was made from an earlier release's %s, and goes on with that.", o.folder, base.Name())
	return released, nil
}

// checkPoint sees every point, since any key may be varied.
func (o *sweepOptions) checkPoint(scenario *presets.Scenario) error {
	o.runsAdded = o.runsAdded || o.app.program.runsAdded(scenario)
	o.witnesses.consider(scenario)
	return checkWindow(o.window, scenario)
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
func (o *sweepOptions) resume(ctx context.Context, job *sweep.Job) error {
	folder := sweep.Folder{Files: o.app.host.Files, Name: o.folder}
	if err := folder.Claim(job); err != nil {
		return err
	}
	if o.runsAdded {
		if err := claimForBuild(folder, o.app.program); err != nil {
			return err
		}
	}
	wanted := len(job.Missing())
	if err := folder.Resume(ctx, job); err != nil {
		return err
	}
	if reused := wanted - len(job.Missing()); reused > 0 && o.app.host.ShowProgress {
		o.app.note("%d of the %d runs are in %s already.", reused, wanted, o.folder)
	}
	return nil
}

func (o *sweepOptions) runMissing(ctx context.Context, job *sweep.Job) error {
	bar := newProgressBar(o.app)
	defer bar.clear()
	err := job.Run(ctx, o.scenario.workerPool(o.window.Time, bar))
	if err != nil && o.folder != "" {
		return fmt.Errorf("%w; the finished runs are in %s, and the same command resumes", err, o.folder)
	}
	return err
}

func (o *sweepOptions) print(printer *tablePrinter, grid sweep.Grid, results []*sweep.Result) error {
	summary := grid.Summarize(results, Version())
	for _, warning := range summary.Warnings() {
		o.app.note("%s: warning: %s", o.app.program.Name, warning)
	}
	switch bySize := (sweep.BySize{Summary: summary}); {
	case !*o.bySize:
		return printer.print(summary, summary.Footer())
	case summary.HasWorkloads():
		return printer.print(bySize, bySize.Footer())
	default:
		return errNothingBySize
	}
}
