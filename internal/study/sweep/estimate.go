package sweep

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/abrtui/abrtui/internal/output/report"
)

// estimate is a mean over seeds.
type estimate struct {
	Mean report.Number `json:"mean"`
	// CI95 is the half-width of the mean's 95% interval, by Student's t. It is null for one seed.
	CI95 report.Number `json:"ci95"`
	// Runs counts those that the mean covers. It leaves out any that lack the figure.
	Runs int `json:"runs"`
	// IsBound is true if the figure of some run, and so the mean, is only a lower bound.
	IsBound bool `json:"lower_bound,omitempty"`
}

func estimateOf[Run any](runs []Run, figure func(Run) report.Number) estimate {
	var samples []float64
	for _, result := range runs {
		if value := figure(result); value.Known() {
			samples = append(samples, float64(value))
		}
	}
	mean, ci95 := meanAndInterval(samples)
	return estimate{Mean: report.Number(mean), CI95: report.Number(ci95), Runs: len(samples)}
}

func meanAndInterval(samples []float64) (mean, ci95 float64) {
	switch {
	case len(samples) == 0:
		return math.NaN(), math.NaN()
	case len(samples) == 1:
		return samples[0], math.NaN()
	case slices.Min(samples) == slices.Max(samples):
		// The general formula would add the noise of rounding.
		return samples[0], 0
	}
	const upperQuantile = 0.975 // This leaves 2.5% on each side.
	n := float64(len(samples))
	mean, deviation := stat.MeanStdDev(samples, nil)
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(upperQuantile)
	return mean, t * deviation / math.Sqrt(n)
}

// format writes the estimate for people, and says so if it covers only some of the seeds.
func (e estimate) format(withUnit func(float64) string, seeds int) string {
	if e.Runs == 0 {
		return report.Absent
	}
	text := withUnit(float64(e.Mean))
	if e.IsBound {
		text = ">" + text
	}
	if e.CI95.Known() {
		text += " ±" + withUnit(e.roundedInterval())
	}
	if e.Runs < seeds {
		text += fmt.Sprintf(" (%d of %d)", e.Runs, seeds)
	}
	return text
}

// roundedInterval drops the digits of the interval that lie beyond those shown of the mean.
func (e estimate) roundedInterval() float64 {
	const digitsAfterFirst = 3
	if e.Mean == 0 {
		return float64(e.CI95)
	}
	firstDigit := int(math.Floor(math.Log10(math.Abs(float64(e.Mean)))))
	unit := math.Pow10(firstDigit - digitsAfterFirst)
	return math.Round(float64(e.CI95)/unit) * unit
}
