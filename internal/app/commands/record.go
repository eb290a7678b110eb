package commands

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/muesli/termenv"
	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/cast"
	"github.com/abrtui/abrtui/internal/output/gif"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui"
)

type recordOptions struct {
	app             *app
	scenario        *scenarioOptions
	display         *displayOptions
	file            string
	format          *setting.Value
	size            string
	framesPerSecond *setting.Value
	fontSize        *setting.Value
}

func newRecordCommand(a *app) *cobra.Command {
	o := &recordOptions{app: a}
	cmd := &cobra.Command{
		Use:     "record SCENARIO -o FILE",
		Short:   "Render a scenario as an asciicast or a GIF, with no terminal",
		Example: a.program.Examples("record tour -o tour.cast", "record tour -o tour.gif --theme dark"),
		Args:    argumentCount(1, 1),
		RunE:    o.run,
	}
	o.scenario = addScenarioOptions(a, cmd)
	speed := addTextFlag(cmd, "speed", "virtual seconds per second of the recording, as a `FACTOR`")
	o.display = addDisplayOptions(a, cmd, speed)

	flags := cmd.Flags()
	flags.StringVarP(&o.file, "output", "o", "", "the `FILE` to write, ending in .cast or .gif; - for standard output")
	o.format = addKeyFlag(cmd, "FORMAT", setting.Key{
		Name:  "format",
		Kind:  setting.Word,
		Words: []string{string(formatCast), string(formatGIF)},
		Help:  "cast or gif (default by the file's extension, or else cast)",
	})
	flags.StringVar(&o.size, "size", "100x30", "the terminal's `COLUMNSxROWS`")
	o.framesPerSecond = addKeyFlag(cmd, "N", setting.Key{
		Name:    "fps",
		Kind:    setting.Integer,
		Default: "15",
		Min:     1,
		Max:     60,
		Help:    "frames per second",
	})
	o.fontSize = addKeyFlag(cmd, "N", setting.Key{
		Name:    "font-size",
		Kind:    setting.Integer,
		Default: "16",
		Min:     10,
		Max:     64,
		Help:    "the size of a GIF's text, in pixels",
	})
	return cmd
}

func (o *recordOptions) run(cmd *cobra.Command, args []string) error {
	format, err := o.chooseFormat()
	if err != nil {
		return err
	}
	size, err := parseSize(o.size)
	if err != nil {
		return err
	}
	ui, err := o.uiOptions(cmd.Context(), args[0])
	if err != nil {
		return err
	}
	files := newOutputs(o.app.host)
	defer files.discard()
	draft, err := files.open(o.file)
	if err != nil {
		return err
	}
	film, err := o.startRecording(draft, format, ui, size)
	if err != nil {
		return err
	}

	stopped := o.recordFrames(cmd.Context(), ui, size, film)
	if errors.Is(stopped, tui.ErrTooLong) {
		// That is bad usage, and leaves no file.
		return stopped
	}
	if warning := film.finish(stopped != nil); warning != "" {
		o.app.note("%s: warning: %s", o.app.program.Name, warning)
	}
	if err := files.commit(); err != nil {
		return err
	}
	return Failed(stopped)
}

// chooseFormat goes by --format and the file's name, which must agree.
func (o *recordOptions) chooseFormat() (recordingFormat, error) {
	if o.file == "" {
		return "", errors.New("record needs -o FILE.cast, -o FILE.gif, or -o - for standard output")
	}
	format, isNamed := formatOfName(o.file)
	asked := recordingFormat(o.format.Text)
	switch {
	case o.format.Given && isNamed && asked != format:
		return "", fmt.Errorf("--format %s does not agree with the name %s", asked, o.file)
	case o.format.Given:
		format = asked
	case !isNamed:
		format = formatCast
	}
	return format, o.checkFlagsFor(format)
}

func (o *recordOptions) checkFlagsFor(format recordingFormat) error {
	switch {
	case format == formatCast && o.fontSize.Given:
		return errors.New("--font-size is for a GIF; an asciicast has the font of its player")
	case format == formatGIF && o.display.castVersion.Given:
		return errors.New("--cast-version is for an asciicast, not a GIF")
	case format == formatGIF && o.app.isTerminal(o.file):
		return errors.New("a GIF cannot go to a terminal; send standard output to a file, and use ssh without -t")
	}
	return nil
}

func (o *recordOptions) startRecording(
	file io.Writer, format recordingFormat, ui tui.Options, size host.Size,
) (recording, error) {
	if format == formatCast {
		return &castRecording{writer: cast.NewWriter(file, o.display.castVersion.Int(), size, ui.Scenario.Title())}, nil
	}
	options := gif.Options{Size: size, FontSize: o.fontSize.Int(), Theme: ui.Theme, Throttle: ui.Run.Throttle}
	writer, err := gif.NewWriter(file, options)
	if errors.As(err, new(gif.SizeError)) {
		return nil, fmt.Errorf("%w; lower --size or --font-size", err)
	}
	return &gifRecording{writer: writer}, Failed(err)
}

// uiOptions ignores the locale and the terminal, since a recording is played elsewhere.
func (o *recordOptions) uiOptions(ctx context.Context, scenarioName string) (tui.Options, error) {
	scenario, err := o.scenario.load(scenarioName)
	if err != nil {
		return tui.Options{}, err
	}
	o.scenario.warn(scenario)
	ui, err := o.display.uiOptions(ctx, scenario, theme.Braille)
	if err != nil {
		return tui.Options{}, err
	}
	ui.Depth = termenv.TrueColor
	ui.Run = o.scenario.runOptions()
	return ui, nil
}

// recordFrames returns why the frames stopped early, if they did.
func (o *recordOptions) recordFrames(ctx context.Context, ui tui.Options, size host.Size, film recording) error {
	bar := newProgressBar(o.app)
	defer bar.clear()
	return tui.Film(ctx, ui, size, o.framesPerSecond.Int(), func(frame tui.FilmFrame) error {
		bar.show(frame.Progress, "recording")
		return film.add(frame)
	})
}

// parseSize reads "100x30", which may also be written with X or ×.
func parseSize(text string) (host.Size, error) {
	plain := strings.ReplaceAll(strings.ToLower(text), "×", "x")
	columnsText, rowsText, _ := strings.Cut(plain, "x")
	columns, columnsErr := strconv.Atoi(columnsText)
	rows, rowsErr := strconv.Atoi(rowsText)

	least, most := tui.SizeLimits()
	columnsFit := columnsErr == nil && least.Columns <= columns && columns <= most.Columns
	rowsFit := rowsErr == nil && least.Rows <= rows && rows <= most.Rows
	if !columnsFit || !rowsFit {
		return host.Size{}, fmt.Errorf("--size %q: write COLUMNSxROWS, from %dx%d to %dx%d",
			text, least.Columns, least.Rows, most.Columns, most.Rows)
	}
	return host.Size{Columns: columns, Rows: rows}, nil
}
