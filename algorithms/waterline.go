package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var waterlineSpec = abr.Spec{
	Name:     "waterline",
	Summary:  "Exact shares among the VCs that send, of a capacity both signalled and measured",
	Citation: "This project's own, and unproven; it builds on Tsang and Wong's maxmin",
	Params:   param.Keys(readWaterlineParams),
	Ignores:  ignoredWithoutCI,
	New:      newWaterline,
}

// idlePortCheck is how often a port that no cell reaches looks for what has stopped. A busy one needs no timer.
const idlePortCheck = 10 * units.Millisecond

type waterlineParams struct {
	silence, tolerance int
	drain              float64
	capacity           capacityParams
}

func readWaterlineParams(r *param.Reader) waterlineParams {
	var p waterlineParams
	p.silence = r.Cells(setting.Key{
		Name: "silence", Default: "8",
		Help: "a VC loses its share once it has sent nothing for the time of so many of its cells",
	})
	p.tolerance = r.Cells(setting.Key{
		Name: "tolerance", Default: "6",
		Help: "the least by which other traffic must run ahead of its estimate, or behind, to change it",
	})
	p.drain = r.Number(setting.Key{
		Name: "drain", Default: "3%", Max: mostGentleCut,
		Help: "the most of each share that it holds back to drain a short queue",
	})
	p.capacity.utilization = readUtilization(r, "1")
	return p
}

// waterline offers Tsang's exact shares, but checks what it is told against the cells that come.
// A VC that falls silent loses its share, other traffic counts as it is measured, and a queue is drained.
type waterline struct {
	abr.Base
	port     abr.Port
	capacity abrCapacity
	// priority is the load of CBR and VBR, and feedback that of the opposite direction's backward RM cells.
	priority, feedback checkedLoad
	shares             sendingShares
	silence            silenceWatch
	drain              gentleDrain
	roundTrips         roundTrips
}

func newWaterline(port abr.Port, values setting.Values) abr.Algorithm {
	p := param.Read(readWaterlineParams, values)
	return &waterline{
		port:       port,
		capacity:   newABRCapacity(port, p.capacity),
		priority:   newCheckedLoad(p.tolerance),
		feedback:   newCheckedLoad(p.tolerance),
		silence:    silenceWatch{missedCells: p.silence},
		drain:      gentleDrain{port: port, gentleCut: p.drain},
		roundTrips: roundTrips{port: port},
	}
}

func (w *waterline) Traits() abr.Traits {
	return abr.Traits{Utilization: w.capacity.utilization, FollowsClaims: true, DataArrivals: true, Sleeps: true}
}

func (w *waterline) SetUp(now units.Time, vc abr.Circuit) {
	w.shares.add(vc)
	w.silence.add(now, vc)
	w.roundTrips.add(vc)
}

func (w *waterline) Release(_ units.Time, vc abr.Slot) {
	w.shares.remove(vc)
	w.silence.remove(vc)
	w.roundTrips.remove(vc)
}

func (w *waterline) Timer(now units.Time) {
	w.checkLoads(now)
	w.suspendSilent(now)
	w.port.SetTimer(now + idlePortCheck)
}

func (w *waterline) Arrive(now units.Time, cell abr.Cell) {
	switch {
	case cell.Kind == abr.Priority:
		w.priority.count()
		w.checkLoads(now)
	case cell.Kind == abr.BackwardRM:
		w.feedback.count()
		w.checkLoads(now)
	case cell.VC != abr.NoSlot:
		if hasReturned := w.silence.hear(now, cell.VC); hasReturned {
			w.shares.resume(cell.VC)
		}
	}
	w.suspendSilent(now)
	if cell.Kind == abr.ForwardRM && cell.VC != abr.NoSlot {
		w.markForward(now, cell.VC, cell.RM)
	}
}

// markForward learns what limits a VC upstream, and tells the ports downstream its share here.
func (w *waterline) markForward(now units.Time, vc abr.Slot, rm *abr.RM) {
	w.checkLoads(now)
	w.roundTrips.learn(vc, rm)
	w.shares.limitUpstream(vc, min(rm.ER, rm.Outbound))
	rm.LimitOutbound(w.share(vc))
	rm.OutboundIsER = true
	w.silence.learnForward(now, vc, rm)
}

// Backward gives the source its offer in ER, and the ports upstream its whole share in Outbound.
func (w *waterline) Backward(now units.Time, vc abr.Slot, rm *abr.RM) {
	w.checkLoads(now)
	w.suspendSilent(now)
	w.shares.limitDownstream(vc, lastingLimit(rm))
	share := w.share(vc)
	rm.LimitOutbound(share)
	rm.Limit(w.drained(vc, share))
	w.silence.learnBackward(vc, rm)
}

// lastingLimit returns what the ports downstream allow a VC, apart from a gentle cut to drain a queue.
// To hand that on to other VCs would push them off their fair rates, only to take it back soon after.
func lastingLimit(rm *abr.RM) units.Rate {
	limit := rm.Outbound
	if rm.ER < limit.Scale(1-mostGentleCut) {
		limit = rm.ER
	}
	return min(limit, stampedLimit(rm))
}

// Offer is the VC's share, less what it must give up to drain the queue.
func (w *waterline) Offer(vc abr.Slot) units.Rate {
	return w.drained(vc, w.share(vc))
}

func (w *waterline) share(vc abr.Slot) units.Rate {
	return w.shares.share(w.available(), vc)
}

func (w *waterline) drained(vc abr.Slot, share units.Rate) units.Rate {
	return max(w.shares.floor(vc), share.Scale(1-w.drainCut()))
}

func (w *waterline) drainCut() float64 {
	return w.drain.cut(w.loopDelay(), w.silence.sendingVCs(), w.priority.tolerance.cells())
}

// available returns the capacity that other traffic leaves.
func (w *waterline) available() units.Rate {
	return w.capacity.leftBy(w.priority.rate(w.port.Reserved()), w.feedbackLoad())
}

// feedbackLoad is measured only to find the VCs that have fallen silent. Backward RM cells come in bunches,
// but cannot for long outrun what their CCR fields say.
func (w *waterline) feedbackLoad() units.Rate {
	signalled := w.port.FeedbackLoad()
	return min(signalled, w.feedback.rate(signalled))
}

func (w *waterline) checkLoads(now units.Time) {
	loop := w.loopDelay()
	w.priority.check(now, w.port.Reserved(), loop)
	w.feedback.check(now, w.port.FeedbackLoad(), loop)
}

// suspendSilent frees the shares of the VCs that are found to have stopped.
func (w *waterline) suspendSilent(now units.Time) {
	for vc := w.silence.nextSilent(now); vc != abr.NoSlot; vc = w.silence.nextSilent(now) {
		w.shares.suspend(vc)
	}
}

// loopDelay is how long a new offer may take to show at the port: the wait for an RM cell, and a round trip.
func (w *waterline) loopDelay() units.Time {
	cellsPerRM := usualNrm * max(1, w.silence.sendingVCs())
	return w.port.LineRate().CellTime().Scale(float64(cellsPerRM)) + w.roundTrips.dominant()
}
