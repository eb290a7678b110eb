package report

import (
	"encoding/csv"
	"io"
	"strconv"

	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/netmodel"
)

// Flows writes a row of CSV for each finite transfer while the run goes on, so that it holds none in memory.
type Flows struct{ w *csv.Writer }

// NewFlows writes the header.
func NewFlows(w io.Writer) *Flows {
	f := &Flows{w: csv.NewWriter(w)}
	header := []string{"name", "workload", "from", "to", "bytes", "start_s", "completion_s", "slowdown", "outcome"}
	_ = f.w.Write(header) // The writer keeps its first error, which Add and Finish return.
	return f
}

// Add writes a transfer. Its completion time and slowdown are empty unless it is complete.
func (f *Flows) Add(t netmodel.Transfer) error {
	slowdown := Null()
	if t.Outcome == netmodel.TransferComplete {
		slowdown = Number(t.Slowdown)
	}
	return f.w.Write([]string{
		table.Inert(t.Name),
		table.Inert(t.Workload),
		table.Inert(t.From),
		table.Inert(t.To),
		strconv.FormatInt(t.Bytes, 10),
		Seconds(t.Start).String(),
		Seconds(t.Completion).String(),
		slowdown.String(),
		string(t.Outcome),
	})
}

// Finish writes the transfers that the run has yet to tell of, and flushes the rows.
func (f *Flows) Finish(open []netmodel.Transfer) error {
	for _, transfer := range open {
		if err := f.Add(transfer); err != nil {
			return err
		}
	}
	f.w.Flush()
	return f.w.Error()
}
