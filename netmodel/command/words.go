package command

import (
	"errors"
	"strings"
	"unicode"
)

// word is a run of characters between spaces, with its quotes removed.
type word struct {
	text   string
	equals int // where the first = outside quotes stands, or 0
}

// split breaks a line into words. Double quotes, straight or curly, protect
// spaces and =; inside them a backslash protects the next character.
func split(line string) ([]word, error) {
	var (
		words                    []word
		text                     strings.Builder
		equals                   int
		started, quoted, escaped bool
	)
	for _, r := range line + " " {
		switch {
		case escaped:
			text.WriteRune(r)
			escaped = false
		case quoted && r == '\\':
			escaped = true
		case isQuote(r):
			quoted, started = !quoted, true
		case !quoted && unicode.IsSpace(r):
			if started {
				words = append(words, word{text.String(), equals})
			}
			text.Reset()
			started, equals = false, 0
		default:
			if r == '=' && !quoted && equals == 0 {
				equals = text.Len()
			}
			text.WriteRune(r)
			started = true
		}
	}
	if quoted {
		return nil, errors.New("a quote is never closed")
	}
	return words, nil
}

func isQuote(r rune) bool { return r == '"' || r == '“' || r == '”' }

func isQuoted(text string) bool { return strings.IndexFunc(text, isQuote) == 0 }

func cutWord(text string) (first, rest string) {
	text = strings.TrimSpace(text)
	if at := strings.IndexFunc(text, unicode.IsSpace); at >= 0 {
		return text[:at], strings.TrimSpace(text[at:])
	}
	return text, ""
}

// Quote writes text so that a command reads it as one word.
func Quote(text string) string {
	if text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r == '=' || isQuote(r) || unicode.IsSpace(r) }) {
		return text
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "“", `\“`, "”", `\”`).Replace(text) + `"`
}

// quoteText leaves a caption bare unless that would change it.
func quoteText(text string) string {
	if isQuoted(text) || strings.TrimSpace(text) != text {
		return Quote(text)
	}
	return text
}
