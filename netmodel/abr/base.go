package abr

import "github.com/abrtui/abrtui/netmodel/units"

// Base is an algorithm that does nothing. Embed it, and write only the methods that you need.
type Base struct{}

// Traits asks for nothing.
func (Base) Traits() Traits { return Traits{} }

// SetUp does nothing.
func (Base) SetUp(units.Time, Circuit) {}

// Release does nothing.
func (Base) Release(units.Time, Slot) {}

// Arrive does nothing.
func (Base) Arrive(units.Time, Cell) {}

// Leave marks nothing.
func (Base) Leave(units.Time, Cell) bool { return false }

// Backward does nothing.
func (Base) Backward(units.Time, Slot, *RM) {}

// Timer does nothing.
func (Base) Timer(units.Time) {}

// Offer sets no limit.
func (Base) Offer(Slot) units.Rate { return units.Unlimited }

// Inspect shows nothing.
func (Base) Inspect() Insight { return Insight{} }
