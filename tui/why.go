package tui

import (
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

// whyVC says in one sentence why a VC has the rate that it has.
func whyVC(s *netmodel.Snapshot, vc *netmodel.VCState) string {
	switch {
	case vc.State == netmodel.Waiting:
		return "It has not started yet."
	case !vc.Active:
		return "Its source is silent, so the others share its part."
	case vc.Class == netmodel.UBR:
		return fmt.Sprintf("It sends %s with no feedback, and is served only when nothing else waits.", vc.Rate.Short())
	case vc.Class != netmodel.ABR:
		return fmt.Sprintf("%s by contract: %s takes no feedback, and is served ahead of ABR.", vc.Target.Short(), vc.Class)
	case vc.Cheats:
		return fmt.Sprintf("It ignores feedback and sends %s; its fair share is %s.", vc.Rate.Short(), vc.Target.Short())
	case vc.Bottleneck == netmodel.NoPort:
		return fmt.Sprintf("%s: it asks for no more, and every link on its path has room.", vc.Target.Short())
	case s.Ports[vc.Bottleneck].Down:
		return fmt.Sprintf("%s: the link %s is down.", vc.Target.Short(), s.Ports[vc.Bottleneck].Name)
	case vc.MCR > 0 && vc.Target == vc.MCR:
		return fmt.Sprintf("%s: its MCR, which is more than its share of %s.", vc.Target.Short(), s.Ports[vc.Bottleneck].Name)
	}
	return vc.Target.Short() + ": " + sharing(s, vc.Bottleneck)
}

// whyPort says in one sentence what a port does to its VCs.
func whyPort(s *netmodel.Snapshot, id netmodel.PortID) string {
	switch port := &s.Ports[id]; {
	case port.Down:
		return "The link is down: it loses every cell, and tells the sources to stop."
	case port.ABRVCs == 0:
		return "No active ABR VC leaves by this port."
	case port.Limits == 0:
		return fmt.Sprintf("It limits none of its %s: each is held back elsewhere.", counted(port.ABRVCs, "VC"))
	}
	return sharing(s, id)
}

func sharing(s *netmodel.Snapshot, id netmodel.PortID) string {
	port := &s.Ports[id]
	var shared, elsewhere units.Rate
	for i := range s.VCs {
		if vc := &s.VCs[i]; vc.Bottleneck == id {
			shared += vc.Target
		} else if vc.Active && vc.Class == netmodel.ABR && slices.Contains(vc.Route, id) {
			elsewhere += vc.Target
		}
	}
	text := fmt.Sprintf("%s has %s for %s", port.Name, shared.Short(), counted(port.Limits, "VC"))
	if s.Fairness != maxmin.MCROrEqual && s.Fairness != maxmin.Equal {
		text += fmt.Sprintf(", shared by the %s rule", s.Fairness)
	}
	joint := ", after"
	for _, part := range []struct {
		rate units.Rate
		what string
	}{
		{port.Reserved, "for CBR and VBR"},
		{elsewhere, "for " + counted(port.ABRVCs-port.Limits, "VC") + " limited elsewhere"},
		{port.Capacity - shared - elsewhere, "of returning RM cells"},
		{port.Rate - port.Reserved - port.Capacity, "that " + port.Algorithm + " keeps spare"},
	} {
		if part.rate > port.Rate/2000 {
			text, joint = text+fmt.Sprintf("%s %s %s", joint, part.rate.Short(), part.what), " and"
		}
	}
	return text + "."
}
