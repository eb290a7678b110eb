package commands

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/study/analyze"
	"github.com/abrtui/abrtui/internal/study/verify"
	"github.com/abrtui/abrtui/netmodel/setting"
)

func (a app) showCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "show SCENARIO", Short: "Print a scenario's TOML, to start one's own", Args: arguments(1, 1),
		Example: "  abrtui show playground > mine.toml",
	}
	f := a.scenarioFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		scenario, err := f.load(args[0])
		if err != nil {
			return err
		}
		return a.print(scenario.TOML())
	}
	return cmd
}

func (a app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "check SCENARIO...", Short: "Report everything wrong with scenarios, without running them", Args: arguments(1, math.MaxInt)}
	f := a.scenarioFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		scenarios, err := f.loadAll(args)
		if err != nil {
			return err
		}
		if _, err := verify.NewPlan(scenarios); err != nil {
			return err
		}
		var b strings.Builder
		for _, s := range scenarios {
			f.warnOfLateEvents(s)
			config := s.Config()
			fmt.Fprintf(&b, "%s: ok (%d [[link]], %d [[vc]], %d [[event]], %d [[expect]])\n",
				setting.Printable(s.Name()), len(config.Links), len(config.VCs), len(config.Events), len(s.Expectations()))
		}
		return a.say(b.String())
	}
	return cmd
}

func (a app) analyzeCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "analyze SCENARIO", Short: "Print targets, bottlenecks and the papers' estimates, without running", Args: arguments(1, 1)}
	f, asJSON := a.scenarioFlags(cmd), jsonFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		scenario, err := f.load(args[0])
		if err != nil {
			return err
		}
		var analysis analyze.Analysis
		if refusal := f.options().Throttle.Do(func() { analysis, err = analyze.Scenario(scenario) }); refusal != nil || err != nil {
			return Failed(cmp.Or(refusal, err))
		}
		if *asJSON {
			return a.print(analysis.JSON())
		}
		return a.say(analysis.Text())
	}
	return cmd
}
