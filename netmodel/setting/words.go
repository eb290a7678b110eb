package setting

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

// MaxNameLength is the most characters that a name may have.
const MaxNameLength = 64

// Fold returns the form in which keys and words are compared: case, width, and - against _ make no difference.
func Fold(word string) string {
	return strings.ReplaceAll(strings.ToLower(norm.NFKC.String(strings.TrimSpace(word))), "-", "_")
}

// sameFolded compares a declared, lower-case name with a folded one, without allocating.
func sameFolded(name, folded string) bool {
	return len(name) == len(folded) && (name == folded || Fold(name) == folded)
}

// Clean returns the form in which names are stored, so that names that look the same are the same.
func Clean(name string) string { return norm.NFC.String(strings.TrimSpace(name)) }

func steersTerminal(r rune) bool {
	return unicode.IsControl(r) || r == utf8.RuneError || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Printable replaces the characters that could steer a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if steersTerminal(r) {
			return '?'
		}
		return r
	}, text)
}

// CheckText refuses text that could steer a terminal.
func CheckText(text string) error {
	if at := strings.IndexFunc(text, steersTerminal); at >= 0 {
		r, _ := utf8.DecodeRuneInString(text[at:])
		return fmt.Errorf("holds the control character %U; remove it", r)
	}
	return nil
}

// CheckName refuses a name that is empty, too long or could steer a terminal.
func CheckName(name string) error {
	switch {
	case name == "":
		return errors.New("the name is empty")
	case utf8.RuneCountInString(name) > MaxNameLength:
		return fmt.Errorf("the name is past the limit of %d characters", MaxNameLength)
	}
	if err := CheckText(name); err != nil {
		return fmt.Errorf("the name %q %w", name, err)
	}
	return nil
}

// Unknown says that word is not a known one of its kind, and suggests the nearest.
func Unknown(kind, word string, known []string) error {
	if runes := []rune(word); len(runes) > MaxNameLength {
		word = string(runes[:MaxNameLength]) + "..."
	}
	switch near := nearest(word, known); {
	case near != "":
		return fmt.Errorf("unknown %s %q; did you mean %q?", kind, word, near)
	case len(known) == 0:
		return fmt.Errorf("unknown %s %q; there are none here", kind, word)
	case len(known) <= 20:
		return fmt.Errorf("unknown %s %q; choose from %s", kind, word, strings.Join(known, ", "))
	}
	return fmt.Errorf("unknown %s %q; choose from %s and %d more", kind, word, strings.Join(known[:20], ", "), len(known)-20)
}

func nearest(word string, known []string) string {
	word = Fold(word)
	best, bestDistance := "", max(2, utf8.RuneCountInString(word)/3)+1
	// A suggestion is a courtesy, not worth a search through 100,000 names for each fault.
	for _, candidate := range known[:min(len(known), 500)] {
		folded := Fold(candidate)
		distance := levenshtein.ComputeDistance(word, folded)
		if len(word) >= 3 && strings.HasPrefix(folded, word) {
			distance = min(distance, 2)
		}
		if distance == 2 && slices.Equal(slices.Sorted(slices.Values([]rune(word))), slices.Sorted(slices.Values([]rune(folded)))) {
			distance = 1 // two letters swapped
		}
		if distance < bestDistance && distance < max(len(word), len(folded)) {
			best, bestDistance = candidate, distance
		}
	}
	return best
}
