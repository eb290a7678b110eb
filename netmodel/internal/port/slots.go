package port

import "github.com/abrtui/abrtui/netmodel/abr"

// slotTable numbers the ABR VCs at a port. It reuses numbers, so that an algorithm can index a short slice by them.
type slotTable struct {
	// vcs is indexed by slot, and is nil where a slot is free.
	vcs  []*VC
	free []abr.Slot
}

func (t *slotTable) add(vc *VC) abr.Slot {
	if len(t.free) == 0 {
		t.vcs = append(t.vcs, vc)
		return abr.Slot(len(t.vcs) - 1)
	}
	last := len(t.free) - 1
	slot := t.free[last]
	t.free = t.free[:last]
	t.vcs[slot] = vc
	return slot
}

func (t *slotTable) remove(slot abr.Slot) {
	t.vcs[slot] = nil
	t.free = append(t.free, slot)
}
