package theme_test

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/theme"
)

func environment(words string) func(string) string {
	return func(name string) string {
		_, rest, _ := strings.Cut(" "+words, " "+name+"=")
		value, _, _ := strings.Cut(rest, " ")
		return value
	}
}

func TestLocaleChoosesTheGlyphs(t *testing.T) {
	for words, want := range map[string]theme.Glyphs{
		"": theme.Braille, "LANG=ja_JP.UTF-8": theme.Braille, "LANG=C.utf8": theme.Braille, "LANG=de_DE.ISO-8859-1": theme.ASCII,
		"LC_ALL=C LC_CTYPE=C.UTF-8 LANG=C.UTF-8": theme.ASCII, "LC_CTYPE=POSIX LANG=C.UTF-8": theme.ASCII,
		"LC_CTYPE=UTF-8 LANG=C": theme.Braille, "TERM=linux": theme.Block,
	} {
		if got := theme.DetectGlyphs(environment(words)); got != want {
			t.Errorf("%s gives %s; want %s", words, got, want)
		}
	}
}

func TestTerminalChoosesTheColours(t *testing.T) {
	for words, want := range map[string]theme.Depth{
		"TERM=xterm": termenv.ANSI, "TERM=tmux-256color": termenv.ANSI256, "TERM=xterm COLORTERM=truecolor": termenv.TrueColor,
		"COLORTERM=truecolor NO_COLOR=1": termenv.Ascii, "TERM=vt100": termenv.Ascii,
	} {
		if got := theme.DetectDepth(environment(words)); got != want {
			t.Errorf("%s gives %s; want %s", words, got.Name(), want.Name())
		}
	}
}

// contrast is WCAG's ratio.
func contrast(a, b theme.Colour) float64 {
	luminance := func(c theme.Colour) float64 {
		r, g, b := termenv.ConvertToRGB(termenv.RGBColor(c)).LinearRgb()
		return 0.2126*r + 0.7152*g + 0.0722*b + 0.05
	}
	return math.Max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestEveryColourReadsOnItsBackgrounds(t *testing.T) {
	for _, th := range theme.All() {
		for _, terminal := range []theme.Colour{"#ffffff", "#16161e"} {
			for _, colour := range append(th.Series, th.Muted, th.Accent, th.Good, th.Warn, th.Bad) {
				if background := cmp.Or(th.Background, terminal); colour != "" && contrast(colour, background) < 2.7 {
					t.Errorf("%s: %s on %s has a contrast of %.1f", th.Name, colour, background, contrast(colour, background))
				}
			}
		}
	}
}

func TestAThemeFileReportsEveryFault(t *testing.T) {
	_, err := theme.Read("t.toml", strings.NewReader("base = 'drak'\naccent = 'blue'\nboarder = '#123'\n"))
	Fails(t, err, "t.toml:1", `"dark"`, "t.toml:2", "#rrggbb", "t.toml:3", `"border"`)
}

func ExampleRead() {
	mine, err := theme.Read("mine.toml", strings.NewReader("base = 'dark'\naccent = '#F80'\nseries = ['1', '#00aaff']\n"))
	fmt.Println(mine.Background, mine.Accent, mine.Series, err)
	// Output: #14161f #ff8800 [1 #00aaff] <nil>
}

func ExampleGlyphs_Sparkline() {
	fmt.Println(theme.Block.Sparkline([]float64{0, 1, 2, math.NaN(), 3}, 3))
	// Output: ▁▃▅ ▇
}
