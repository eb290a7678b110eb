package port

import (
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// takesTurns is a scheduler that serves the VCs of a class in turn.
type takesTurns interface {
	waitingVCs(class spec.Class) int
}

// Wait returns how long the first cell of a new ABR VC would wait behind the cells that are queued now.
// Under round robin it has a queue of its own, so it waits for only one cell of each other VC.
func (p *Port) Wait(now units.Time) units.Time {
	p.Advance(now)
	ahead := p.buffer.lengthDownTo(spec.ABR)
	if scheduler, ok := unwrapped(p.buffer.scheduler).(takesTurns); ok {
		ahead += scheduler.waitingVCs(spec.ABR) - p.buffer.lengths[spec.ABR]
	}
	return p.cellTime().Scale(float64(ahead))
}

// Forecast returns how many waiting cells go before a flow's cell at a place in its queue, and when it leaves if no
// other comes before it. It goes by strict priority, and takes any credit that the cell needs to come at once.
func (p *Port) Forecast(now units.Time, flow cell.Flow, place int) (ahead int, leaves units.Time) {
	vc := p.vcs.VCOf(cell.Header(flow))
	ofHigherClasses := p.buffer.lengthDownTo(vc.class) - p.buffer.lengths[vc.class]
	ahead = ofHigherClasses + p.buffer.scheduler.Ahead(vc, place)
	wait := min(p.cellTime().Seconds()*float64(ahead), units.MaxTime.Seconds())
	return ahead, min(max(now, p.line.FreeAt())+units.Second.Scale(wait), units.Never)
}
