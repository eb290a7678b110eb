package commands

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui"
)

// partingRows keeps the summary that the UI leaves behind short.
const partingRows = 8

// lookFlags choose how the UI looks.
type lookFlags struct {
	theme           string
	glyphs, version *setting.Value
}

func addLookFlags(cmd *cobra.Command) *lookFlags {
	f := &lookFlags{}
	cmd.Flags().StringVar(&f.theme, "theme", "default", "a `THEME`: "+strings.Join(theme.Names(), ", ")+", or a TOML file")
	f.glyphs = addFlag(cmd, "SET", setting.Key{
		Name: "glyphs", Kind: setting.Word, Words: []string{string(theme.Braille), string(theme.Block), string(theme.ASCII)},
		Help: "braille, block or ascii (default by locale; braille in a recording)",
	})
	f.version = addFlag(cmd, "N", setting.Key{Name: "cast-version", Kind: setting.Integer, Default: "2", Min: 2, Max: 3, Help: "the asciicast format: 2 or 3"})
	return f
}

func (f *scenarioFlags) uiOptions(scenario *presets.Scenario, look *lookFlags) (tui.Options, error) {
	ui := tui.Options{Scenario: scenario, Run: f.options(), Glyphs: theme.Glyphs(look.glyphs.Text), Presets: f.limits()}
	var speedErr, err error
	ui.Speed, speedErr = speedFlag(f.cmd)
	if ui.Theme, err = theme.Find(look.theme); err != nil {
		label, text, unread := f.read(look.theme)
		if unread == nil {
			ui.Theme, err = theme.Read(label, text)
		} else if filepath.Ext(look.theme) != "" {
			err = unread
		}
	}
	return ui, cmp.Or(err, speedErr)
}

func (a app) liveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "abrtui [SCENARIO]",
		Short: "Watch explicit-rate congestion control work",
		Long: "abrtui emulates an ATM network cell by cell, and shows rates converging to their max-min targets.\n\n" +
			"With no command it opens the live UI; press ? there for the keys. Without a terminal it acts as run.\n" +
			"SCENARIO is a preset (see abrtui list), a TOML file, or - for standard input.",
		Example: "  abrtui\n  abrtui tour\n  abrtui gfc2 --algorithm maxmin",
		Args:    arguments(0, 1),
	}
	f, look := a.runFlags(cmd), addLookFlags(cmd)
	exit := cmd.Flags().Bool("exit", false, "quit at the scenario's end, instead of pausing")
	recording := cmd.Flags().String("record", "", "record the live run as an asciicast `FILE`")
	headlessFlags := []string{"json", "csv", "plot", "pcap", "pcap-port", "follow", "interval"}
	for _, name := range append(headlessFlags, "window") {
		_ = cmd.Flags().MarkHidden(name) // they belong to run's help
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		scenario, err := f.load(cmp.Or(strings.Join(args, ""), "playground"))
		if err != nil {
			return err
		}
		ui, err := f.uiOptions(scenario, look)
		if err != nil {
			return err
		}
		live := a.Terminal != nil && a.Getenv("TERM") != "dumb"
		for _, name := range headlessFlags {
			live = live && !cmd.Flag(name).Changed
		}
		switch {
		case live:
			ui.Exit, ui.Run.Window = *exit, f.window.Time
			return f.live(cmd.Context(), ui, *recording, look.version.Int())
		case *recording != "":
			return errors.New("--record needs the live UI in a terminal; abrtui record needs none")
		}
		return f.headless(cmd.Context(), scenario)
	}
	return cmd
}

func (f *runFlags) live(ctx context.Context, ui tui.Options, recording string, version int) error {
	if recording == "-" {
		return errors.New("--record needs a file: the UI has standard output")
	}
	files := outputs{app: f.app}
	defer files.discard()
	draft, err := files.open(recording)
	if err != nil {
		return err
	}
	ui.Glyphs, ui.Depth, ui.Save = cmp.Or(ui.Glyphs, theme.DetectGlyphs(f.Getenv)), theme.DetectDepth(f.Getenv), f.saveScenario
	screen := tui.Screen{Output: f.Stdout, Keys: f.Terminal.Keys(), Size: f.Terminal.Size, Resized: f.Terminal.Resized}
	var tape *tape
	if draft != nil {
		tape = newTape(draft, version, &screen, ui.Scenario.Title())
		ui.OnEvent = tape.mark
	}
	began := time.Now()
	outcome, stopped := tui.Run(ctx, ui, screen)
	if outcome.Interrupted {
		stopped = ErrInterrupted
	}
	if tape != nil && stopped != nil {
		tape.mark(partialMarker)
	}
	unwritten := files.commit()
	if errors.As(stopped, new(*netmodel.Crash)) {
		stopped = f.afterCrash(outcome, stopped)
	}
	if result := &outcome.Result; result.End.Ports != nil {
		result.Partial = result.Partial && !outcome.Scenario.Endless() && stopped != nil
		_ = f.print(report.Text(result, ui.Glyphs, partingRows)) // after a hang-up there is no one to tell
		if f.stats {
			f.printStats(&result.End, time.Since(began))
		}
	}
	return Failed(errors.Join(stopped, unwritten))
}

func (a app) afterCrash(outcome tui.Outcome, crash error) error {
	saved, err := outcome.Replay()
	var name string
	if err == nil {
		name, err = a.saveScenario(saved)
	}
	if err != nil {
		return fmt.Errorf("%w\nthe run could not be saved: %w", crash, err)
	}
	return fmt.Errorf("%w\nthe run so far is saved as %s", crash, name)
}

// saveScenario writes a run to the first free name in the present folder.
func (a app) saveScenario(scenario *presets.Scenario) (string, error) {
	stem := strings.TrimSuffix(filepath.Base(scenario.Name()), filepath.Ext(scenario.Name()))
	stem, _, _ = strings.Cut(strings.ReplaceAll(setting.Printable(stem), " ", "-"), "-run-")
	for n := 1; ; n++ {
		name := fmt.Sprintf("%s-run-%d.toml", stem, n)
		if err := a.Files.CreateNew(name, []byte(scenario.TOML())); !errors.Is(err, fs.ErrExist) {
			return name, err
		}
	}
}
