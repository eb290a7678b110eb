package algorithms_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestMaxminLearnsLimitsFromBothDirections(t *testing.T) {
	r := newRig(t, "maxmin", 4)
	out := r.forward(0, rmCell(0, peak))
	r.checkRate("the outbound limit", out.Outbound, 25)
	r.checkRate("ER, which the destination must find as it was", out.ER, peak)
	r.forward(1, rmCell(0, 10))
	r.backward(2, rmCell(0, 20))
	r.checkRate("equation 1", r.Offer(0), 35)
	r.checkRate("what a constrained VC could have", r.Offer(1), 80.0/3)
	r.checkRate("so it speeds up when its bottleneck eases", r.backward(2, rmCell(0, peak)).ER, 30)
}

func TestMMDADelaysTheNearVCByTwiceTheDifferenceInDistance(t *testing.T) {
	r := newRig(t, "mmda", 5)
	for vc := range abr.Slot(5) {
		r.backward(vc, rmCell(20, peak))
	}
	far := r.backward(4, rmCell(20, 4))
	if far.Delay != 0 {
		t.Errorf("the far VC, slowing down, waits %v", far.Delay)
	}
	near := r.backward(1, rmCell(20, peak))
	r.checkRate("the near VC's new rate", near.ER, 24)
	if near.Delay != 2*3*units.Millisecond {
		t.Errorf("it waits %v; want 2 × (4 ms − 1 ms)", near.Delay)
	}

	r.now = units.Second
	r.reserved = mbps(50)
	r.backward(3, rmCell(24, peak))
	if r.backward(0, rmCell(24, peak)).Delay != 0 {
		t.Error("when all slow down, none should wait")
	}
}
