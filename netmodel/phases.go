package netmodel

import (
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/endsystem"
	"github.com/abrtui/abrtui/netmodel/internal/queue"
	"github.com/abrtui/abrtui/netmodel/internal/targets"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Tolerance is how close to its target a rate must stay to count as converged: within 5%.
const Tolerance = targets.Tolerance

const (
	keptPhases = 2000
	// Past this many VCs a phase keeps no list of them, or memory would grow with VCs times changes.
	maxSettlings = 64
)

// Phase is the time from one change to the next.
type Phase struct {
	Start units.Time
	Cause string
	// ConvergedAfter is how long it took until every active ABR VC stayed near its target, or units.Never.
	// A stay counts once it has lasted a round trip, a quarter of the time that it took to begin,
	// and twice as long as any earlier stay in the phase.
	ConvergedAfter units.Time
	// GrantedAfter is how long it took until the switches allowed each such VC its target, or units.Never.
	// It is less than ConvergedAfter by the time that the sources then needed to climb, one step of RIF at a time.
	GrantedAfter units.Time
	// Moving is true if the targets moved within the phase, as a trace, a workload or a crowd of more than 100 finite
	// transfers makes them. There is then nothing to converge on, and the two times above are units.Never.
	Moving bool
	// Settlings holds ConvergedAfter for each VC, if there are at most 64.
	Settlings []Settling
}

// Settling is how long one VC took to stay near its target, or units.Never.
type Settling struct {
	VC    string
	After units.Time
}

// phaseLog cuts a run into phases, and judges how soon each converged.
type phaseLog struct {
	vcs     *vctable.Table
	past    queue.Ring[Phase]
	omitted int

	// These describe the current phase, and count the further changes at its first instant.
	start          units.Time
	cause          string
	furtherChanges int
	isMoving       bool
}

func newPhaseLog(vcs *vctable.Table) phaseLog { return phaseLog{vcs: vcs, cause: "start"} }

// begin starts a phase. It must come before the change itself, which would spoil the closing phase's verdict.
func (l *phaseLog) begin(now units.Time, cause string) {
	if now == l.start {
		// Whatever happens at time zero is just the start.
		if now > 0 {
			l.furtherChanges++
		}
		return
	}
	if l.past.Len() == keptPhases {
		l.past.Pop()
		l.omitted++
	}
	l.past.Push(l.current(now))
	l.start = now
	l.cause = cause
	l.furtherChanges = 0
	l.isMoving = false
}

// current judges the current phase as if it ended now.
func (l *phaseLog) current(now units.Time) Phase {
	phase := Phase{Start: l.start, Cause: l.cause}
	if l.furtherChanges > 0 {
		phase.Cause += fmt.Sprintf(" (and %d more)", l.furtherChanges)
	}
	running := l.vcs.Running()
	if l.isMoving || slices.ContainsFunc(running, isInCrowd) {
		phase.Moving = true
		phase.ConvergedAfter = units.Never
		phase.GrantedAfter = units.Never
		return phase
	}
	for _, record := range running {
		if !record.SeeksTarget() {
			continue
		}
		after := l.settledAfter(now, record)
		phase.ConvergedAfter = max(phase.ConvergedAfter, after)
		granted := min(after, l.stayBeganAfter(now, record, record.Meter.Grants()))
		phase.GrantedAfter = max(phase.GrantedAfter, granted)
		if len(running) <= maxSettlings {
			phase.Settlings = append(phase.Settlings, Settling{VC: record.Name, After: after})
		} else if granted == units.Never {
			break
		}
	}
	return phase
}

func isInCrowd(record *vctable.Record) bool { return record.Life.InCrowd }

func (l *phaseLog) settledAfter(now units.Time, record *vctable.Record) units.Time {
	return l.stayBeganAfter(now, record, record.Meter.Rates())
}

// stayBeganAfter trusts a rate that came into the band only once it has stayed for a round trip,
// and too long for chance: one that swings through the band has not converged.
func (l *phaseLog) stayBeganAfter(now units.Time, record *vctable.Record, stay *endsystem.Stays) units.Time {
	at := stay.SettledAt()
	if at == units.Never || now < stay.ProvenAt() {
		return units.Never
	}
	if awaitsFeedback := at > l.start && at > now-record.Call.RoundTrip(); awaitsFeedback {
		return units.Never
	}
	return at - l.start
}

func (l *phaseLog) all(now units.Time) (phases []Phase, omitted int) {
	for i := range l.past.Len() {
		phases = append(phases, *l.past.At(i))
	}
	return append(phases, l.current(now)), l.omitted
}
