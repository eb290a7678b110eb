package report

import (
	"cmp"

	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Trace says what a port made of its trace, over the whole run.
type Trace struct {
	Name       string `json:"name"`
	Capacity   Number `json:"capacity_mbps"`
	Throughput Number `json:"throughput_mbps"`
	Use        Number `json:"use"`
	QueueDelay Number `json:"mean_queue_delay_s"`
}

// traceOf is nil unless the port follows a trace.
func traceOf(r *run.Result, port int) *Trace {
	name := r.End.Ports[port].Trace
	if name == "" {
		return nil
	}
	whole := run.Window{End: r.End}
	return &Trace{
		Name:       name,
		Capacity:   Mbps(units.RateOf(whole.Offered(port), whole.Span())),
		Throughput: Mbps(units.RateOf(whole.Sent(port), whole.Span())),
		Use:        Number(whole.Utilization(port)),
		QueueDelay: Seconds(whole.QueueDelay(port)),
	}
}

// traceTable lists the traced ports that carry data.
func (s *summary) traceTable() string {
	whole := run.Window{End: s.result.End}
	traced := run.TracedPorts(&whole.End)
	if len(traced) == 0 {
		return ""
	}
	slowestFirst := func(a, b netmodel.PortID) int {
		return cmp.Compare(whole.QueueDelay(int(b)), whole.QueueDelay(int(a)))
	}
	t := table.New("Traced port", "trace, over the whole run", ">offered Mbps", ">sent", ">use", ">mean queueing delay")
	for _, id := range rowsOf(s, traced, slowestFirst) {
		port := int(id)
		t.Add(
			whole.End.Ports[port].Name,
			whole.End.Ports[port].Trace,
			Megabits(units.RateOf(whole.Offered(port), whole.Span())),
			Megabits(units.RateOf(whole.Sent(port), whole.Span())),
			Percent(whole.Utilization(port)),
			whole.QueueDelay(port).Short(),
		)
	}
	return t.Text("") + andMore(len(traced)-t.Len(), "traced ports")
}
