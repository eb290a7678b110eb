package score

import (
	"slices"

	"github.com/abrtui/abrtui/internal/output/report"
)

// Focus says what some runs are judged by, and so which metrics people should see of them.
type Focus struct {
	// Convergence is for runs whose targets stand still between changes. The others are for the rest.
	Convergence, Transfers, Traces bool
}

// FocusOf returns that of one run. Value gives its figures, by the keys of their metrics.
func FocusOf(moving bool, value func(key string) report.Number) Focus {
	if !moving {
		return Focus{Convergence: true}
	}
	return Focus{Transfers: value(NotComplete).Known(), Traces: value(TraceDelay).Known()}
}

// Focus is that of the run that was scored.
func (s Score) Focus() Focus {
	return FocusOf(s.Moving, func(key string) report.Number { return report.Number(s.Value(key)) })
}

// With returns the focus of two sets of runs together.
func (f Focus) With(other Focus) Focus {
	return Focus{
		Convergence: f.Convergence || other.Convergence,
		Transfers:   f.Transfers || other.Transfers,
		Traces:      f.Traces || other.Traces,
	}
}

// Columns lists the indexes of the metrics that matter, as people should see them.
func (f Focus) Columns() []int {
	var columns []int
	if f.Convergence {
		columns = ReadingOrder()
	}
	for m, metric := range metrics {
		if metric.about.Transfers && f.Transfers || metric.about.Traces && f.Traces {
			columns = append(columns, m)
		}
	}
	if !f.Convergence {
		columns = append(columns, indexOf(PeakQueue), indexOf(Loss))
	}
	return columns
}

// indexOf is negative if no metric has a key.
func indexOf(key string) int {
	return slices.IndexFunc(metrics, func(m Metric) bool { return m.Key == key })
}
