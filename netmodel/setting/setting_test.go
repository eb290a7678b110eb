package setting_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var (
	countKey   = setting.Key{Name: "count", Kind: setting.Integer, Default: "1", Min: 1, Max: 10}
	shareKey   = setting.Key{Name: "peak_rate", Kind: setting.Share, Min: float64(units.Kbps), Words: []string{"auto"}}
	discardKey = setting.Key{
		Name: "discard", Kind: setting.Word, Default: "none", Words: []string{"none", "tail", "early"},
	}
	markKey  = setting.Key{Name: "mark", Kind: setting.Bool, Needs: "discard"}
	levelKey = setting.Key{Name: "level", Kind: setting.Cells, Needs: "discard=early"}
	keys     = setting.Keys{countKey, shareKey, discardKey, markKey, levelKey}
)

func parse(t *testing.T, keysAndValues ...string) setting.Values {
	t.Helper()
	values, faults := keys.Parse(setting.Pairs(keysAndValues...))
	if err := faults.Err(); err != nil {
		t.Fatal(err)
	}
	return values
}

func TestKeysAndWordsAreReadInAnySpelling(t *testing.T) {
	values := parse(t, " Peak-Rate", "AUTO", "ｄｉｓｃａｒｄ", "Early", "mark", "yes", "level", "96 B")
	got := fmt.Sprintf("%s %s %t %d", values[shareKey.Name].Text, values[discardKey.Name].Text,
		values[markKey.Name].Bool, values[levelKey.Name].Int())
	if want := "auto early true 2"; got != want {
		t.Errorf("got %s; want %s", got, want)
	}
}

func TestADefaultIsPresentButNotGiven(t *testing.T) {
	values := parse(t)
	if count := values[countKey.Name]; count.Int() != 1 || !count.Present || count.Given {
		t.Errorf("a default reads as %+v", count)
	}
	if share := values[shareKey.Name]; share.Present || share.On() {
		t.Errorf("a key with no default reads as %+v", share)
	}
}

func TestAShareIsARateOrAPartOfOne(t *testing.T) {
	for text, want := range map[string]units.Rate{
		"25%":   2 * units.Mbps,
		"1000%": 80 * units.Mbps,
		"1kbps": units.Kbps,
	} {
		share := parse(t, shareKey.Name, text)[shareKey.Name]
		if got := share.Of(8 * units.Mbps); got != want {
			t.Errorf("%s of 8 Mbps is %v; want %v", text, got, want)
		}
	}
}

func TestFaultsNameTheKeyAndTheRemedy(t *testing.T) {
	for want, list := range map[string]setting.List{
		"count: 0 is outside the limits: 1 to 10":      setting.Pairs("count", "0"),
		"count: 11 is outside the limits":              setting.Pairs("count", "11"),
		`count: "1.5" is not a whole number`:           setting.Pairs("count", "1.5"),
		"COUNT: count is set twice":                    setting.Pairs("count", "10", "COUNT", "1"),
		"outside the limits: at least 1kbps, auto":     setting.Pairs("peak_rate", "999bps"),
		"0% is outside the limits: above 0%":           setting.Pairs("peak_rate", "0%"),
		"1001% is outside the limits":                  setting.Pairs("peak_rate", "1001%"),
		"does not start with a number (or write auto)": setting.Pairs("peak_rate", "fast"),
		`unknown choice "erly"; did you mean "early"?`: setting.Pairs("discard", "erly"),
		"is neither true nor false":                    setting.Pairs("mark", "maybe"),
		"mark: has no effect without discard;":         setting.Pairs("mark", "on"),
		"level: has no effect without discard=early":   setting.Pairs("discard", "tail", "level", "5"),
	} {
		_, faults := keys.Parse(list)
		testnet.Fails(t, faults.Err(), want)
	}
}

func TestSuggestions(t *testing.T) {
	many := make([]string, 25)
	for i := range many {
		many[i] = fmt.Sprint("switch", i+1)
	}
	for _, tc := range []struct {
		word  string
		known []string
		want  string
	}{
		{"raet", []string{"start", "rate"}, `did you mean "rate"?`},
		{"util", []string{"interval", "utilization"}, `did you mean "utilization"?`},
		{"x", []string{"a", "b"}, "choose from a, b"},
		{"x", nil, "there are none here"},
		{"x", many, "switch20 and 5 more"},
	} {
		testnet.Fails(t, setting.Unknown("key", tc.word, tc.known), tc.want)
	}
}

func TestEditingAListLeavesTheOriginal(t *testing.T) {
	original := setting.Pairs("a-b", "1", "c", "2")
	edited := original.With(setting.Pairs("A_B", "3", "d", "4")...).Without("C")
	if want := setting.Pairs("A_B", "3", "d", "4"); !slices.Equal(edited, want) {
		t.Errorf("got %v; want %v", edited, want)
	}
	if value, _ := original.Get("a_b"); value != "1" || original[1].Key != "c" {
		t.Errorf("the original became %v", original)
	}
}

func TestNamesCannotSteerATerminal(t *testing.T) {
	for _, name := range []string{"a\x1b[2J", "a\u202eb", "a\u2028b", "a\xffb"} {
		testnet.Fails(t, setting.CheckName(name), "control character")
		if err := setting.CheckName(setting.Printable(name)); err != nil {
			t.Errorf("made printable, %q still %v", name, err)
		}
	}
}
