package sweep

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/study/score"
)

// estimate is a mean over seeds.
type estimate struct {
	Mean report.Number `json:"mean"`
	// CI95 is the half-width of the mean's 95% interval, by Student's t. It is null for one seed.
	CI95 report.Number `json:"ci95"`
}

func estimateOf(samples []float64) estimate {
	if len(samples) == 1 {
		return estimate{Mean: report.Number(samples[0]), CI95: report.Null()}
	}
	if slices.Min(samples) == slices.Max(samples) {
		// The general formula would add the noise of rounding.
		return estimate{Mean: report.Number(samples[0]), CI95: 0}
	}
	const upperQuantile = 0.975 // This leaves 2.5% on each side.
	n := float64(len(samples))
	mean, deviation := stat.MeanStdDev(samples, nil)
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(upperQuantile)
	return estimate{Mean: report.Number(mean), CI95: report.Number(t * deviation / math.Sqrt(n))}
}

// format writes the estimate for people, in a metric's unit.
func (e estimate) format(metric score.Metric) string {
	mean := metric.Format(float64(e.Mean))
	if !e.CI95.Known() {
		return mean
	}
	return mean + " ±" + metric.Format(e.roundedInterval())
}

// roundedInterval drops the digits of the interval that lie beyond those shown of the mean.
func (e estimate) roundedInterval() float64 {
	const digitsAfterFirst = 3
	if e.Mean == 0 {
		return float64(e.CI95)
	}
	firstDigit := int(math.Floor(math.Log10(float64(e.Mean))))
	unit := math.Pow10(firstDigit - digitsAfterFirst)
	return math.Round(float64(e.CI95)/unit) * unit
}
