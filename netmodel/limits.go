package netmodel

import (
	"errors"
	"fmt"

	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// auditor knows the most cells that the network can be holding, so that it need count them only when that nears the limit.
type auditor struct {
	atMost  float64
	since   units.Time
	peak    units.Rate // of all sources together
	auditAt units.Time
}

// planAudit sets the next audit by the sources alone. So the time of a stop does not depend on the advances.
func (n *Network) planAudit() {
	n.atMost, n.since, n.peak = n.atMost+n.peak.Cells(n.Now()-n.since), n.Now(), 0
	for _, s := range n.shares {
		n.peak += s.vc.Rate * units.Rate(s.members)
	}
	const overshoot = 1.01 // or audits would come ever closer together
	n.auditAt = n.Now() + n.peak.CellTime().Scale(max(0, overshoot*float64(n.limits.Cells)-n.atMost))
}

// audit stops a run that holds too many cells.
func (n *Network) audit() error {
	var (
		held, most int64
		holder     *circuit
	)
	count := func(c *circuit, call *engine.Call) {
		cells := call.Held()
		if held += cells; cells > most {
			most, holder = cells, c
		}
	}
	for _, c := range n.running {
		count(c, c.call)
	}
	for _, d := range n.draining {
		count(d.circuit, d.call)
	}
	if held >= n.limits.Cells {
		return fmt.Errorf("the run stopped at %s: the network holds %s cells, the limit, most of them at port %s; set a buffer there, or lower the load",
			n.Now().Short(), units.Grouped(n.limits.Cells), n.topology.Ports[n.fullestPort(holder.vc.Route[0])].Name)
	}
	n.atMost, n.since = float64(held), n.Now()
	n.planAudit()
	return nil
}

func (n *Network) fullestPort(fallback PortID) PortID {
	fullest, longest := fallback, 0
	for i, port := range n.fabric.Ports {
		if cells := port.Totals().Queue; cells > longest {
			fullest, longest = PortID(i), cells
		}
	}
	return fullest
}

// guarantee is the rate that admission control promises a VC, on or off.
func guarantee(vc *spec.VC) units.Rate { return vc.Reservation() + vc.MCR }

// admit says where so much more guaranteed rate on a VC's route would not fit.
func (n *Network) admit(vc *spec.VC, extra units.Rate) error {
	if !n.admission || extra <= 0 {
		return nil
	}
	promised := make([]units.Rate, len(n.controls))
	for _, c := range n.running {
		for _, port := range c.vc.Route {
			promised[port] += guarantee(c.vc)
		}
	}
	for _, port := range vc.Route {
		if trunk := n.topology.Ports[port]; promised[port]+extra > trunk.Rate.Scale(1+1e-9) {
			return fmt.Errorf("not admitted: it needs %s at %s, where %s of %s is free",
				extra.Short(), trunk.Name, max(0, trunk.Rate-promised[port]).Short(), trunk.Rate.Short())
		}
	}
	return nil
}

// checkRoom says whether so many more of a VC stay within the limits.
func (n *Network) checkRoom(vc *spec.VC, count int) error {
	size := n.size
	size.add(vc, count)
	if err := size.check(n.limits); err != nil {
		return err
	}
	if !n.fabric.Room(count * (len(vc.Route) + 1)) {
		return errors.New("the switches have no labels left")
	}
	return nil
}
