// Package celllimit stops a run before the cells in its queues and links exhaust the memory.
package celllimit

import (
	"fmt"

	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/plan"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

// overshoot lets a run go a little past the limit, or else the counts would come ever closer together.
const overshoot = 1.01

// Guard knows the most cells that the network can be holding, and counts them only when that nears the limit.
// It goes by the sources' peak rates alone, so the time of a stop does not depend on where time was cut into advances.
type Guard struct {
	plan   *plan.Plan
	fabric *engine.Fabric
	vcs    *vctable.Table

	// The network held at most bound cells at boundAt, and has gained them no faster than peakRate since.
	bound    float64
	boundAt  units.Time
	peakRate units.Rate

	nextCount units.Time
}

// NewGuard returns the guard of a network that holds no cell yet.
func NewGuard(p *plan.Plan, fabric *engine.Fabric, vcs *vctable.Table) *Guard {
	return &Guard{plan: p, fabric: fabric, vcs: vcs}
}

// SetPeakRate tells the guard the most that all sources together can send from now on. It heeds a fall only at its
// next count, since the end of a transfer may be heard of wherever the network happens to stop.
func (g *Guard) SetPeakRate(rate units.Rate) {
	if rate <= g.peakRate && g.nextCount > 0 {
		return
	}
	sent := g.peakRate.Cells(g.fabric.Now - g.boundAt)
	g.peakRate = rate
	g.setBound(g.bound + sent)
}

func (g *Guard) setBound(cells float64) {
	g.bound = cells
	g.boundAt = g.fabric.Now
	room := max(0, overshoot*float64(g.plan.Limits.Cells)-cells)
	g.nextCount = g.boundAt + g.peakRate.CellTime().Scale(room)
}

// NextCheck returns the time beyond which the network must not advance without a Check.
func (g *Guard) NextCheck() units.Time { return g.nextCount }

// Check returns an error if the time for a count has come and the network holds too many cells.
func (g *Guard) Check() error {
	now := g.fabric.Now
	if now < g.nextCount {
		return nil
	}
	g.fabric.Settle()
	var held int64
	for connection := range g.vcs.Connections() {
		held += connection.Call.Held()
	}
	if held >= g.plan.Limits.Cells {
		return fmt.Errorf("the run stopped at %s: the network holds %s cells, the limit, most of them at port %s; "+
			"set a buffer there, or lower the load",
			now.Short(), units.Grouped(g.plan.Limits.Cells), g.plan.Topology.Ports[g.fullestPort()].Name)
	}
	g.peakRate = g.peakOfThoseOn()
	g.setBound(float64(held))
	return nil
}

// peakOfThoseOn leaves out the silent sources, so that they alone bring no counts. Turning one on is a change.
func (g *Guard) peakOfThoseOn() (peak units.Rate) {
	for _, record := range g.vcs.Running() {
		if record.On {
			peak += record.Spec.Rate
		}
	}
	return peak
}

// fullestPort returns the port with the longest queue. If all cells are on
// the links, it returns the first port of the VC that has most of them.
func (g *Guard) fullestPort() spec.PortID {
	var fullest spec.PortID
	var mostHeld int64
	for connection := range g.vcs.Connections() {
		if held := connection.Call.Held(); held > mostHeld && len(connection.Record.Route) > 0 {
			mostHeld = held
			fullest = connection.Record.Route[0]
		}
	}
	longest := 0
	for i, port := range g.fabric.Ports {
		if cells := port.Totals().Queue; cells > longest {
			longest = cells
			fullest = spec.PortID(i)
		}
	}
	return fullest
}
