package score

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/output/table"
)

// Entry is one algorithm in a Ranking.
type Entry struct {
	Algorithm string
	Score
	// Place is its mean place over the metrics.
	Place float64
}

// Ranking is algorithms from best to worst.
type Ranking []Entry

// Rank orders entries by one metric's key or, if that is empty, by their mean
// place over all. Figures that print alike tie.
func Rank(entries []Entry, by string) Ranking {
	ranking, metrics := Ranking(slices.Clone(entries)), Metrics()
	order := func(m int, a, b Entry) int {
		x, y := float64(a.Values[m]), float64(b.Values[m])
		if metrics[m].Format(x) == metrics[m].Format(y) {
			return 0
		}
		if metrics[m].HigherIsBetter {
			return cmp.Compare(y, x)
		}
		return cmp.Compare(x, y)
	}
	for i := range ranking {
		ahead := 0
		for m := range metrics {
			for _, other := range ranking {
				ahead += max(0, order(m, ranking[i], other))
			}
		}
		ranking[i].Place = 1 + float64(ahead)/float64(len(metrics))
	}
	first := slices.IndexFunc(metrics, func(m Metric) bool { return m.Key == by })
	slices.SortStableFunc(ranking, func(a, b Entry) int {
		if first >= 0 && order(first, a, b) != 0 {
			return order(first, a, b)
		}
		return cmp.Compare(a.Place, b.Place)
	})
	return ranking
}

// Table lists the ranking: with units for people, or as plain numbers.
func (r Ranking) Table(plain bool) *table.Table {
	header := []string{">rank", "algorithm", ">converged"}
	if plain {
		header = []string{"rank", "algorithm", "phases", "phases_converged"}
	}
	for _, m := range Metrics() {
		header = append(header, ">"+map[bool]string{false: m.Title, true: m.Key}[plain])
	}
	t := table.New(header...)
	for i, e := range r {
		row := []string{strconv.Itoa(i + 1), e.Algorithm, fmt.Sprintf("%d/%d", e.Converged, e.Phases)}
		if plain {
			row = append(row[:2], strconv.Itoa(e.Phases), strconv.Itoa(e.Converged))
		}
		for m, metric := range Metrics() {
			row = append(row, map[bool]string{false: metric.Format(float64(e.Values[m])), true: e.Values[m].String()}[plain])
		}
		t.Add(row...)
	}
	return t
}

// MarshalJSON writes an entry flat, with a field for each metric.
func (e Entry) MarshalJSON() ([]byte, error) {
	name, err := json.Marshal(e.Algorithm)
	var b bytes.Buffer
	fmt.Fprintf(&b, `{"algorithm":%s,"mean_place":%s,"phases":%d,"phases_converged":%d`, name, report.Number(e.Place), e.Phases, e.Converged)
	for m, metric := range Metrics() {
		fmt.Fprintf(&b, `,%q:%s`, metric.Key, cmp.Or(e.Values[m].String(), "null"))
	}
	return append(b.Bytes(), '}'), err
}

// JSON writes the ranking for programs, best first.
func (r Ranking) JSON() string {
	return report.Marshal(struct {
		Schema  int     `json:"schema"`
		Ranking Ranking `json:"ranking"`
	}{report.Schema, r})
}
