package algorithms

import (
	"fmt"

	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var sbfSpec = abr.Spec{
	Name:     "sbf",
	Summary:  "One bit, set only for the VCs above a fair share; it swings, but spares long paths",
	Citation: charnyPaper + ", §1, after Ramakrishnan, Jain and Chiu",
	Params:   param.Keys(readSBFParams),
	Ignores:  []string{"backward_notification"},
	New:      newSBF,
}

// toleratedThresholds is the longest queue, in thresholds, at which a VC within the fair share is sure to be spared.
const toleratedThresholds = 4

type sbfParams struct {
	threshold queueThreshold
	fraction  float64
	interval  units.Time
	aimd      aimdParams
}

func readSBFParams(r *param.Reader) sbfParams {
	var p sbfParams
	p.threshold = readMarkingThreshold(r, "the port is congested")
	p.fraction = r.Number(setting.Key{
		Name: "fraction", Default: "0.9", Min: 0.05, Max: 0.99,
		Help: "the part of the capacity that the fair shares add up to; the rest drains the queue",
	})
	p.interval = r.Time(intervalKey("time over which each VC's rate is measured; auto is at least 5 ms or 500 cells"))
	p.aimd = readAIMDParams(r)
	return p
}

// sbf is selective binary feedback. While the queue is long, it marks the data cells of the VCs above the fair share.
type sbf struct {
	abr.Base
	port      abr.Port
	params    sbfParams
	aimd      aimdFactors
	meter     loadMeter
	vcs       perVC[sbfVC]
	fairShare units.Rate
}

type sbfVC struct {
	// cells counts those that have arrived in this interval.
	cells int
	// ccr is the rate that its last RM cell declared.
	ccr units.Rate
}

func newSBF(port abr.Port, values setting.Values) abr.Algorithm {
	p := param.Read(readSBFParams, values)
	wholeLine := capacityParams{utilization: 1, queueControl: QueueControl{curve: noCurve}}
	return &sbf{
		port:   port,
		params: p,
		aimd:   newAIMDFactors(port, p.aimd),
		meter:  newLoadMeter(port, wholeLine, p.interval),
	}
}

func (s *sbf) Traits() abr.Traits {
	return abr.Traits{DataArrivals: true, DataDepartures: true, Sleeps: true}
}

func (s *sbf) SetUp(_ units.Time, vc abr.Circuit) {
	s.aimd.addVC(vc)
	s.vcs.set(vc.Slot, sbfVC{ccr: vc.ICR})
	s.meter.vcs++
}

func (s *sbf) Release(now units.Time, vc abr.Slot) {
	s.aimd.removeVC(vc)
	s.vcs[vc] = sbfVC{}
	s.meter.vcs--
	s.meter.shorten(now, s.meter.interval(usualInterval))
}

func (s *sbf) RateChanged(now units.Time) {
	s.meter.shorten(now, s.meter.interval(usualInterval))
}

func (s *sbf) Arrive(_ units.Time, cell abr.Cell) {
	s.meter.count(cell.Kind)
	if cell.VC == abr.NoSlot {
		return
	}
	vc := &s.vcs[cell.VC]
	vc.cells++
	if cell.RM != nil {
		vc.ccr = cell.RM.CCR
		s.aimd.seeForward(cell.VC, cell.RM)
	}
}

func (s *sbf) Leave(_ units.Time, cell abr.Cell) bool {
	return cell.VC != abr.NoSlot && s.congested() && s.isAboveShare(cell.VC)
}

// isAboveShare goes by the declared rate. The measured one is an interval old, and would go on marking a VC too long.
func (s *sbf) isAboveShare(vc abr.Slot) bool { return s.vcs[vc].ccr > s.markingRate() }

// markingRate is the fair share, cut by the fraction again for each doubling of a queue that will not go away.
// Sources that take large steps overshoot the share by more than the first cut leaves spare.
func (s *sbf) markingRate() units.Rate {
	rate := s.fairShare
	queue := s.port.Queue()
	threshold := max(1, s.params.threshold.cells(s.port))
	for tolerated := toleratedThresholds * threshold; queue > tolerated; tolerated *= 2 {
		rate = rate.Scale(s.params.fraction)
	}
	return rate
}

func (s *sbf) congested() bool { return s.port.Queue() > s.params.threshold.cells(s.port) }

func (s *sbf) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) {
	s.aimd.suggest(s.port.LineRate(), vc, rm)
}

// Timer works out the fair share from the cells of the interval. Until the first has ended, it is zero.
func (s *sbf) Timer(now units.Time) {
	if span := s.meter.endInterval(now); span > 0 {
		capacity := s.meter.capacity.Scale(s.params.fraction)
		s.fairShare = units.RateOf(s.shareOf(capacity.Cells(span)), span)
	}
	for i := range s.vcs {
		s.vcs[i].cells = 0
	}
	s.meter.setTimer(s.meter.interval(usualInterval))
}

// shareOf divides a number of cells by max-min fairness among the VCs that have sent. Each pass lets the VCs
// below the share keep what they sent, and divides the rest among the others, until that changes nothing.
func (s *sbf) shareOf(capacity float64) float64 {
	share := 0.0
	for {
		left, above := capacity, 0
		for _, vc := range s.vcs {
			if sent := float64(vc.cells); sent > share {
				above++
			} else {
				left -= sent
			}
		}
		if above == 0 {
			// There is room for all, so the largest may have what is left.
			return s.mostSent() + left
		}
		next := left / float64(above)
		if next <= share {
			return share
		}
		share = next
	}
}

func (s *sbf) mostSent() float64 {
	most := 0
	for _, vc := range s.vcs {
		most = max(most, vc.cells)
	}
	return float64(most)
}

func (s *sbf) Inspect() abr.Insight {
	return abr.Insight{
		Readings: []abr.Reading{rateReading("fair share", s.fairShare), yesNoReading("congested", s.congested())},
		Setpoint: s.params.threshold.cells(s.port),
	}
}

func (s *sbf) Explain(d abr.Decision) string {
	if d.Stage == abr.StageBackward {
		return explainSteps(d)
	}
	return insist(s.explainMarking(d.VC), ccrRemark(d))
}

// explainMarking goes by the queue as it is now, which decides for the data cells that leave next.
func (s *sbf) explainMarking(vc abr.Slot) string {
	queue, threshold := s.port.Queue(), s.params.threshold.cells(s.port)
	switch {
	case !s.congested():
		return fmt.Sprintf("queue %d is not above threshold %d, so data cells get no EFCI", queue, threshold)
	case s.isAboveShare(vc):
		return fmt.Sprintf("queue %d is long and CCR is above the share, %s, so EFCI", queue, s.markingRate().Short())
	default:
		return fmt.Sprintf("queue %d is long, but CCR is within the share, %s", queue, s.markingRate().Short())
	}
}
