package commands

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/muesli/termenv"
	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/cast"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui"
)

const partialMarker = "partial: the run was interrupted"

func (a app) recordCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "record SCENARIO -o FILE.cast", Short: "Render a scenario as an asciicast, with no terminal", Args: arguments(1, 1),
		Example: "  abrtui record tour -o tour.cast --glyphs block",
	}
	f, look := a.scenarioFlags(cmd), addLookFlags(cmd)
	output := cmd.Flags().StringP("output", "o", "", "the `FILE` to write; - for standard output")
	sizeText := cmd.Flags().String("size", "100x30", "the terminal's `COLUMNSxROWS`")
	cmd.Flags().String("speed", "", "virtual seconds per second of the recording, as a `FACTOR`")
	fps := addFlag(cmd, "N", setting.Key{Name: "fps", Kind: setting.Integer, Default: "15", Min: 1, Max: 60, Help: "frames per second"})
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *output == "" {
			return errors.New("record needs -o FILE.cast, or -o - for standard output")
		}
		size, err := parseSize(*sizeText)
		if err != nil {
			return err
		}
		scenario, err := f.load(args[0])
		if err != nil {
			return err
		}
		f.warnOfLateEvents(scenario)
		ui, err := f.uiOptions(scenario, look)
		if err != nil {
			return err
		}
		ui.Glyphs, ui.Depth = cmp.Or(ui.Glyphs, theme.Braille), termenv.TrueColor
		files := outputs{app: a}
		defer files.discard()
		draft, err := files.open(*output)
		if err != nil {
			return err
		}
		recording, bar := cast.NewWriter(draft, look.version.Int(), size, scenario.Title()), a.progressBar()
		var last time.Duration
		stopped := tui.Film(cmd.Context(), ui, size, fps.Int(), func(frame tui.FilmFrame) error {
			recording.Output(frame.At, []byte(frame.Output))
			for _, marker := range frame.Events {
				recording.Marker(frame.At, marker)
			}
			last = frame.At
			bar.show(frame.Progress, "recording")
			return recording.Err()
		})
		if bar.clear(); errors.Is(stopped, tui.ErrTooLong) {
			return stopped
		} else if stopped != nil {
			recording.Marker(last, partialMarker)
		}
		return Failed(cmp.Or(files.commit(), stopped))
	}
	return cmd
}

func parseSize(text string) (size host.Size, err error) {
	columns, rows, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(text), "×", "x"), "x")
	size.Columns, _ = strconv.Atoi(columns)
	size.Rows, _ = strconv.Atoi(rows)
	least, most := tui.SizeLimits()
	if size.Columns < least.Columns || size.Rows < least.Rows || size.Columns > most.Columns || size.Rows > most.Rows {
		return size, fmt.Errorf("--size %q: write COLUMNSxROWS, from %dx%d to %dx%d", text, least.Columns, least.Rows, most.Columns, most.Rows)
	}
	return size, nil
}

// tape records what a live UI sends to its terminal.
type tape struct {
	io.Writer
	recording *cast.Writer
	began     time.Time
}

// terminalTape is a tape that Bubble Tea still takes for the terminal behind it.
type terminalTape struct {
	term.File
	tape *tape
}

func (t terminalTape) Write(data []byte) (int, error) { return t.tape.Write(data) }

func newTape(w io.Writer, version int, screen *tui.Screen, title string) *tape {
	t := &tape{screen.Output, cast.NewWriter(w, version, screen.Size, title), time.Now()}
	screen.Output = t
	if file, ok := t.Writer.(term.File); ok {
		screen.Output = terminalTape{file, t}
	}
	screen.OnResize = func(size host.Size) { t.recording.Resize(time.Since(t.began), size) }
	return t
}

func (t *tape) Write(data []byte) (int, error) {
	t.recording.Output(time.Since(t.began), data)
	return t.Writer.Write(data)
}

func (t *tape) mark(label string) { t.recording.Marker(time.Since(t.began), label) }
