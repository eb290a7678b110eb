package commands

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/study/verify"
	"github.com/abrtui/abrtui/presets"
)

func (a app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "verify [SCENARIO...]", Short: "Re-run the papers: check [[expect]] entries, of all presets by default",
		Example: "  abrtui verify\n  abrtui verify tsang mine.toml --json",
	}
	f, format := a.scenarioFlags(cmd), a.formatFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			args = presets.Names()
		}
		scenarios, err := f.loadAll(args)
		if err != nil {
			return err
		}
		if at := slices.IndexFunc(scenarios, func(s *presets.Scenario) bool { return len(s.Expectations()) == 0 }); at >= 0 {
			return fmt.Errorf("%s has no [[expect]] entry to verify", scenarios[at].Name())
		}
		plan, err := verify.NewPlan(scenarios)
		if err != nil {
			return err
		}
		defer format.discard()
		if err := format.prepare(); err != nil {
			return err
		}
		bar := a.progressBar()
		outcomes, err := plan.Run(cmd.Context(), f.pool(0, bar), nil)
		if bar.clear(); errors.As(err, new(textfile.Problems)) {
			return err
		} else if err != nil {
			return Failed(err)
		}
		err = format.write(outcomes, outcomes.Summary())
		if missed := outcomes.Count(verify.Miss); missed > 0 {
			return Failed(fmt.Errorf("%d of %d figures missed", missed, len(outcomes)))
		}
		return err
	}
	return cmd
}
