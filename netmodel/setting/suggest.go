package setting

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

const (
	// maxListed is the most choices that a message names.
	maxListed = 20
	// maxCompared bounds the search for a suggestion, which is not worth going through 100,000 names for each fault.
	maxCompared = 500

	// A suggestion may differ by toleratedEdits, or by one edit in so many letters if that is more.
	toleratedEdits = 2
	lettersPerEdit = 3
	// shortestAbbreviation is the fewest letters that are taken for the start of a longer word.
	shortestAbbreviation = 3
)

// Unknown says that word is not a known one of its kind, and suggests the nearest.
func Unknown(kind, word string, known []string) error {
	if runes := []rune(word); len(runes) > MaxNameLength {
		word = string(runes[:MaxNameLength]) + "..."
	}
	return fmt.Errorf("unknown %s %q; %s", kind, word, advice(word, known))
}

func advice(word string, known []string) string {
	suggestion := nearest(word, known)
	switch {
	case suggestion != "":
		return fmt.Sprintf("did you mean %q?", suggestion)
	case len(known) == 0:
		return "there are none here"
	case len(known) <= maxListed:
		return "choose from " + strings.Join(known, ", ")
	}
	return fmt.Sprintf("choose from %s and %d more", strings.Join(known[:maxListed], ", "), len(known)-maxListed)
}

// nearest returns the known word that was most likely meant, or nothing if none is close.
func nearest(word string, known []string) string {
	word = Fold(word)
	best := ""
	bestDistance := 1 + max(toleratedEdits, utf8.RuneCountInString(word)/lettersPerEdit)
	for _, candidate := range known[:min(len(known), maxCompared)] {
		folded := Fold(candidate)
		distance := typingDistance(word, folded)
		// Any two short words are a few edits apart, even with nothing in common.
		hasSomethingInCommon := distance < max(len(word), len(folded))
		if distance < bestDistance && hasSomethingInCommon {
			best = candidate
			bestDistance = distance
		}
	}
	return best
}

// typingDistance counts the edits from what was typed to a candidate, but
// forgives two common slips: stopping early, and swapping two letters.
func typingDistance(typed, candidate string) int {
	distance := levenshtein.ComputeDistance(typed, candidate)
	if len(typed) >= shortestAbbreviation && strings.HasPrefix(candidate, typed) {
		distance = min(distance, toleratedEdits)
	}
	if distance == 2 && slices.Equal(sortedLetters(typed), sortedLetters(candidate)) {
		return 1
	}
	return distance
}

func sortedLetters(word string) []rune {
	letters := []rune(word)
	slices.Sort(letters)
	return letters
}
