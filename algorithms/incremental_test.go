package algorithms_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestIncrementalAllocatesAsTheCellLeaves(t *testing.T) {
	r := newRig(t, "incremental", 3)
	waiting := rmCell(100, peak)
	r.Arrive(0, abr.Cell{VC: 0, Kind: abr.ForwardRM, RM: waiting})
	r.checkRate("a cell still queued", waiting.ER, peak)
	r.checkRate("the only VC heard from", r.forward(0, rmCell(100, peak)).ER, 100)
	r.checkRate("a VC recorded at its CCR is offered the full share", r.forward(1, rmCell(10, peak)).ER, 50)
	r.checkRate("and the bottlenecked one gets the rest", r.forward(0, rmCell(100, peak)).ER, 90)
	r.checkRate("equation 1 with ER below CCR", r.forward(2, rmCell(80, 5)).ER, 5)
	r.checkRate("leaves the rest", r.Offer(0), 85)
}

// backlogged returns a virtual-queue port whose one VC is bottlenecked.
func backlogged(t *testing.T, params ...string) *rig {
	t.Helper()
	r := newRig(t, "virtual-queue", 1, append([]string{"setpoint=600"}, params...)...)
	r.forward(0, rmCell(100, peak))
	return r
}

// erAt returns what the one VC is offered while the queue has some length.
func (r *rig) erAt(queue int) units.Rate {
	r.queue = queue
	// The figure acts on the virtual queue of the cell before, so it takes two cells.
	r.forward(0, rmCell(100, peak))
	return r.forward(0, rmCell(100, peak)).ER
}

func TestVirtualQueueReducesAlongMasQuadratic(t *testing.T) {
	for queue, want := range map[int]float64{599: 100, 600: 100, 1200: 97.5, 1800: 90, 9000: 90} {
		r := backlogged(t)
		r.checkRate("the rate", r.erAt(queue), want)
	}
	r := backlogged(t, "max_reduction=20%", "setpoint=100")
	r.checkRate("with other parameters", r.erAt(200), 95)
}

func TestVirtualQueueCountsWhatItHasDrainedAlready(t *testing.T) {
	r := backlogged(t, "slow_recovery=false")
	r.erAt(1800)
	r.now += 60 * interval // In this time, 10 Mbps drains 600 cells.
	r.checkRate("with the real queue unchanged", r.forward(0, rmCell(100, peak)).ER, 97.5)
}

func TestVirtualQueueRecoversOverOneRoundTrip(t *testing.T) {
	for option, want := range map[string]float64{"true": 91, "false": 100} {
		r := backlogged(t, "slow_recovery="+option)
		r.erAt(1800)

		r.queue = 0
		r.now = units.Millisecond
		r.checkRate("the first of ten steps, with "+option, r.forward(0, rmCell(100, peak)).ER, want)

		r.now = 20 * units.Millisecond
		r.reserved = mbps(50)
		r.forward(0, rmCell(100, peak))
		r.now = 21 * units.Millisecond
		r.reserved = 0
		r.checkRate("once recovered, no ceiling holds", r.forward(0, rmCell(50, peak)).ER, 100)
	}
}
