// Package expect reads the [[expect]] entries of a scenario, and judges a measurement by one.
package expect

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// knownDrift is how far a known difference may move before its explanation no longer covers it.
const knownDrift = 0.1

// Keys declares the keys of an [[expect]].
func Keys() setting.Keys {
	var metrics []string
	for _, metric := range Metrics() {
		metrics = append(metrics, metric.Name)
	}
	return setting.Keys{
		{Name: "source", Kind: setting.Text, Help: "where the figure comes from; required"},
		{Name: "label", Kind: setting.Text, Help: "names the case in the results"},
		{Name: "metric", Kind: setting.Word, Words: metrics, Help: "what is measured; required"},
		{Name: "of", Kind: setting.Text, Help: "a VC or port, a prefix with *, or a list; each must pass, and the worst is shown"},
		{Name: "at", Kind: setting.Time, Min: 1, Help: "the window's end; the run's end if not given"},
		{Name: "from", Kind: setting.Time, Help: "the window's start; 90% of at if not given"},
		{Name: "value", Kind: setting.Text, Needs: "tolerance", Help: "the expected value"},
		{Name: "tolerance", Kind: setting.Text, Needs: "value", Help: `"2%", an amount, "factor 2", or several joined by "or"`},
		{Name: "min", Kind: setting.Text, Help: "a lower bound, instead of value"},
		{Name: "max", Kind: setting.Text, Help: "an upper bound"},
		{Name: "set", Kind: setting.Text, Help: "a list of KEY=VALUE overrides, as for --set"},
		{Name: "seeds", Kind: setting.Integer, Default: "1", Min: 1, Max: 1000, Help: "average so many seeds"},
		{Name: "versus", Kind: setting.Text, Help: "further overrides that make a second case to compare with"},
		{Name: "versus_of", Kind: setting.Text, Help: "another VC or port to compare with"},
		{Name: "compare", Kind: setting.Word, Default: "ratio", Words: []string{"ratio", "difference"}, Help: "how the first is set against the second"},
		{Name: "known", Kind: setting.Text, Needs: "known_value", Help: "why a miss is a known difference"},
		{Name: "known_value", Kind: setting.Text, Needs: "known", Help: `the measurement that this explains, or "never"; a result 10% away is a miss again`},
	}
}

// Expectation is one figure that a scenario should reach. Rates are in bit/s and times in seconds.
type Expectation struct {
	Place         textfile.Place
	Source, Label string
	Metric        Metric
	Of            []string
	At, From      units.Time // At is zero for the run's end; From is negative if not given
	Set           []string
	Seeds         int

	Compares, Difference bool
	Versus               []string
	VersusOf             string

	// Kind is that of the values: the metric's, unless a ratio is taken.
	Kind setting.Kind
	// Published and Tolerance are as written. Low and High are what they allow; Centre is the value, or NaN.
	Published, Tolerance string
	Low, High, Centre    float64

	Known      string
	knownValue float64
}

// Parse reads one [[expect]].
func Parse(table tomldoc.Table) (Expectation, setting.Errors) {
	v, faults := Keys().Parse(table.Settings())
	items := func(key string) []string {
		if entry, found := table.Find(key); entry.Items != nil || !found {
			return entry.Items
		}
		return []string{v[key].Text}
	}
	e := Expectation{
		Place: table.Place, Source: v["source"].Text, Label: v["label"].Text, Of: items("of"), At: v["at"].Time, From: -1,
		Set: items("set"), Seeds: v["seeds"].Int(), Versus: items("versus"), VersusOf: v["versus_of"].Text,
		Difference: v["compare"].Text == "difference", Known: v["known"].Text,
	}
	if v["from"].Given {
		e.From = v["from"].Time
	}
	for _, key := range []string{"source", "metric"} {
		if _, given := table.Find(key); !given {
			faults.Addf("", "%s is missing", key)
		}
	}
	for _, key := range []string{"source", "label", "known"} {
		if err := setting.CheckText(v[key].Text); err != nil {
			faults = append(faults, setting.Error{Key: key, Err: err})
		}
	}
	if len(faults) > 0 {
		return e, faults
	}
	e.Metric = Metrics()[slices.IndexFunc(Metrics(), func(m Metric) bool { return m.Name == v["metric"].Text })]
	e.Compares, e.Kind = len(e.Versus) > 0 || e.VersusOf != "", e.Metric.Kind
	if e.Compares && !e.Difference {
		e.Kind = setting.Number
	}
	e.checkShape(v, &faults)
	e.readBounds(v, &faults)
	return e, faults
}

