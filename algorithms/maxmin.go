package algorithms

import (
	"github.com/abrtui/abrtui/algorithms/internal/param"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

var maxminSpec = abr.Spec{
	Name:     "maxmin",
	Aliases:  []string{"max-min"},
	Summary:  "Ports learn each VC's bottleneck from both directions and share the rest exactly",
	Citation: tsangPaper + ", §3",
	Params:   param.Keys(readMaxMinParams),
	Check:    checkQueueControl,
	New:      newMaxMin,
}

func readMaxMinParams(r *param.Reader) capacityParams {
	return readCapacityParams(r, "1", noCurve)
}

// maxMin keeps Tsang's table. The paper's steps 4 to 8 iterate to the share that fairshare.Table finds directly.
type maxMin struct {
	allocator
	pathLimits perVC[pathLimit]
}

// pathLimit is what the rest of a VC's path last allowed it, from each direction: ER_f and ER_b.
type pathLimit struct {
	forward, backward units.Rate
}

func newMaxMin(port abr.Port, values setting.Values) abr.Algorithm {
	return &maxMin{allocator: newAllocator(port, param.Read(readMaxMinParams, values))}
}

func (m *maxMin) SetUp(_ units.Time, vc abr.Circuit) {
	m.pathLimits.set(vc.Slot, pathLimit{forward: vc.PCR, backward: vc.PCR})
	m.limits.Add(vc.Slot, vc.Claim, vc.PCR)
}

func (m *maxMin) Arrive(_ units.Time, cell abr.Cell) {
	if cell.VC == abr.NoSlot {
		return
	}
	rm := cell.RM
	m.pathLimits[cell.VC].forward = min(rm.ER, rm.Outbound)
	share := m.reallocate(cell.VC)
	rm.Outbound = min(rm.Outbound, share)
}

func (m *maxMin) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) {
	limit := rm.ER
	if rm.Stamped && rm.U { // A charny port on the same path has limited the VC.
		limit = min(limit, rm.Stamp)
	}
	m.pathLimits[vc].backward = limit
	rm.Limit(m.reallocate(vc))
}

// reallocate enters a VC's new limit in the table, and returns its share.
func (m *maxMin) reallocate(vc abr.Slot) units.Rate {
	path := m.pathLimits[vc]
	m.limits.SetLimit(vc, min(path.forward, path.backward))
	return m.Offer(vc)
}
