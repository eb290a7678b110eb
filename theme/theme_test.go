package theme_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/lucasb-eyer/go-colorful"
	"github.com/muesli/termenv"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/theme"
)

// environment looks variables up in words such as "LANG=C TERM=linux".
func environment(words string) func(string) string {
	return func(name string) string {
		_, rest, _ := strings.Cut(" "+words, " "+name+"=")
		value, _, _ := strings.Cut(rest, " ")
		return value
	}
}

func TestLocaleChoosesTheGlyphs(t *testing.T) {
	for words, want := range map[string]theme.Glyphs{
		"":                                       theme.Braille,
		"LANG=ja_JP.UTF-8":                       theme.Braille,
		"LANG=C.utf8":                            theme.Braille,
		"LANG=de_DE.ISO-8859-1":                  theme.ASCII,
		"LC_ALL=C LC_CTYPE=C.UTF-8 LANG=C.UTF-8": theme.ASCII,
		"LC_CTYPE=POSIX LANG=C.UTF-8":            theme.ASCII,
		"LC_CTYPE=UTF-8 LANG=C":                  theme.Braille,
		"TERM=linux":                             theme.Block,
	} {
		if got := theme.DetectGlyphs(environment(words)); got != want {
			t.Errorf("%s gives %s; want %s", words, got, want)
		}
	}
}

