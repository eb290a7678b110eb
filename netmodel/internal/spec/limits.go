package spec

import (
	"fmt"

	"github.com/abrtui/abrtui/netmodel/units"
)

// The built-in limits on the size of a network.
const (
	MaxSwitches = 10_000
	MaxLinks    = 100_000
	MaxVCs      = 100_000
	// MaxWorkloads is low, since each keeps a list of its senders and the times of its transfers.
	MaxWorkloads = 1000
	// MaxHops bounds the switches on all VCs' paths together.
	MaxHops = 4_000_000
	// MaxChanges bounds the arrivals, departures and on/off turns of one run.
	MaxChanges = 1_000_000
	// MaxTransfers bounds the random arrivals of finite transfers in one run.
	MaxTransfers = 1_000_000_000
	// MaxHeldCells bounds the cells in all queues and links together.
	MaxHeldCells = 50_000_000
)

// roundingSlack lets rates that add up to exactly a line's fit, however their sum was rounded.
const roundingSlack = 1e-9

// Overbooks reports whether guarantees that add up to a rate are too much for a line.
func Overbooks(guaranteed, line units.Rate) bool { return guaranteed > line.Scale(1+roundingSlack) }

// Limits are the limits of one network.
type Limits struct {
	Cells    int64
	VCs      int
	Switches int
	Hops     int
}

// OrBuiltIn puts the built-in limit in the place of each that is zero, or above it.
func (l Limits) OrBuiltIn() Limits {
	return Limits{
		Cells:    atMost(l.Cells, MaxHeldCells),
		VCs:      atMost(l.VCs, MaxVCs),
		Switches: atMost(l.Switches, MaxSwitches),
		Hops:     atMost(l.Hops, MaxHops),
	}
}

func atMost[N int | int64](limit, builtIn N) N {
	if limit == 0 {
		return builtIn
	}
	return min(limit, builtIn)
}

// Check refuses a size that is past the limits.
func (l Limits) Check(size Size) error {
	if size.VCs > l.VCs {
		return fmt.Errorf("that makes %s VCs, past the limit of %s",
			units.Grouped(int64(size.VCs)), units.Grouped(int64(l.VCs)))
	}
	if size.Hops > l.Hops {
		return fmt.Errorf("the VCs' paths cross %s switches in all, past the limit of %s",
			units.Grouped(int64(size.Hops)), units.Grouped(int64(l.Hops)))
	}
	return nil
}

// Size counts VCs, and the switches on their paths.
type Size struct{ VCs, Hops int }

// Add counts so many more VCs along a route. A negative count takes them away.
func (s *Size) Add(route []PortID, count int) {
	switches := len(route) + 1
	s.VCs += count
	s.Hops += count * switches
}
