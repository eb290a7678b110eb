package tomldoc

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2/unstable"
)

var (
	bareValue  = regexp.MustCompile(`^\s*([\w-]+)\s*=\s*([^"'\[{#\s][^"#]*?)\s*(#.*)?$`)
	commaValue = regexp.MustCompile(`^\d+,\d+$`)
	plainValue = regexp.MustCompile(`^(true|false|(0|[1-9]\d{0,14})(\.\d+)?)$`)
	bareKey    = regexp.MustCompile(`^[\w-]+$`)
)

// skipLine reports a syntax error, and restarts the parser after its line.
func (r *reader) skipLine(fault *unstable.ParserError) {
	offset := min(len(r.data), r.start+int(r.parser.Range(fault.Highlight).Offset))
	begin := bytes.LastIndexByte(r.data[:offset], '\n') + 1
	line, _, _ := bytes.Cut(r.data[begin:], []byte("\n"))
	at := r.placeAt(offset)
	r.start = begin + len(line) + 1
	parts := bareValue.FindSubmatch(line[:min(len(line), 200)])
	switch {
	case strings.Contains(fault.Message, "nested more than"):
		r.tooDeep(MaxNesting+1, at)
	case strings.Contains(fault.Message, "'`'"):
		r.problems.Add(at, errors.New("this is a Markdown fence, not TOML; remove the line"))
	case parts != nil && commaValue.Match(parts[2]):
		r.problems.Add(at, fmt.Errorf("%s: the comma in %s is ambiguous; write %s or %s", parts[1], parts[2],
			bytes.ReplaceAll(parts[2], []byte(","), nil), bytes.ReplaceAll(parts[2], []byte(","), []byte("."))))
	case parts != nil:
		r.problems.Add(at, fmt.Errorf("%s: the value needs quotes; write %[1]s = %[2]q", parts[1], parts[2]))
	default:
		// What follows may be the rest of a broken array or string, and would only draw false reports.
		r.stop(at, "this is not TOML: %s", fault.Message)
	}
}

// straighten mends what pasting from a slide or a web page does to a line:
// curly quotes around a value, and no-break spaces outside one.
func straighten(text string) string {
	if !strings.ContainsAny(text, "“”\u00a0\u202f\u3000\u200b") {
		return text
	}
	lines := strings.Split(text, "\n")
	inLongString := false
	for i, line := range lines {
		marks := strings.Count(line, `"""`) + strings.Count(line, `'''`)
		if marks == 0 && !inLongString {
			lines[i] = straightenLine(line)
		}
		inLongString = inLongString != (marks%2 == 1)
	}
	return strings.Join(lines, "\n")
}

func straightenLine(line string) string {
	var closer rune
	escaped := false
	return strings.Map(func(r rune) rune {
		switch {
		case escaped:
			escaped = false
		case closer != 0 && r == '\\':
			escaped = closer != '\''
		case closer == '”' && r == '”':
			closer = 0
			return '"'
		case closer != 0:
			if r == closer {
				closer = 0
			}
		case r == '“':
			closer = '”'
			return '"'
		case r == '"' || r == '\'':
			closer = r
		case unicode.Is(unicode.Zs, r) || r == '\u200b':
			return ' '
		}
		return r
	}, line)
}

// Quote writes text as a TOML string.
func Quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r == '\n':
			b.WriteString(`\n`)
		case unicode.IsControl(r) || r == '\uFEFF':
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// Key writes a key, bare if it can be.
func Key(name string) string {
	if bareKey.MatchString(name) {
		return name
	}
	return Quote(name)
}

// Format writes an entry as a line. isText keeps a value that looks like a number a string.
func (e Entry) Format(isText bool) string {
	value := Quote(e.Value)
	switch {
	case e.Items != nil:
		items := make([]string, len(e.Items))
		for i, item := range e.Items {
			items[i] = Quote(item)
		}
		value = "[" + strings.Join(items, ", ") + "]"
	case !isText && plainValue.MatchString(e.Value):
		value = e.Value
	}
	return Key(e.Key) + " = " + value
}
