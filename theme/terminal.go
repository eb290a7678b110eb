package theme

import (
	"cmp"
	"strings"

	"github.com/muesli/termenv"
)

// Depth is how many colours a terminal shows.
type Depth = termenv.Profile

// DetectDepth reads a terminal's colours from its environment, which for an SSH client is not the process's.
func DetectDepth(getenv func(string) string) Depth {
	term, colorTerm := getenv("TERM"), strings.ToLower(getenv("COLORTERM"))
	mentions := func(words ...string) bool {
		for _, word := range words {
			if strings.Contains(term, word) {
				return true
			}
		}
		return false
	}
	switch {
	case getenv("NO_COLOR") != "" || term == "dumb" || strings.HasPrefix(term, "vt"):
		return termenv.Ascii
	case colorTerm == "truecolor" || colorTerm == "24bit" || getenv("WT_SESSION") != "" || mentions("direct", "kitty", "alacritty", "ghostty", "wezterm", "foot"):
		return termenv.TrueColor
	case mentions("256") || term == "":
		return termenv.ANSI256
	}
	return termenv.ANSI
}

// DetectGlyphs picks the glyphs that the locale and the terminal can show. With no locale at all it assumes UTF-8.
func DetectGlyphs(getenv func(string) string) Glyphs {
	locale := strings.ToLower(cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG"), "utf8"))
	switch {
	case !strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8"):
		return ASCII
	case getenv("TERM") == "linux": // the console's fonts have no braille
		return Block
	}
	return Braille
}
