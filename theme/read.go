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

var colourPattern = regexp.MustCompile(`^(#[0-9a-f]{3}|#[0-9a-f]{6}|1?\d?\d|2[0-4]\d|25[0-5]|)$`)

// Read parses a theme file: base, naming a built-in theme, and any roles to change.
func Read(name string, r io.Reader) (Theme, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return Theme{}, fmt.Errorf("%s: %w", setting.Printable(name), err)
	}
	tables, problems := tomldoc.Parse(name, text)
	for _, table := range tables[1:] {
		problems.Add(table.Place, errors.New("a theme has no tables; put its keys at the top"))
	}
	var keys setting.Keys
	for _, key := range []string{"base", "series", "background", "text", "muted", "border", "accent", "good", "warn", "bad"} {
		keys = append(keys, setting.Key{Name: key, Kind: setting.Text})
	}
	values, faults := keys.Parse(tables[0].Settings())
	t := All()[0]
	if values["base"].Given {
		if t, err = Find(values["base"].Text); err != nil {
			faults = append(faults, setting.Error{Key: "base", Err: err})
		}
	}
	t.Name = setting.Printable(name)
	t.recolour(values, &faults)
	for _, fault := range faults {
		problems.Add(tables[0].PlaceOf(fault.Key), fault)
	}
	return t, problems.Err()
}

func (t *Theme) recolour(values setting.Values, faults *setting.Errors) {
	colour := func(key, text string) Colour {
		if text = strings.ToLower(strings.TrimSpace(text)); !colourPattern.MatchString(text) {
			faults.Addf(key, `%q is not a colour; write "#rrggbb", 0 to 255, or "" for the terminal's own`, text)
		}
		if len(text) == len("#rgb") && text[0] == '#' {
			text = string([]byte{'#', text[1], text[1], text[2], text[2], text[3], text[3]})
		}
		return Colour(text)
	}
	for key, role := range map[string]*Colour{
		"background": &t.Background, "text": &t.Text, "muted": &t.Muted, "border": &t.Border,
		"accent": &t.Accent, "good": &t.Good, "warn": &t.Warn, "bad": &t.Bad,
	} {
		if values[key].Given {
			*role = colour(key, values[key].Text)
		}
	}
	if series := values["series"]; series.Given {
		if strings.Count(series.Text, ",") >= maxSeries {
			faults.Addf("series", "is past the limit of %d colours", maxSeries)
			return
		}
		t.Series = nil
		for _, text := range series.Names() {
			t.Series = append(t.Series, colour("series", text))
		}
	}
}
