package setting

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// MaxNameLength is the most characters that a name may have.
const MaxNameLength = 64

// Fold returns the form in which keys and words are compared: case, width, and - against _ make no difference.
func Fold(word string) string {
	if isPlainlyFolded(word) {
		return word
	}
	narrow := norm.NFKC.String(strings.TrimSpace(word))
	return strings.ReplaceAll(strings.ToLower(narrow), "-", "_")
}

// isPlainlyFolded is true of nearly every key in a file. Seeing that is far quicker than folding.
func isPlainlyFolded(word string) bool {
	for i := range len(word) {
		isLower := 'a' <= word[i] && word[i] <= 'z'
		if !isLower && word[i] != '_' {
			return false
		}
	}
	return true
}

// Clean returns the form in which names are stored, so that names that look the same are the same.
func Clean(name string) string { return norm.NFC.String(strings.TrimSpace(name)) }

// steersTerminal is true of control characters, invalid bytes, and marks that reorder or break a line.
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
	for _, r := range text {
		if steersTerminal(r) {
			return fmt.Errorf("holds the control character %U; remove it", r)
		}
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
