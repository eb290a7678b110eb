package theme

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
)

const maxSeries = 64

var (
	baseKey   = setting.Key{Name: "base", Kind: setting.Text}
	seriesKey = setting.Key{Name: "series", Kind: setting.Text}
	portsKey  = setting.Key{Name: "ports", Kind: setting.Text}
)

// colourPattern matches #rgb, #rrggbb, 0 to 255, and nothing at all.
var colourPattern = regexp.MustCompile(`^(#[0-9a-f]{3}|#[0-9a-f]{6}|1?\d?\d|2[0-4]\d|25[0-5]|)$`)

// role is a colour of a theme, and the key that sets it in a file.
type role struct {
	key    string
	colour *Colour
}

func (t *Theme) roles() []role {
	return []role{
		{"background", &t.Background},
		{"text", &t.Text},
		{"muted", &t.Muted},
		{"border", &t.Border},
		{"accent", &t.Accent},
		{"good", &t.Good},
		{"warn", &t.Warn},
		{"bad", &t.Bad},
	}
}

// fileKeys declares the keys of a theme file.
func fileKeys() setting.Keys {
	keys := setting.Keys{baseKey, seriesKey, portsKey}
	for _, role := range new(Theme).roles() {
		keys = append(keys, setting.Key{Name: role.key, Kind: setting.Text})
	}
	return keys
}

// Read parses a theme file: base, naming a built-in theme, and any roles to change.
// If it gives series but not ports, the ports share its series.
func Read(name string, r io.Reader) (Theme, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return Theme{}, fmt.Errorf("%s: %w", setting.Printable(name), err)
	}
	file := tomldoc.Parse(name, text)
	t, faults := fromTable(file.Top)
	t.Name = setting.Printable(name)

	var problems textfile.Problems
	problems = append(problems, file.Problems...)
	for _, table := range file.Tables {
		problems.Add(table.Place, errors.New("a theme has no tables; put its keys at the top"))
	}
	for _, fault := range faults {
		// A line that is not TOML has its report already.
		at := file.Top.PlaceOf(fault.Key)
		if !file.Problems.AnyAt(at) {
			problems.Add(at, fault)
		}
	}
	return t, problems.Err()
}

func fromTable(table tomldoc.Table) (Theme, setting.Errors) {
	values, faults := fileKeys().Parse(table.Settings())
	t := All()[0]
	if base := values[baseKey.Name]; base.Given {
		var err error
		t, err = Find(base.Text)
		if err != nil {
			faults = append(faults, setting.Error{Key: baseKey.Name, Err: err})
		}
	}
	for _, role := range t.roles() {
		if value := values[role.key]; value.Given {
			*role.colour = readColour(role.key, value.Text, &faults)
		}
	}
	if series, found := table.Find(seriesKey.Name); found {
		t.Series = readSeries(seriesKey.Name, series, &faults)
		t.Ports = nil // The base's might clash with these.
	}
	if ports, found := table.Find(portsKey.Name); found {
		t.Ports = readSeries(portsKey.Name, ports, &faults)
	}
	return t, faults
}

// readSeries reads a list of colours, or one text with commas between them.
// An empty list gives one colour, the terminal's own, as an empty text does.
func readSeries(key string, entry tomldoc.Entry, faults *setting.Errors) []Colour {
	texts := entry.Items
	if len(texts) == 0 {
		// Splitting off one more than the limit is enough to refuse a huge text.
		texts = strings.SplitN(entry.Value, ",", maxSeries+1)
	}
	if len(texts) > maxSeries {
		faults.Addf(key, "is past the limit of %d colours", maxSeries)
		return nil
	}
	series := make([]Colour, len(texts))
	for i, text := range texts {
		series[i] = readColour(key, text, faults)
	}
	return series
}

func readColour(key, text string, faults *setting.Errors) Colour {
	text = strings.ToLower(strings.TrimSpace(text))
	if !colourPattern.MatchString(text) {
		faults.Addf(key, `%q is not a colour; write "#rrggbb", 0 to 255, or "" for the terminal's own`, text)
	}
	if len(text) == len("#rgb") && text[0] == '#' {
		red, green, blue := text[1:2], text[2:3], text[3:4]
		return Colour("#" + red + red + green + green + blue + blue)
	}
	return Colour(text)
}
