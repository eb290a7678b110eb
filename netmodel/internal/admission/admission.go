// Package admission decides whether a network can take more VCs, and more guaranteed rate.
package admission

import (
	"errors"
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/plan"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Labels is the switches' supply of labels, of which a VC needs one at each switch.
type Labels interface {
	// Room reports whether so many are left.
	Room(labels int) bool
}

// Control is connection admission control. Asking it changes nothing.
type Control struct {
	Plan   *plan.Plan
	VCs    *vctable.Table
	Labels Labels
}

// CheckRate says where so much more guaranteed rate would not fit along a route.
// With admission control off, everything fits.
func (c Control) CheckRate(route []spec.PortID, extra units.Rate) error {
	if !c.Plan.Admission || extra <= 0 {
		return nil
	}
	promised := c.promised()
	for _, port := range route {
		trunk := &c.Plan.Topology.Ports[port]
		if spec.Overbooks(promised[port]+extra, trunk.Rate) {
			free := max(0, trunk.Rate-promised[port])
			return fmt.Errorf("not admitted: it needs %s at %s, where %s of %s is free",
				extra.Short(), trunk.Name, free.Short(), trunk.Rate.Short())
		}
	}
	return nil
}

// CheckMove says why a running VC cannot take another route. It keeps its room on the ports that the two share.
func (c Control) CheckMove(record *vctable.Record, route []spec.PortID) error {
	if err := c.checkRoomAlong(route, 1); err != nil {
		return err
	}
	isShared := func(port spec.PortID) bool { return slices.Contains(record.Route, port) }
	return c.CheckRate(slices.DeleteFunc(slices.Clone(route), isShared), record.Spec.Guarantee())
}

// promised returns, by port, the guarantees of the running VCs.
func (c Control) promised() []units.Rate {
	sums := make([]units.Rate, len(c.Plan.Topology.Ports))
	for _, record := range c.VCs.Running() {
		for _, port := range record.Route {
			sums[port] += record.Spec.Guarantee()
		}
	}
	return sums
}

// CheckRoom says why so many more of a VC would be past the limits on the size of the network.
func (c Control) CheckRoom(vc *spec.VC, count int) error {
	return c.checkRoomAlong(vc.PlannedRoute, count)
}

func (c Control) checkRoomAlong(route []spec.PortID, count int) error {
	before := c.VCs.Size()
	after := before
	after.Add(route, count)
	if err := c.Plan.Limits.Check(after); err != nil {
		return err
	}
	if !c.Labels.Room(after.Hops - before.Hops) {
		return errors.New("the switches have no labels left")
	}
	return nil
}

// CheckNew says why a VC cannot be declared now. There must be room for all its
// members, and rate for those that start at once. The others are judged when they start.
func (c Control) CheckNew(vc *spec.VC) error {
	if err := c.CheckRoom(vc, vc.Count); err != nil {
		return err
	}
	return c.CheckRate(vc.PlannedRoute, vc.Guarantee().Scale(float64(startingAtOnce(vc))))
}

func startingAtOnce(vc *spec.VC) int {
	switch {
	case vc.Start > 0 || vc.Jitter > 0 || vc.ArrivesAtRandom():
		return 0
	case vc.Stagger > 0:
		return 1
	}
	return vc.Count
}
