package tomldoc

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// The library's encoder is not used, because a sweep knows its folder by a hash of the text
// that is written here. That text must not change from one release to the next.

const byteOrderMark = '\uFEFF'

var (
	// plainValue matches what is written without quotes. Fifteen digits always fit TOML's integers.
	plainValue = regexp.MustCompile(`^(true|false|(0|[1-9]\d{0,14})(\.\d+)?)$`)
	bareKey    = regexp.MustCompile(`^[\w-]+$`)
)

// quote writes text as a TOML string.
func quote(text string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteByte('\\')
			b.WriteRune(r)
		case r == '\n':
			b.WriteString(`\n`)
		case unicode.IsControl(r) || r == byteOrderMark:
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteByte('"')
	return b.String()
}

// QuoteLines writes a text of many lines as a TOML string, with nothing in it that could steer a terminal.
// It leaves the text as it is, if TOML allows that.
func QuoteLines(text string) string {
	const fence = "'''"
	var escaped strings.Builder
	isLiteral := !strings.Contains(text, fence) && !strings.HasSuffix(text, "'")
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			escaped.WriteString(`\` + string(r))
		case r == '\n' || r == '\t' || ' ' <= r && r <= '~':
			escaped.WriteRune(r)
		case r == byteOrderMark || setting.CheckText(string(r)) != nil:
			isLiteral = false
			fmt.Fprintf(&escaped, `\u%04X`, r)
		default:
			escaped.WriteRune(r)
		}
	}
	if isLiteral {
		return fence + "\n" + text + fence
	}
	return `"""` + "\n" + escaped.String() + `"""`
}

// Key writes a key, without quotes if it needs none.
func Key(name string) string {
	if bareKey.MatchString(name) {
		return name
	}
	return quote(name)
}

// Format writes an entry as a line. With isText, a value that looks like a number keeps its quotes.
func (e Entry) Format(isText bool) string {
	return Key(e.Key) + " = " + e.formatValue(isText)
}

func (e Entry) formatValue(isText bool) string {
	if e.Items != nil {
		items := make([]string, len(e.Items))
		for i, item := range e.Items {
			items[i] = quote(item)
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	if !isText && plainValue.MatchString(e.Value) {
		return e.Value
	}
	return quote(e.Value)
}
