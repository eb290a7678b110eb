package score

import (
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
	metrics := Metrics()
	ranking := Ranking(slices.Clone(entries))
	for i := range ranking {
		ranking[i].Place = meanPlace(ranking[i], entries, metrics)
	}
	// The second sort is stable, so the mean place breaks its ties.
	slices.SortStableFunc(ranking, func(a, b Entry) int { return cmp.Compare(a.Place, b.Place) })
	for m, metric := range metrics {
		if metric.Key == by {
			slices.SortStableFunc(ranking, func(a, b Entry) int { return metric.compare(a.Values[m], b.Values[m]) })
		}
	}
	return ranking
}

// meanPlace is 1 for an entry that no other beats in any metric.
func meanPlace(entry Entry, all []Entry, metrics []Metric) float64 {
	defeats := 0
	for m, metric := range metrics {
		for _, other := range all {
			if metric.compare(other.Values[m], entry.Values[m]) < 0 {
				defeats++
			}
		}
	}
	return 1 + float64(defeats)/float64(len(metrics))
}

// compare is negative if a is the better value, and positive if b is.
func (m Metric) compare(a, b report.Number) int {
	switch {
	case m.Format(float64(a)) == m.Format(float64(b)):
		return 0
	case m.HigherIsBetter:
		return cmp.Compare(b, a)
	default:
		return cmp.Compare(a, b)
	}
}

// Table lists the ranking: with units for people, or as plain numbers.
func (r Ranking) Table(plain bool) *table.Table {
	if plain {
		return r.plainTable()
	}
	return r.tableWithUnits()
}

func (r Ranking) tableWithUnits() *table.Table {
	header := []string{">rank", "algorithm", ">converged"}
	for _, metric := range Metrics() {
		header = append(header, ">"+metric.Title)
	}
	t := table.New(header...)
	for i, e := range r {
		row := []string{strconv.Itoa(i + 1), e.Algorithm, fmt.Sprintf("%d/%d", e.Converged, e.Phases)}
		for m, metric := range Metrics() {
			row = append(row, metric.Format(float64(e.Values[m])))
		}
		t.Add(row...)
	}
	return t
}

func (r Ranking) plainTable() *table.Table {
	header := []string{"rank", "algorithm", "phases", "phases_converged"}
	for _, metric := range Metrics() {
		header = append(header, ">"+metric.Key)
	}
	t := table.New(header...)
	for i, e := range r {
		row := []string{strconv.Itoa(i + 1), e.Algorithm, strconv.Itoa(e.Phases), strconv.Itoa(e.Converged)}
		for _, value := range e.Values {
			row = append(row, value.String())
		}
		t.Add(row...)
	}
	return t
}

// MarshalJSON writes an entry flat, with a field for each metric. A map would lose their order.
func (e Entry) MarshalJSON() ([]byte, error) {
	name, err := json.Marshal(e.Algorithm)
	if err != nil {
		return nil, err
	}
	object := fmt.Appendf(nil, `{"algorithm":%s,"mean_place":%s,"phases":%d,"phases_converged":%d`,
		name, report.Number(e.Place), e.Phases, e.Converged)
	for m, metric := range Metrics() {
		value, err := json.Marshal(e.Values[m])
		if err != nil {
			return nil, err
		}
		object = fmt.Appendf(object, `,%q:%s`, metric.Key, value)
	}
	return append(object, '}'), nil
}

type rankingJSON struct {
	Schema  int     `json:"schema"`
	Ranking Ranking `json:"ranking"`
}

// JSON writes the ranking for programs, best first.
func (r Ranking) JSON() string {
	return report.Marshal(rankingJSON{Schema: report.Schema, Ranking: r})
}
