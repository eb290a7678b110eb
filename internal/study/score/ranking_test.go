package score_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/study/score"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
)

// figures holds values by their metrics' keys.
type figures map[string]report.Number

// entry returns an algorithm whose figures are all 0.5, but for some.
func entry(t *testing.T, name string, changed figures) score.Entry {
	t.Helper()
	values := slices.Repeat([]report.Number{0.5}, len(score.Metrics()))
	for key, value := range changed {
		values[indexOf(t, key)] = value
	}
	return score.Entry{Algorithm: name, Score: score.Score{Values: values, Phases: 3, Converged: 2}}
}

func order(ranking score.Ranking) string {
	var names []string
	for _, e := range ranking {
		names = append(names, e.Algorithm)
	}
	return strings.Join(names, " ")
}

func TestEachMetricRanksInItsOwnDirection(t *testing.T) {
	want := map[string]string{
		"convergence_s":    "low high",
		"peak_queue_cells": "low high",
		"mean_queue_cells": "low high",
		"utilization":      "high low",
		"fairness_index":   "high low",
		"oscillation":      "low high",
		"loss_ratio":       "low high",
	}
	for _, metric := range score.Metrics() {
		low := entry(t, "low", figures{metric.Key: 0.1})
		high := entry(t, "high", figures{metric.Key: 0.9})
		for _, entries := range [][]score.Entry{{low, high}, {high, low}} {
			for _, by := range []string{metric.Key, ""} {
				got := order(score.Rank(entries, by))
				if got != want[metric.Key] {
					t.Errorf("differing in %s and ranked by %q, the order is %s", metric.Key, by, got)
				}
			}
		}
	}
}

func TestOneMetricOverrulesTheMeanPlaceWhichBreaksItsTies(t *testing.T) {
	entries := []score.Entry{
		entry(t, "c", figures{"loss_ratio": 0.1, "utilization": 0.1, "fairness_index": 0.1}),
		entry(t, "b", figures{"loss_ratio": 0.1, "utilization": 0.2, "fairness_index": 0.2}),
		entry(t, "a", figures{"loss_ratio": 0.2, "utilization": 0.3, "fairness_index": 0.3, "oscillation": 0}),
	}
	ranking := score.Rank(entries, "")
	if got := order(ranking); got != "a b c" {
		t.Fatalf("by mean place, the order is %s", got)
	}
	// Over seven metrics, a is beaten twice, b three times and c five times.
	for i, defeats := range []float64{2, 3, 5} {
		Near(t, "the mean place of "+ranking[i].Algorithm, ranking[i].Place, 1+defeats/7, 1e-9)
	}
	if got := order(score.Rank(entries, "loss_ratio")); got != "b c a" {
		t.Errorf("by loss, the order is %s", got)
	}
}

func TestFiguresThatPrintAlikeTie(t *testing.T) {
	ranking := score.Rank([]score.Entry{
		entry(t, "a", figures{"mean_queue_cells": 10.4, "oscillation": 0.0004}),
		entry(t, "b", figures{"mean_queue_cells": 9.6, "oscillation": 0}),
	}, "")
	if order(ranking) != "a b" || ranking[0].Place != 1 || ranking[1].Place != 1 {
		t.Errorf("the ranking is %v", ranking)
	}
}

func TestARankingInEachFormat(t *testing.T) {
	values := []report.Number{0.025, 1200, 30.4, 0.955, 0.99, 0.0123, 0.001}
	rcp := score.Entry{Algorithm: "rcp", Score: score.Score{Values: values, Phases: 3, Converged: 2}}
	ranking := score.Rank([]score.Entry{rcp}, "")
	SameText(t, "the table for people", ranking.Table(false).CSV(),
		"rank,algorithm,converged,convergence,peak queue,mean queue,utilization,fairness,oscillation,loss\n"+
			`1,rcp,2/3,25 ms,"1,200",30,95.5%,0.99,1.2%,0.1%`+"\n")
	SameText(t, "the plain table", ranking.Table(true).CSV(),
		"rank,algorithm,phases,phases_converged,convergence_s,peak_queue_cells,mean_queue_cells,"+
			"utilization,fairness_index,oscillation,loss_ratio\n"+
			"1,rcp,3,2,0.025,1200,30.4,0.955,0.99,0.0123,0.001\n")

	ranking[0].Values[0] = report.Null()
	SameText(t, "the JSON", strings.Join(strings.Fields(ranking.JSON()), ""),
		`{"schema":1,"ranking":[{"algorithm":"rcp","mean_place":1,"phases":3,"phases_converged":2,`+
			`"convergence_s":null,"peak_queue_cells":1200,"mean_queue_cells":30.4,`+
			`"utilization":0.955,"fairness_index":0.99,"oscillation":0.0123,"loss_ratio":0.001}]}`)
}
