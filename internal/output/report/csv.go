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
	w         *csv.Writer
	portNames []string
	// These are from the last sample, since utilization covers only the time after it.
	lastTime units.Time
	lastBusy []units.Time
}

// NewCSV writes the header.
func NewCSV(w io.Writer, ports []netmodel.PortState) *CSV {
	c := &CSV{w: csv.NewWriter(w), lastBusy: make([]units.Time, len(ports))}
	for _, port := range ports {
		c.portNames = append(c.portNames, port.Name)
	}
	c.write("time_s", "kind", "name", "metric", "value")
	return c
}

func (c *CSV) write(fields ...string) {
	_ = c.w.Write(fields) // The writer keeps its first error, which Add and Finish return.
}

func (c *CSV) row(at, kind, name, metric string, value Number) {
	c.write(at, kind, table.Inert(name), metric, value.String())
}

// Add writes one sample.
func (c *CSV) Add(s *netmodel.Sample) error {
	at := Seconds(s.Time).String()
	for _, vc := range s.VCs {
		c.row(at, "vc", vc.Name, "acr_mbps", Mbps(vc.Rate))
		c.row(at, "vc", vc.Name, "target_mbps", Mbps(vc.Target))
	}
	span := max(1, s.Time-c.lastTime)
	for i, port := range s.Ports {
		name := c.portNames[i]
		utilization := Number(port.Busy-c.lastBusy[i]) / Number(span)
		c.row(at, "port", name, "queue_cells", Number(port.Queue))
		c.row(at, "port", name, "peak_queue_cells", Number(port.Peak))
		c.row(at, "port", name, "utilization", utilization)
		c.lastBusy[i] = port.Busy
	}
	c.lastTime = s.Time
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
