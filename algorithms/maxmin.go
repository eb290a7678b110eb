package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/water"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var maxminSpec = abr.Spec{
	Name:     "maxmin",
	Aliases:  []string{"max-min"},
	Summary:  "Ports learn each VC's bottleneck from both directions and share the rest exactly",
	Citation: tsangPaper + ", §3",
	Params:   explicitRateKeys("1", none),
	Check:    checkQueueControl,
	New: func(port abr.Port, v setting.Values) abr.Algorithm {
		return &maxMin{sharer: sharer{budget: budgetOf(port, v)}}
	},
}

// sharer is what the algorithms that keep a limit for each VC have in common.
type sharer struct {
	budget
	table water.Table
}

func (s *sharer) Traits() abr.Traits {
	return abr.Traits{Utilization: s.utilization, FollowsClaims: true}
}

func (s *sharer) Release(_ units.Time, vc abr.Slot) { s.table.Remove(vc) }

// Offer is the VC's allocation were it unconstrained. Tsang's equation 2 writes the
// allocation itself, but then a VC hears its own old rate and never speeds up.
func (s *sharer) Offer(vc abr.Slot) units.Rate { return s.table.Share(s.contracted(), vc) }

func (s *sharer) Inspect() abr.Insight { return s.describe(s.contracted()) }

func (s *sharer) describe(capacity units.Rate) abr.Insight {
	insight := s.insight(rateReading("capacity", capacity), rateReading("fair share", s.table.Level(capacity)))
	insight.Restricted = func(vc abr.Slot) bool { return s.table.Restricted(capacity, vc) }
	return insight
}

// maxMin keeps Tsang's table. Its steps 4 to 8 iterate to the level that water.Table finds directly.
type maxMin struct {
	sharer
	heard slots[heard]
}

// heard is the limit that the rest of the path last reported from each direction: ER_f and ER_b.
type heard struct{ forward, backward units.Rate }

func (m *maxMin) SetUp(_ units.Time, vc abr.Circuit) {
	m.heard.set(vc.Slot, heard{vc.PCR, vc.PCR})
	m.table.Add(vc.Slot, vc.Claim, vc.PCR)
}

func (m *maxMin) Arrive(_ units.Time, cell abr.Cell) {
	if cell.VC != abr.NoSlot {
		m.heard[cell.VC].forward = min(cell.RM.ER, cell.RM.Outbound)
		cell.RM.Outbound = min(cell.RM.Outbound, m.reconsider(cell.VC))
	}
}

func (m *maxMin) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) {
	m.heard[vc].backward = rm.ER
	if rm.Stamped && rm.U { // a charny port on the same path
		m.heard[vc].backward = min(rm.ER, rm.Stamp)
	}
	rm.Limit(m.reconsider(vc))
}

func (m *maxMin) reconsider(vc abr.Slot) units.Rate {
	m.table.SetLimit(vc, min(m.heard[vc].forward, m.heard[vc].backward))
	return m.Offer(vc)
}
