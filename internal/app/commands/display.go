package commands

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui"
)

// displayOptions are the flags of the commands that draw the UI, live or into a recording.
type displayOptions struct {
	app         *app
	theme       string
	glyphs      *setting.Value
	castVersion *setting.Value
	speed       *pflag.Flag
}

// addDisplayOptions takes the command's own --speed, whose help differs between them.
func addDisplayOptions(a *app, cmd *cobra.Command, speed *pflag.Flag) *displayOptions {
	o := &displayOptions{app: a, speed: speed}
	themes := strings.Join(theme.Names(), ", ")
	cmd.Flags().StringVar(&o.theme, "theme", "default", "a `THEME`: "+themes+", or a TOML file")
	o.glyphs = addKeyFlag(cmd, "SET", setting.Key{
		Name:  "glyphs",
		Kind:  setting.Word,
		Words: []string{string(theme.Braille), string(theme.Block), string(theme.ASCII)},
		Help:  "braille, block or ascii (default by locale; braille in a recording)",
	})
	o.castVersion = addKeyFlag(cmd, "N", setting.Key{
		Name:    "cast-version",
		Kind:    setting.Integer,
		Default: "2",
		Min:     2,
		Max:     3,
		Help:    "the asciicast format: 2 or 3",
	})
	return o
}

// uiOptions returns what the flags ask of the UI. It has the given glyphs unless --glyphs names others.
func (o *displayOptions) uiOptions(
	ctx context.Context, scenario *presets.Scenario, glyphs theme.Glyphs,
) (tui.Options, error) {
	colours, err := o.loadTheme(ctx)
	if err != nil {
		return tui.Options{}, err
	}
	speed, err := parseSpeed(o.speed)
	if err != nil {
		return tui.Options{}, err
	}
	if o.glyphs.Given {
		glyphs = theme.Glyphs(o.glyphs.Text)
	}
	return tui.Options{
		Scenario: scenario,
		Theme:    colours,
		Glyphs:   glyphs,
		Speed:    speed,
		Presets:  o.app.baseChanges(),
		Program:  o.app.program.Name,
	}, nil
}

// loadTheme finds a built-in theme, or else reads a file.
func (o *displayOptions) loadTheme(ctx context.Context) (theme.Theme, error) {
	builtIn, unknown := theme.Find(o.theme)
	if unknown == nil {
		return builtIn, nil
	}
	file, err := o.app.readInput(ctx, o.theme)
	switch {
	case err == nil:
		return theme.Read(file.label, file.text)
	case filepath.Ext(o.theme) == "":
		// With no extension it is likelier a misspelt theme than a missing file.
		return theme.Theme{}, unknown
	default:
		return theme.Theme{}, err
	}
}
