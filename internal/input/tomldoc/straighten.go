package tomldoc

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	openingCurlyQuote = '“'
	closingCurlyQuote = '”'
	zeroWidthSpace    = '\u200b'
)

// straighten mends what pasting from a slide or a web page does to TOML: curly quotes around
// a value, and special spaces outside one. It leaves strings alone, so valid TOML never changes.
func straighten(text string) string {
	if !strings.ContainsFunc(text, mayBePasted) {
		return text
	}
	var mended strings.Builder
	mended.Grow(len(text))
	for text != "" {
		r, length := utf8.DecodeRuneInString(text)
		switch {
		case r == '#':
			length = lineLength(text)
			mended.WriteString(text[:length])
		case r == '"' || r == '\'':
			length = stringLength(text)
			mended.WriteString(text[:length])
		case r == openingCurlyQuote:
			length += straightenString(&mended, text[length:])
		case isSpecialSpace(r):
			mended.WriteByte(' ')
		default:
			mended.WriteString(text[:length])
		}
		text = text[length:]
	}
	return mended.String()
}

func mayBePasted(r rune) bool { return r == openingCurlyQuote || isSpecialSpace(r) }

func isSpecialSpace(r rune) bool {
	return r >= utf8.RuneSelf && (r == zeroWidthSpace || unicode.Is(unicode.Zs, r))
}

// straightenString writes a string with straight quotes. The text starts
// just after its opening curly quote. It returns how much of the text it used.
func straightenString(mended *strings.Builder, text string) int {
	mended.WriteByte('"')
	escaped := false
	for at, r := range text {
		switch {
		case r == '\n':
			return at
		case escaped:
			escaped = false
		case r == '\\':
			escaped = true
		case r == closingCurlyQuote || r == '"':
			mended.WriteByte('"')
			return at + utf8.RuneLen(r)
		}
		mended.WriteRune(r)
	}
	return len(text)
}
