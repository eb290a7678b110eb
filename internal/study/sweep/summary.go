package sweep

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/internal/study/score"
)

// estimate is a mean over seeds, and the half-width of its 95% interval by Student's t; null for one seed.
type estimate struct {
	Mean report.Number `json:"mean"`
	CI95 report.Number `json:"ci95"`
}

func estimateOf(samples []float64) estimate {
	if len(samples) == 1 {
		return estimate{report.Number(samples[0]), report.Null()}
	}
	if slices.Min(samples) == slices.Max(samples) { // exactly, with no rounding noise
		return estimate{report.Number(samples[0]), 0}
	}
	n := float64(len(samples))
	mean, deviation := stat.MeanStdDev(samples, nil)
	return estimate{report.Number(mean), report.Number(distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * deviation / math.Sqrt(n))}
}

type point struct {
	Settings  map[string]string   `json:"settings"`
	Converged report.Number       `json:"phases_converged_ratio"`
	Metrics   map[string]estimate `json:"metrics"`
}

// Summary is a finished sweep.
type Summary struct {
	grid   Grid
	points []point
}

// Summarize averages the results of all runs over their seeds.
func (g Grid) Summarize(results []*score.Score) Summary {
	s := Summary{grid: g}
	for runs := range slices.Chunk(results, g.Seeds) {
		p, phases := point{Settings: map[string]string{}, Metrics: map[string]estimate{}}, 0
		for i, value := range g.values(len(s.points)) {
			p.Settings[g.Axes[i].Key] = value
		}
		for m, metric := range score.Metrics() {
			var samples []float64
			for _, result := range runs {
				samples = append(samples, float64(result.Values[m]))
			}
			p.Metrics[metric.Key] = estimateOf(samples)
		}
		for _, result := range runs {
			p.Converged, phases = p.Converged+report.Number(result.Converged), phases+result.Phases
		}
		p.Converged /= report.Number(max(1, phases))
		s.points = append(s.points, p)
	}
	return s
}

// Table lists a row for each point: with units for people, or as plain numbers.
func (s Summary) Table(plain bool) *table.Table {
	var header []string
	for _, axis := range s.grid.Axes {
		header = append(header, axis.Key)
	}
	if plain {
		header = append(header, "seeds", "phases_converged_ratio")
	} else {
		header = append(header, ">converged")
	}
	for _, metric := range score.Metrics() {
		if plain {
			header = append(header, metric.Key, metric.Key+"_ci95")
		} else {
			header = append(header, ">"+metric.Title)
		}
	}
	t := table.New(header...)
	for i, p := range s.points {
		t.Add(append(s.grid.values(i), s.cells(p, plain)...)...)
	}
	return t
}

func (s Summary) cells(p point, plain bool) []string {
	row := []string{report.Percent(float64(p.Converged))}
	if plain {
		row = []string{strconv.Itoa(s.grid.Seeds), p.Converged.String()}
	}
	for _, metric := range score.Metrics() {
		switch e := p.Metrics[metric.Key]; {
		case plain:
			row = append(row, e.Mean.String(), e.CI95.String())
		case e.CI95.Known():
			row = append(row, metric.Format(float64(e.Mean))+" ±"+metric.Format(roundTo(float64(e.CI95), float64(e.Mean))))
		default:
			row = append(row, metric.Format(float64(e.Mean)))
		}
	}
	return row
}

// roundTo drops the digits of an interval that lie beyond those shown of its mean.
func roundTo(interval, mean float64) float64 {
	if mean == 0 {
		return interval
	}
	unit := math.Pow10(int(math.Floor(math.Log10(mean))) - 3)
	return math.Round(interval/unit) * unit
}

// JSON writes the summary for programs.
func (s Summary) JSON() string {
	return report.Marshal(struct {
		Schema int     `json:"schema"`
		Seeds  int     `json:"seeds"`
		Points []point `json:"points"`
	}{report.Schema, s.grid.Seeds, s.points})
}
