package endsystem

import (
	"math/rand/v2"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// openLoopSource is a source that hears no feedback: CBR, VBR or UBR. The application offers cells
// evenly, at random or in bursts. The access link, and perhaps a shaper, may hold them back.
type openLoopSource struct {
	tx Transmitter

	// offeredAt is when the application produced the next cell.
	offeredAt      units.Time
	accessCellTime units.Time
	burst          burst
	shaper         shaper
	random         *rand.Rand
}

// burst is a run of cells that a VBR source sends at its peak rate.
type burst struct{ size, left int }

func newOpenLoopSource(options Options) *openLoopSource {
	access := link.NewPacer(options.Contract.VC.AccessRate)
	return &openLoopSource{tx: newTransmitter(options), accessCellTime: access.CellTime(), random: options.Random}
}

func (s *openLoopSource) Name() string { return s.tx.name() }

func (s *openLoopSource) Transmitter() *Transmitter { return &s.tx }

// RoundTrip is zero, since nothing comes back to measure it by.
func (s *openLoopSource) RoundTrip() units.Time { return 0 }

func (s *openLoopSource) vc() *spec.VC { return s.tx.contract.VC }

// SetUp signals nothing, since the source holds a reservation only while it is on.
func (s *openLoopSource) SetUp(units.Time) {}

// SetOn starts or silences the source, and has the switches make or free its reservation.
func (s *openLoopSource) SetOn(now units.Time, on bool) {
	if s.tx.data.on == on {
		return
	}
	s.tx.data.on = on
	if on {
		s.tx.signalSetUp(now, nil)
	} else {
		s.tx.signalRelease(now)
	}
	s.restart(now)
}

func (s *openLoopSource) Renegotiate(now units.Time, _ *spec.VC) { s.restart(now) }

func (s *openLoopSource) Release(now units.Time) { s.SetOn(now, false) }

// Receive has nothing to do, since the source sends nothing that is answered.
func (s *openLoopSource) Receive(units.Time, cell.Cell, *abr.RM) {}

func (s *openLoopSource) NextDeparture() units.Time { return s.tx.NextDeparture() }

func (s *openLoopSource) Advance(through units.Time) {
	for s.tx.nextCell <= through {
		if s.tx.HasTrainCell() {
			s.tx.sendTrainFast(through)
		} else {
			s.send(s.tx.nextCell)
		}
	}
}

func (s *openLoopSource) send(now units.Time) {
	s.tx.sendData(now)
	s.tx.lastCell = now
	s.tx.nextCell = s.cellAfter(now)
	s.plan(now)
}

// restart begins the pattern again, after a change of rate or of state.
func (s *openLoopSource) restart(now units.Time) {
	s.tx.setPace(now, s.vc().Rate)
	s.offeredAt = s.tx.nextCell
	if s.vc().Shape {
		s.shaper.configure(s.vc())
		s.tx.nextCell = max(s.tx.nextCell, s.shaper.earliest())
	}
	s.plan(now)
	s.tx.out.Announce()
}

// plan must follow whatever the source does. It derives the metered rate from the rest of the state.
func (s *openLoopSource) plan(now units.Time) {
	if !s.tx.hasData() {
		s.tx.stop(now)
		return
	}
	s.tx.meter.set(now, s.meanRate())
	s.planTrainFast()
}

func (s *openLoopSource) meanRate() units.Rate {
	if s.vc().Class.Variable() {
		return s.vc().SCR
	}
	return s.vc().Rate
}

// isEven reports whether each cell simply follows the last by one gap.
func (s *openLoopSource) isEven() bool {
	vc := s.vc()
	return !vc.Poisson && !vc.Shape && !vc.Class.Variable()
}

// cellAfter returns the time of the cell after the one that is sent now.
func (s *openLoopSource) cellAfter(now units.Time) units.Time {
	if s.isEven() {
		return s.tx.pacer.After(now)
	}
	s.offeredAt = s.nextOffer()
	// The access link takes one cell at a time.
	next := max(s.offeredAt, now+s.accessCellTime)
	if s.vc().Shape {
		s.shaper.charge(now)
		next = max(next, s.shaper.earliest())
	}
	return min(next, units.Never)
}

// nextOffer returns when the application produces another cell.
func (s *openLoopSource) nextOffer() units.Time {
	switch {
	case s.vc().Poisson:
		return s.offeredAt + s.tx.pacer.CellTime().Scale(s.random.ExpFloat64())
	case s.vc().Class.Variable():
		return s.tx.pacer.After(s.offeredAt) + s.silence()
	default:
		return s.tx.pacer.After(s.offeredAt)
	}
}

// silence returns the pause after a VBR cell. There is none within a burst.
// After a burst comes a random one, which brings the mean rate down to SCR.
func (s *openLoopSource) silence() units.Time {
	if s.burst.left == 0 {
		size := 1 + s.random.IntN(s.vc().MBS)
		s.burst = burst{size: size, left: size}
	}
	s.burst.left--
	if s.burst.left > 0 {
		return 0
	}
	owedPerCell := s.vc().SCR.CellTime() - s.tx.pacer.CellTime()
	return owedPerCell.Scale(float64(s.burst.size) * s.random.ExpFloat64())
}
