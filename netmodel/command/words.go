package command

import (
	"errors"
	"strings"
	"unicode"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// word is a run of characters between spaces, with its quotes removed.
type word struct {
	text string
	// equalsAt is where the first = outside quotes stands, or 0 if none follows a key.
	equalsAt int
}

func (w word) isSetting() bool { return w.equalsAt > 0 }

func (w word) setting() setting.Setting {
	return setting.Setting{Key: w.text[:w.equalsAt], Value: w.text[w.equalsAt+1:]}
}

// split breaks a line into words. Double quotes, straight or curly, protect
// spaces and =. Inside them, a backslash protects the next character.
func split(line string) ([]word, error) {
	var s splitter
	for _, r := range line {
		s.read(r)
	}
	if s.quoted {
		return nil, errors.New("a quote is never closed")
	}
	s.endWord()
	return s.words, nil
}

// splitter is the state of split between two characters.
type splitter struct {
	words    []word
	text     strings.Builder
	equalsAt int
	// inWord tells the empty word "" from the space between words.
	inWord  bool
	quoted  bool
	escaped bool
}

func (s *splitter) read(r rune) {
	switch {
	case s.escaped:
		s.text.WriteRune(r)
		s.escaped = false
	case s.quoted && r == '\\':
		s.escaped = true
	case isQuote(r):
		s.quoted = !s.quoted
		s.inWord = true
	case !s.quoted && unicode.IsSpace(r):
		s.endWord()
	default:
		if r == '=' && !s.quoted && s.equalsAt == 0 {
			s.equalsAt = s.text.Len()
		}
		s.text.WriteRune(r)
		s.inWord = true
	}
}

func (s *splitter) endWord() {
	if s.inWord {
		s.words = append(s.words, word{text: s.text.String(), equalsAt: s.equalsAt})
	}
	s.text.Reset()
	s.equalsAt = 0
	s.inWord = false
}

func isQuote(r rune) bool { return r == '"' || r == '“' || r == '”' }

func startsWithQuote(text string) bool { return strings.IndexFunc(text, isQuote) == 0 }

func cutWord(text string) (first, rest string) {
	text = strings.TrimSpace(text)
	if at := strings.IndexFunc(text, unicode.IsSpace); at >= 0 {
		return text[:at], strings.TrimSpace(text[at:])
	}
	return text, ""
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "“", `\“`, "”", `\”`)

// Quote writes text so that a command reads it as one word.
func Quote(text string) string {
	if text != "" && !strings.ContainsFunc(text, needsQuotes) {
		return text
	}
	return `"` + escaper.Replace(text) + `"`
}

func needsQuotes(r rune) bool { return r == '=' || isQuote(r) || unicode.IsSpace(r) }

// quoteCaption leaves a caption bare unless that would change it.
func quoteCaption(text string) string {
	if startsWithQuote(text) || strings.TrimSpace(text) != text {
		return Quote(text)
	}
	return text
}
