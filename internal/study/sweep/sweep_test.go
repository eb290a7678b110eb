package sweep_test

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/internal/study/score"
	"github.com/abrtui/abrtui/internal/study/sweep"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/presets"
)

func TestIntervalsFollowStudentsT(t *testing.T) {
	var results []*score.Score
	for _, value := range []report.Number{1, 2, 3, 4, 5} {
		values := slices.Repeat([]report.Number{value}, len(score.Metrics()))
		results = append(results, &score.Score{Values: values, Phases: 1})
	}
	summary := sweep.Grid{Seeds: 5}.Summarize(results)
	rows, err := csv.NewReader(strings.NewReader(summary.Table(true).CSV())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	number := func(column string) float64 {
		value, err := strconv.ParseFloat(rows[1][slices.Index(rows[0], column)], 64)
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
	const tWithFourDegrees, standardError = 2.7764, 0.70711
	Near(t, "the mean", number("peak_queue_cells"), 3, 0)
	Near(t, "half the interval", number("peak_queue_cells_ci95"), tWithFourDegrees*standardError, 1e-4)
}

func TestASweepMayVaryTheScenariosOwnAlgorithm(t *testing.T) {
	own, err := algorithms.All().Find("maxmin")
	if err != nil {
		t.Fatal(err)
	}
	own.Name = "mine"
	text := Link("A", "B", "rate=10Mbps") + VC("a", "A,B", "")
	base, err := Scenario(t, text, "duration=500ms").With(presets.WithAlgorithms(append(algorithms.All(), own)))
	if err != nil {
		t.Fatal(err)
	}
	vary := []string{"algorithm=mine", "params.mine.utilization=0.5,0.8"}
	grid, err := sweep.NewGrid(t.Context(), base, vary, 2, 0, sweep.MaxRuns)
	if err != nil {
		t.Fatal(err)
	}
	results := make([]*score.Score, grid.Runs())
	if err := grid.Run(t.Context(), base, sweep.Shard{Index: 1, Count: 1}, pool.Pool{}, results, nil); err != nil {
		t.Fatal(err)
	}
	utilization := slices.IndexFunc(score.Metrics(), func(m score.Metric) bool { return m.Key == "utilization" })
	// The seed varies fastest.
	for i, want := range []float64{0.5, 0.5, 0.8, 0.8} {
		Near(t, "the utilization", float64(results[i].Values[utilization]), want, 0.01)
	}
}