func TestTerminalChoosesTheColours(t *testing.T) {
	for words, want := range map[string]theme.Depth{
		"TERM=xterm":                     termenv.ANSI,
		"TERM=tmux-256color":             termenv.ANSI256,
		"TERM=xterm COLORTERM=truecolor": termenv.TrueColor,
		"COLORTERM=truecolor NO_COLOR=1": termenv.Ascii,
		"TERM=vt100":                     termenv.Ascii,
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
	const (
		lightTerminal = "#ffffff"
		darkTerminal  = "#16161e"
		leastContrast = 2.7
	)
	for _, th := range theme.All() {
		if len(th.Series) == 0 {
			continue // It has no colour at all.
		}
		backgrounds := []theme.Colour{th.Background}
		if th.Background == "" {
			backgrounds = []theme.Colour{lightTerminal, darkTerminal}
		}
		for _, background := range backgrounds {
			roles := []theme.Colour{th.Muted, th.Accent, th.Good, th.Warn, th.Bad}
			for _, colour := range slices.Concat(th.Series, th.Ports, roles) {
				if ratio := contrast(colour, background); ratio < leastContrast {
					t.Errorf("%s: %s on %s has a contrast of %.1f", th.Name, colour, background, ratio)
				}
			}
		}
	}
}

func TestPortsAndVCsShareNoColourAtAnyDepth(t *testing.T) {
	for _, th := range theme.All() {
		if (len(th.Ports) == 0) != (len(th.Series) == 0) {
			t.Errorf("%s has %d colours for VCs and %d for ports", th.Name, len(th.Series), len(th.Ports))
		}
		for _, depth := range []theme.Depth{termenv.TrueColor, termenv.ANSI256, termenv.ANSI} {
			for _, port := range th.Ports {
				for _, vc := range th.Series {
					if depth.Color(string(port)) == depth.Color(string(vc)) {
						t.Errorf("%s: %s and %s are one colour in %s", th.Name, port, vc, depth.Name())
					}
				}
			}
		}
	}
}

// Termenv turns some strong reds into black.
func TestEveryColourIsStillItselfAmong256(t *testing.T) {
	const noticeable = 0.25
	for _, th := range theme.All() {
		for _, colour := range slices.Concat(th.Series, th.Ports) {
			shown := termenv.ConvertToRGB(termenv.ANSI256.Color(string(colour)))
			if shown.DistanceLab(termenv.ConvertToRGB(termenv.RGBColor(colour))) > noticeable {
				t.Errorf("%s: %s is shown as %s", th.Name, colour, shown.Hex())
			}
		}
	}
}

func TestPortsDifferFromVCsWithoutRedOrGreenCones(t *testing.T) {
	const leastDistance = 0.2
	th, _ := theme.Find("colour-blind")
	// In this simple model, red and green are both seen as one mix of the two.
	for name, partRed := range map[string]float64{"protanopia": 0.11, "deuteranopia": 0.29} {
		seen := func(c theme.Colour) colorful.Color {
			r, g, b := termenv.ConvertToRGB(termenv.RGBColor(c)).LinearRgb()
			yellow := partRed*r + (1-partRed)*g
			return colorful.LinearRgb(yellow, yellow, b)
		}
		for _, port := range th.Ports {
			for _, vc := range th.Series {
				if distance := seen(port).DistanceLab(seen(vc)); distance < leastDistance {
					t.Errorf("with %s, %s is %.2f from %s", name, port, distance, vc)
				}
			}
		}
	}
}

func TestAThemeFileMayColourPortsApartOrLeaveThemToItsSeries(t *testing.T) {
	for text, want := range map[string][]theme.Colour{
		"accent = '1'":                     theme.All()[0].Ports,
		"series = ['1']":                   nil,
		"ports = ['3', 4]\nseries = ['1']": {"3", "4"},
	} {
		got, err := theme.Read("t.toml", strings.NewReader(text))
		if err != nil || !slices.Equal(got.Ports, want) {
			t.Errorf("%s gives %q, %v; want %q", text, got.Ports, err, want)
		}
	}
	_, err := theme.Read("t.toml", strings.NewReader("ports = ['red']"))
	Fails(t, err, `t.toml:1: ports: "red" is not a colour`)
}

func TestAThemeFileReportsEveryFault(t *testing.T) {
	_, err := theme.Read("t.toml", strings.NewReader("base = 'drak'\naccent = 'blue'\nboarder = '#123'\n"))
	Fails(t, err, "t.toml:1", `"dark"`, "t.toml:2", "#rrggbb", "t.toml:3", `"border"`)
}

func TestAThemeFileIsHeldToTOMLAndToItsLimits(t *testing.T) {
	for text, want := range map[string]string{
		"series = ['1,2', '3']":                        `t.toml:1: series: "1,2" is not a colour`,
		"accent = orange":                              `t.toml:1: accent: the value needs quotes`,
		"text = 1\ntext = 2":                           "t.toml:2: text: text is set twice",
		"[colours]\naccent = '1'":                      "t.toml:1: a theme has no tables",
		"series = [" + strings.Repeat("1,", 65) + "]":  "t.toml:1: series: is past the limit of 64",
		"series = '" + strings.Repeat("1,", 64) + "1'": "t.toml:1: series: is past the limit of 64",
	} {
		_, err := theme.Read("t.toml", strings.NewReader(text))
		Fails(t, err, want)
		if err != nil && strings.Contains(err.Error(), "\n") {
			t.Errorf("one fault draws several reports:\n%v", err)
		}
	}
}

func TestASeriesIsAListOrOneText(t *testing.T) {
	for text, want := range map[string][]theme.Colour{
		"series = [0xFF, '#ABC']": {"255", "#aabbcc"},
		"SERIES = '1, 2'":         {"1", "2"},
		"series = []":             {""},
	} {
		got, err := theme.Read("t.toml", strings.NewReader(text))
		if err != nil || !slices.Equal(got.Series, want) {
			t.Errorf("%s gives %q, %v; want %q", text, got.Series, err, want)
		}
	}
}

func TestDotsAreNumberedInReadingOrder(t *testing.T) {
	const firstAndThird = 0b101
	for glyphs, want := range map[theme.Glyphs]rune{theme.Braille: '⠃', theme.Block: '▌', theme.ASCII: '|'} {
		if got := glyphs.Dots(firstAndThird); got != want {
			t.Errorf("%s draws %c; want %c", glyphs, got, want)
		}
	}
}

func TestASCIIKeepsTheWidthOfText(t *testing.T) {
	if got, want := theme.ASCII.Text("A→東 5µs"), "A>?? 5us"; got != want {
		t.Errorf("got %q; want %q", got, want)
	}
}

func ExampleRead() {
	file := strings.NewReader("base = 'dark'\naccent = '#F80'\nseries = ['1', '#00aaff']\n")
	mine, err := theme.Read("mine.toml", file)
	fmt.Println(mine.Background, mine.Accent, mine.Series, err)
	// Output: #14161f #ff8800 [1 #00aaff] <nil>
}

func ExampleGlyphs_Sparkline() {
	fmt.Println(theme.Block.Sparkline([]float64{0, 1, 2, math.NaN(), 3}, 3))
	// Output: ▁▃▅ ▇
}
