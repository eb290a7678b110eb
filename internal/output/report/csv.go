package report

import (
	"encoding/csv"
	"io"

	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// CSV writes samples as tidy rows while the run goes on, so that it holds none in memory.
type CSV struct {
	w     *csv.Writer
	ports []string
	busy  []units.Time
	last  units.Time
}

// NewCSV writes the header.
func NewCSV(w io.Writer, ports []netmodel.PortState) *CSV {
	c := &CSV{w: csv.NewWriter(w), busy: make([]units.Time, len(ports))}
	for _, port := range ports {
		c.ports = append(c.ports, port.Name)
	}
	_ = c.w.Write([]string{"time_s", "kind", "name", "metric", "value"}) // the writer keeps its first error
	return c
}

func (c *CSV) row(at, kind, name, metric string, value Number) {
	_ = c.w.Write([]string{at, kind, table.Inert(name), metric, value.String()})
}

// Add writes one sample.
func (c *CSV) Add(s *netmodel.Sample) error {
	at := Seconds(s.Time).String()
	for _, vc := range s.VCs {
		c.row(at, "vc", vc.Name, "acr_mbps", Mbps(vc.Rate))
		c.row(at, "vc", vc.Name, "target_mbps", Mbps(vc.Target))
	}
	for i, port := range s.Ports {
		c.row(at, "port", c.ports[i], "queue_cells", Number(port.Queue))
		c.row(at, "port", c.ports[i], "peak_queue_cells", Number(port.Peak))
		c.row(at, "port", c.ports[i], "utilization", Number(port.Busy-c.busy[i])/Number(max(1, s.Time-c.last)))
		c.busy[i] = port.Busy
	}
	c.last = s.Time
	return c.w.Error()
}

// Finish flushes the rows. A run that stopped early ends with a row that says so.
func (c *CSV) Finish(at units.Time, partial bool) error {
	if partial {
		c.row(Seconds(at).String(), "run", "run", "partial", 1)
	}
	c.w.Flush()
	return c.w.Error()
}
