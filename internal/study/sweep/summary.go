package sweep

import (
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/internal/study/score"
)

// Summary is a finished sweep.
type Summary struct {
	grid   Grid
	points []point
}

// point sums up the runs that differ only in their seed.
type point struct {
	// values holds the value of each axis.
	values []string
	// converged is the part of all their phases that converged.
	converged report.Number
	// estimates are in the order of score.Metrics.
	estimates []estimate
}

// Summarize averages the results of all runs over their seeds.
func (g Grid) Summarize(results []*score.Score) Summary {
	s := Summary{grid: g}
	for runs := range slices.Chunk(results, g.Seeds) {
		s.points = append(s.points, pointOf(g.valuesAt(len(s.points)), runs))
	}
	return s
}

func pointOf(values []string, runs []*score.Score) point {
	var phases, converged int
	for _, result := range runs {
		phases += result.Phases
		converged += result.Converged
	}
	p := point{values: values, converged: report.Number(converged) / report.Number(max(1, phases))}
	for m := range score.Metrics() {
		var samples []float64
		for _, result := range runs {
			samples = append(samples, float64(result.Values[m]))
		}
		p.estimates = append(p.estimates, estimateOf(samples))
	}
	return p
}

// Table lists a row for each point: with units for people, or as plain numbers.
func (s Summary) Table(plain bool) *table.Table {
	if plain {
		return s.plainTable()
	}
	return s.tableWithUnits()
}

func (s Summary) axisKeys() []string {
	var keys []string
	for _, axis := range s.grid.Axes {
		keys = append(keys, axis.Key)
	}
	return keys
}

func (s Summary) tableWithUnits() *table.Table {
	header := append(s.axisKeys(), ">converged")
	for _, metric := range score.Metrics() {
		header = append(header, ">"+metric.Title)
	}
	t := table.New(header...)
	for _, p := range s.points {
		row := append(slices.Clone(p.values), report.Percent(float64(p.converged)))
		for m, metric := range score.Metrics() {
			row = append(row, p.estimates[m].format(metric))
		}
		t.Add(row...)
	}
	return t
}

func (s Summary) plainTable() *table.Table {
	header := append(s.axisKeys(), "seeds", "phases_converged_ratio")
	for _, metric := range score.Metrics() {
		header = append(header, metric.Key, metric.Key+"_ci95")
	}
	t := table.New(header...)
	for _, p := range s.points {
		row := append(slices.Clone(p.values), strconv.Itoa(s.grid.Seeds), p.converged.String())
		for _, e := range p.estimates {
			row = append(row, e.Mean.String(), e.CI95.String())
		}
		t.Add(row...)
	}
	return t
}

type summaryJSON struct {
	Schema int         `json:"schema"`
	Seeds  int         `json:"seeds"`
	Points []pointJSON `json:"points"`
}

type pointJSON struct {
	Settings  map[string]string   `json:"settings"`
	Converged report.Number       `json:"phases_converged_ratio"`
	Metrics   map[string]estimate `json:"metrics"`
}

// JSON writes the summary for programs.
func (s Summary) JSON() string {
	document := summaryJSON{Schema: report.Schema, Seeds: s.grid.Seeds}
	for _, p := range s.points {
		entry := pointJSON{Settings: map[string]string{}, Converged: p.converged, Metrics: map[string]estimate{}}
		for i, axis := range s.grid.Axes {
			entry.Settings[axis.Key] = p.values[i]
		}
		for m, metric := range score.Metrics() {
			entry.Metrics[metric.Key] = p.estimates[m]
		}
		document.Points = append(document.Points, entry)
	}
	return report.Marshal(document)
}
