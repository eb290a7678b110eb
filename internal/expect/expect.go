// Package expect reads the [[expect]] entries of a scenario, and judges a measurement by one.
package expect

import (
	"math"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// knownDrift is how far a known difference may move before its explanation no longer covers it.
	knownDrift = 0.1

	// never stands for a time that does not come, and is measured as infinity.
	never = "never"

	shownDigits = 4
	// groupedFrom is the least number that is shown whole, with commas between thousands.
	groupedFrom = 1000
)

// Expectation is one figure that a scenario should reach. Rates are in bit/s and times in seconds.
type Expectation struct {
	Place textfile.Place
	// Source says where the figure comes from, and Label names the case.
	Source, Label string
	Origin        Origin
	Metric        Metric
	// Reading names what the metric "reading" takes from a port's algorithm.
	Reading string
	// Of names the VCs, ports or workloads that are measured.
	Of []string
	// At and From bound the window. At is zero for the run's end, and From is negative if it is not given.
	At, From units.Time
	// Set holds KEY=VALUE overrides for the run.
	Set []string
	// Events holds further events for the run, each as "TIME COMMAND".
	Events []string
	Seeds  int
	// ConfidenceOf, if not zero, makes the figure half the width of the 95% confidence interval
	// of a mean of so many runs. The seeds then give the deviation.
	ConfidenceOf int

	// Compares is true if the figure is a ratio of two measurements or, with Difference, their difference.
	Compares, Difference bool
	// Versus holds further overrides for the second measurement, and VersusOf another VC or port for it.
	Versus   []string
	VersusOf string

	// Kind is that of the values: the metric's, unless a ratio is taken.
	Kind setting.Kind
	// Published and Tolerance are as written.
	Published, Tolerance string
	// Low and High are what they allow. Centre is the value, or NaN if there are only bounds.
	Low, High, Centre float64

	// Known says why a miss is a known difference, as long as the measurement stays near knownValue.
	Known      string
	knownValue float64
}

// Format writes a measurement with its unit.
func (e Expectation) Format(x float64) string {
	switch {
	case math.IsInf(x, 1):
		return never
	case math.IsNaN(x):
		return "undefined"
	case x < 0:
		return "-" + e.Format(-x)
	case e.Kind == setting.Rate:
		return units.Digits(units.Rate(x).Mbps(), shownDigits) + " Mbps"
	case e.Kind == setting.Time:
		return formatSeconds(x)
	case x >= groupedFrom:
		return units.Grouped(int64(math.Round(x)))
	}
	return units.Digits(x, shownDigits)
}

// formatSeconds gives a digit more than Time.Short, since papers print times to four.
func formatSeconds(x float64) string {
	unit, name := units.Microsecond, "us"
	switch {
	case x == 0 || x >= units.Second.Seconds():
		unit, name = units.Second, "s"
	case x >= units.Millisecond.Seconds():
		unit, name = units.Millisecond, "ms"
	}
	return units.Digits(x/unit.Seconds(), shownDigits) + " " + name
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
	if math.IsInf(e.knownValue, 0) {
		return x == e.knownValue
	}
	return math.Abs(x-e.knownValue) <= knownDrift*math.Abs(e.knownValue)
}
