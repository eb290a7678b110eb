package commands

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/theme"
)

const (
	summaryRows = 40
	mostSamples = 10_000_000
	// followPeriod is the real time between two lines of --follow, unless --interval says otherwise.
	followPeriod = 0.5
)

type runFlags struct {
	*scenarioFlags
	json, follow, stats       bool
	csv, plot, pcap, pcapPort string
	window, interval          *setting.Value
}

func (a app) runFlags(cmd *cobra.Command) *runFlags {
	f := &runFlags{scenarioFlags: a.scenarioFlags(cmd), window: windowFlag(cmd)}
	flags := cmd.Flags()
	flags.BoolVar(&f.json, "json", false, "print the report as JSON")
	flags.BoolVar(&f.follow, "follow", false, "run at the UI's pace, with a plain line per interval")
	flags.BoolVar(&f.stats, "stats", false, "print speed, goroutines and memory to standard error")
	flags.StringVar(&f.csv, "csv", "", "write rates and queues over time to a `FILE`; - for standard output")
	flags.StringVar(&f.plot, "plot", "", "draw rates and queues in a `FILE` ending in .svg, .png or .pdf")
	flags.StringVar(&f.pcap, "pcap", "", "write one port's cells to a `FILE`, for Wireshark")
	flags.StringVar(&f.pcapPort, "pcap-port", "", "the `PORT` to capture, such as SW1:SW2 (default the main bottleneck)")
	flags.String("speed", "", "virtual seconds per real second, as a `FACTOR`, in the UI and with --follow")
	f.interval = addFlag(cmd, "TIME", setting.Key{
		Name: "interval", Kind: setting.Time, Min: float64(units.Nanosecond),
		Help: "the time between samples for --csv, --plot and --follow (default 1/1000 of the run; for --follow, half a real second)",
	})
	return f
}

func (a app) runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "run SCENARIO",
		Short:   "Run at full speed, and print a summary",
		Example: "  abrtui run gfc2 --json\n  abrtui run playground --at '1s cbr burst SW2:SW3' --plot burst.svg",
		Args:    arguments(1, 1),
	}
	f := a.runFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if cmd.Flag("speed").Changed && !f.follow {
			return errors.New("--speed has no effect without --follow: run goes as fast as it can")
		}
		scenario, err := f.load(args[0])
		if err != nil {
			return err
		}
		return f.headless(cmd.Context(), scenario)
	}
	return cmd
}

// speedFlag returns the value of --speed, or zero.
func speedFlag(cmd *cobra.Command) (float64, error) {
	flag := cmd.Flag("speed")
	if !flag.Changed {
		return 0, nil
	}
	speed, err := command.ParseSpeed(flag.Value.String())
	if err != nil {
		return 0, fmt.Errorf("--speed: %w", err)
	}
	return speed, nil
}

func (f *runFlags) check(scenario *presets.Scenario) error {
	switch {
	case f.pcapPort != "" && f.pcap == "":
		return errors.New("--pcap-port has no effect without --pcap")
	case f.interval.Given && f.csv == "" && f.plot == "" && !f.follow:
		return errors.New("--interval has no effect without --csv, --plot or --follow")
	case f.interval.Given && scenario.Duration()/f.interval.Time > mostSamples:
		return fmt.Errorf("--interval %s is past the limit of %s samples in a run", f.interval.Time, units.Grouped(mostSamples))
	case (f.csv == "-" || f.pcap == "-") && (f.json || f.follow), f.json && f.follow:
		return errors.New("only one of --json, --follow, --csv - and --pcap - can have standard output")
	}
	return checkWindow(f.window, scenario)
}

func (f *runFlags) headless(ctx context.Context, scenario *presets.Scenario) error {
	speed, err := speedFlag(f.cmd)
	if err = cmp.Or(err, f.check(scenario)); err != nil {
		return err
	}
	f.warnOfLateEvents(scenario)
	began := time.Now()
	exports := &exports{outputs: outputs{app: f.app}}
	defer exports.discard()
	r, err := exports.start(f, scenario)
	if err != nil {
		return err
	}
	defer r.Close()
	var stopped error
	if f.follow {
		stopped = f.followRun(ctx, r, cmp.Or(speed, r.Speed()))
	} else {
		stopped = f.rush(ctx, r)
	}
	result := r.Result()
	if f.stats {
		f.printStats(&result.End, time.Since(began))
	}
	unwritten := exports.finish(&result)
	if unwritten != nil && stopped != nil && unwritten.Error() == stopped.Error() {
		stopped = nil // the same full disk
	}
	var unprinted error
	if f.json {
		unprinted = f.print(report.JSON(&result))
	} else if !exports.usesStdout() {
		unprinted = f.print(report.Text(&result, theme.DetectGlyphs(f.Getenv), summaryRows))
	}
	return Failed(cmp.Or(errors.Join(unwritten, stopped), unprinted))
}

func (f *runFlags) rush(ctx context.Context, r *run.Run) error {
	bar, end := f.progressBar(), r.Scenario.Duration()
	defer bar.clear()
	for r.Now() < end {
		if err := cmp.Or(context.Cause(ctx), r.StepHeadless(end)); err != nil {
			return err
		}
		bar.show(float64(r.Now())/float64(end), r.Now().Short())
	}
	return nil
}

func (f *runFlags) followRun(ctx context.Context, r *run.Run, speed float64) error {
	interval := cmp.Or(f.interval.Time, max(1, units.Second.Scale(units.RoundUp(followPeriod*speed))))
	due, seen := time.Now(), 0
	for end := r.Scenario.Duration(); r.Now() < end; {
		next := min(end, r.Now()+interval)
		due = due.Add(time.Duration(min((next-r.Now()).Seconds()/speed, 1e9) * float64(time.Second)))
		if err := r.Until(ctx, next); err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(time.Until(due)):
		}
		var entries []netmodel.Entry
		entries, seen = r.Journal(seen)
		text, snapshot := "", r.Snapshot()
		for _, e := range entries {
			if e.Command.Verb == command.Speed {
				speed, _ = command.ParseSpeed(e.Command.Subject)
			}
			text += fmt.Sprintf("%10.6f s  %s\n", e.Time.Seconds(), e)
		}
		if err := f.say(text + report.Line(&snapshot)); err != nil {
			return err
		}
	}
	return f.print("\n")
}

func (a app) printStats(end *netmodel.Snapshot, took time.Duration) {
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	a.note("%s in %.3f s: %s times real time, %.1f million cell-hops/s; %d nodes, %d goroutines; %.1f MiB, %d allocations",
		end.Time.Short(), took.Seconds(), units.Digits(end.Time.Seconds()/took.Seconds(), 3), float64(end.CellHops)/took.Seconds()/1e6,
		end.Nodes, end.Goroutines, float64(memory.Sys)/(1<<20), memory.Mallocs)
}