func (e *Expectation) checkShape(v setting.Values, faults *setting.Errors) {
	switch {
	case e.Metric.Subject == OfNetwork && (len(e.Of) > 0 || e.VersusOf != ""):
		faults.Addf("of", "%s is about the whole network; remove this", e.Metric.Name)
	case e.Metric.Subject != OfNetwork && len(e.Of) == 0:
		faults.Addf("", "of is missing; name the %s", e.Metric.Subject)
	case e.At > 0 && e.From >= e.At:
		faults.Addf("from", "must be before at")
	case v["compare"].Given && !e.Compares:
		faults.Addf("compare", "has no effect without versus or versus_of")
	case v["value"].Given == (v["min"].Given || v["max"].Given):
		faults.Addf("", "give value with tolerance, or else min or max")
	}
}

func (e *Expectation) readBounds(v setting.Values, faults *setting.Errors) {
	read := func(key string, absent float64) float64 {
		if !v[key].Given {
			return absent
		}
		x, err := e.quantity(v[key].Text)
		if err != nil {
			*faults = append(*faults, setting.Error{Key: key, Err: err})
		}
		return x
	}
	e.Centre, e.Low, e.High = read("value", math.NaN()), read("min", math.Inf(-1)), read("max", math.Inf(1))
	e.knownValue = read("known_value", math.NaN())
	switch {
	case v["value"].Given:
		e.Published, e.Tolerance, e.Low, e.High = v["value"].Text, v["tolerance"].Text, e.Centre, e.Centre
		for part := range strings.SplitSeq(e.Tolerance, " or ") {
			if err := e.widen(strings.TrimSpace(part)); err != nil {
				*faults = append(*faults, setting.Error{Key: "tolerance", Err: err})
			}
		}
	case v["min"].Given && v["max"].Given:
		if e.Published = v["min"].Text + " to " + v["max"].Text; e.Low > e.High {
			faults.Addf("min", "must not be above max")
		}
	case v["min"].Given:
		e.Published = ">= " + v["min"].Text
	default:
		e.Published = "<= " + v["max"].Text
	}
}

func (e *Expectation) widen(tolerance string) (err error) {
	var amount float64
	if text, isFactor := strings.CutPrefix(tolerance, "factor"); isFactor {
		if amount, err = units.ParseNumber(text); err == nil && amount < 1 {
			err = errors.New("a factor is at least 1")
		}
		e.Low, e.High = min(e.Low, e.Centre/amount), max(e.High, e.Centre*amount)
		return err
	}
	if strings.HasSuffix(tolerance, "%") {
		amount, err = units.ParseNumber(tolerance)
		amount *= math.Abs(e.Centre)
	} else {
		amount, err = e.quantity(tolerance)
	}
	if !math.IsInf(e.Centre, 0) {
		e.Low, e.High = min(e.Low, e.Centre-amount), max(e.High, e.Centre+amount)
	}
	return err
}

func (e *Expectation) quantity(text string) (float64, error) {
	if setting.Fold(text) == "never" {
		return math.Inf(1), nil
	}
	value, err := setting.Key{Kind: e.Kind}.Parse(text)
	return value.Number + float64(value.Rate) + value.Time.Seconds(), err
}

// Format writes a measurement with its unit.
func (e Expectation) Format(x float64) string {
	switch {
	case math.IsInf(x, 1):
		return "never"
	case math.IsNaN(x):
		return "undefined"
	case x < 0:
		return "-" + e.Format(-x)
	case e.Kind == setting.Rate:
		return fmt.Sprintf("%s Mbps", units.Digits(units.Rate(x).Mbps(), 4))
	case e.Kind == setting.Time:
		return units.Second.Scale(x).Short()
	case x >= 1000:
		return units.Grouped(int64(math.Round(x)))
	}
	return units.Digits(x, 4)
}

// Miss says how far a measurement is from passing: zero or less passes, and the highest is the worst.
func (e Expectation) Miss(x float64) float64 {
	switch {
	case math.IsNaN(x):
		return math.Inf(1)
	case math.IsInf(x, 1) && math.IsInf(e.High, 1):
		return 0
	}
	return max(e.Low-x, x-e.High)
}

// Explains reports whether a miss is the known difference that the entry describes.
func (e Expectation) Explains(x float64) bool {
	return x == e.knownValue || !math.IsInf(e.knownValue, 0) && math.Abs(x-e.knownValue) <= knownDrift*math.Abs(e.knownValue)
}
