package results

import (
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/scene"
)

// These are the widths of figures such as "12.5 Mbps" and "99.5%".
const rateWidth, percentWidth = 9, 5

var traceColumns = []column{
	{title: "capacity", brief: "capacity", width: rateWidth, dispensable: 1},
	{title: "use lately", brief: "lately", width: percentWidth, dispensable: 3},
	{title: "delay lately", brief: "lately", width: timeWidth, dispensable: 2},
	{title: "use so far", brief: "use", width: percentWidth},
	{title: "delay so far", brief: "delay", width: timeWidth},
}

// traceTable has a row for each traced port that carries data.
func traceTable(s *scene.Scene) table {
	t := table{title: "Traced port", columns: traceColumns, legends: []string{
		"use: cells sent over cells offered   delay: mean wait in the queue",
		"delay: mean wait in the queue",
	}}
	for _, id := range run.TracedPorts(s.Now) {
		port := &s.Now.Ports[id]
		r := row{label: canvas.Line{canvas.Plain.Span(port.Name)}}
		r.figures = append(r.figures, canvas.Plain.Span(port.Rate.Short()))
		for _, fact := range UseAndDelay(s, id) {
			r.figures = append(r.figures, canvas.Plain.Span(fact.Value))
		}
		t.rows = append(t.rows, r)
	}
	return t
}

// UseAndDelay gives a traced port's use and queueing delay, lately and then over the whole run.
func UseAndDelay(s *scene.Scene, id netmodel.PortID) []abr.Reading {
	over := func(window run.Window, when string) []abr.Reading {
		use := report.Absent
		if window.Offered(int(id)) >= 1 {
			use = report.Percent(window.Utilization(int(id)))
		}
		delay := report.Elapsed(window.QueueDelay(int(id)), "stalled")
		return []abr.Reading{{Name: "use " + when, Value: use}, {Name: "delay " + when, Value: delay}}
	}
	return append(over(s.Lately(), "lately"), over(run.Window{End: *s.Now}, "so far")...)
}
