package run

import (
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// UsualRate is a port's rate, or the mean of its trace, which may offer nothing just now.
// It is zero only for a line that has been stopped.
func UsualRate(port *netmodel.PortState) units.Rate {
	if port.Trace != "" {
		return port.LinkRate
	}
	return port.Rate
}

// TracedPorts returns the ports that follow a trace and carry data.
func TracedPorts(s *netmodel.Snapshot) []netmodel.PortID {
	var ports []netmodel.PortID
	for i := range s.Ports {
		if s.Ports[i].Trace != "" && s.Ports[i].Used {
			ports = append(ports, netmodel.PortID(i))
		}
	}
	return ports
}

// Sent counts the cells that a port sent during the window.
func (w *Window) Sent(port int) (cells float64) {
	before := w.portAtStart(port).Sent
	for class, sent := range w.End.Ports[port].Sent {
		cells += float64(sent - before[class])
	}
	return cells
}

// Offered counts the cells that a port's trace let it send during the window.
func (w *Window) Offered(port int) float64 {
	return w.End.Ports[port].Offered - w.portAtStart(port).Offered
}

// QueueDelay is the mean time that a cell waited at a port, by Little's law. Where far fewer cells
// have left than still wait, that law gives more than the length of the run, which no cell can have waited.
func (w *Window) QueueDelay(port int) units.Time {
	cellSeconds := w.End.Ports[port].QueueArea - w.portAtStart(port).QueueArea
	if cellSeconds <= 0 {
		return 0
	}
	return min(w.End.Time, units.Second.Scale(cellSeconds/w.Sent(port)))
}
