package sweep_test

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/study/score"
	"github.com/abrtui/abrtui/internal/study/sweep"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
)

func TestIntervalsFollowStudentsT(t *testing.T) {
	var results []*score.Score
	for _, value := range []report.Number{1, 2, 3, 4, 5} {
		results = append(results, &score.Score{Values: slices.Repeat([]report.Number{value}, len(score.Metrics())), Phases: 1})
	}
	rows, err := csv.NewReader(strings.NewReader(sweep.Grid{Seeds: 5}.Summarize(results).Table(true).CSV())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	at := slices.IndexFunc(rows[0], func(name string) bool { return strings.HasPrefix(name, "peak_queue_cells") })
	mean, _ := strconv.ParseFloat(rows[1][at], 64)
	half, _ := strconv.ParseFloat(rows[1][at+1], 64)
	Near(t, "the mean", mean, 3, 0)
	Near(t, "half the interval", half, 2.7764*0.70711, 1e-4) // t with 4 degrees of freedom, times the standard error
}
