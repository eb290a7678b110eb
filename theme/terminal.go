package theme

import (
	"slices"
	"strings"

	"github.com/muesli/termenv"
)

// Depth is how many colours a terminal shows.
type Depth = termenv.Profile

// trueColourTerminals are words in TERM that promise 24-bit colour. SSH passes TERM on, but seldom COLORTERM.
var trueColourTerminals = []string{"direct", "kitty", "alacritty", "ghostty", "wezterm", "foot"}

// DetectDepth reads a terminal's colours from its environment, which for an SSH client is not the process's.
func DetectDepth(getenv func(string) string) Depth {
	term := getenv("TERM")
	switch {
	case getenv("NO_COLOR") != "" || term == "dumb" || strings.HasPrefix(term, "vt"):
		return termenv.Ascii
	case hasTrueColour(getenv):
		return termenv.TrueColor
	case strings.Contains(term, "256") || term == "":
		return termenv.ANSI256
	}
	return termenv.ANSI
}

func hasTrueColour(getenv func(string) string) bool {
	colorTerm := strings.ToLower(getenv("COLORTERM"))
	isWindowsTerminal := getenv("WT_SESSION") != ""
	if colorTerm == "truecolor" || colorTerm == "24bit" || isWindowsTerminal {
		return true
	}
	term := getenv("TERM")
	return slices.ContainsFunc(trueColourTerminals, func(word string) bool { return strings.Contains(term, word) })
}

// DetectGlyphs picks the glyphs that the locale and the terminal can show. With no locale at all it assumes UTF-8.
func DetectGlyphs(getenv func(string) string) Glyphs {
	switch {
	case !usesUTF8(getenv):
		return ASCII
	case getenv("TERM") == "linux":
		return Block // The console's fonts have no braille.
	}
	return Braille
}

// usesUTF8 goes by the first of the locale's variables that is set, as POSIX does.
func usesUTF8(getenv func(string) string) bool {
	for _, variable := range []string{"LC_ALL", "LC_CTYPE", "LANG"} {
		locale := strings.ToLower(getenv(variable))
		if locale != "" {
			return strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8")
		}
	}
	return true
}
