package netmodel

import (
	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// VCID numbers the VCs in the order they were declared. It is never reused.
type VCID int

// PortID indexes Snapshot.Ports: link i has port 2i, and 2i+1 back.
type PortID = spec.PortID

// NoPort is the bottleneck of a VC that gets all it asks for, or is not ABR.
const NoPort PortID = maxmin.OwnDemand

// Class is an ATM service category.
type Class = spec.Class

// The classes, in order of priority.
const (
	CBR    = spec.CBR
	RTVBR  = spec.RTVBR
	NRTVBR = spec.NRTVBR
	ABR    = spec.ABR
	UBR    = spec.UBR
)

// State is where a VC stands in its life.
type State string

// The states.
const (
	Waiting State = "waiting"
	Running State = "running"
	Left    State = "left"
	Refused State = "refused"
)

// Counts are a VC's counters since the run began, of forward cells.
type Counts = engine.Totals

// DropReason indexes Counts.Drops.
type DropReason = engine.DropReason

// PortCounts are a port's queue, and its counters since the run began.
type PortCounts = engine.PortTotals

// Snapshot is the network at one instant. It never changes, and must not be changed: snapshots share slices.
type Snapshot struct {
	Time      units.Time
	Seed      uint64
	Algorithm string // of the last command for all ports; a port may have its own
	Fairness  maxmin.Criterion
	Admission bool
	Switches  []string
	VCs       []VCState // by ID
	Ports     []PortState
	Phase     Phase
	// FairnessIndex is Jain's index of rate over target, for the active ABR VCs that do not cheat; 1 if there are none.
	FairnessIndex float64
	// Notices warn of targets that cannot be met.
	Notices           []string
	CellHops          int64
	Nodes, Goroutines int
	// Forgotten sums the departed VCs that VCs no longer lists: it keeps 1,000 of those that the run added.
	Forgotten    Counts
	ForgottenVCs int
}

// VCState is one VC in a Snapshot.
type VCState struct {
	ID     VCID
	Name   string
	Class  Class
	State  State
	Active bool // running, and its source on
	Cheats bool
	Route  []PortID
	// Rate is the ACR; for a cheat or another class, the mean rate at which it sends.
	Rate, Target     units.Rate
	Bottleneck       PortID
	PCR, MCR, Demand units.Rate
	Nrm              int
	// AccessRate and AccessDelay describe the source's link; RoundTrip is through empty queues.
	AccessRate             units.Rate
	AccessDelay, RoundTrip units.Time
	// Started, SettledAfter (in this phase) and Completion (of a finite transfer) are units.Never until they happen.
	Started, SettledAfter, Completion units.Time
	Refusal                           string
	Counts
}

// PortState is one port between switches in a Snapshot.
type PortState struct {
	Name      string
	From, To  int // indexes of Snapshot.Switches
	Rate      units.Rate
	Delay     units.Time
	Buffer    int
	Algorithm string
	// Settings and Params are the PortKeys, and the algorithm's parameters, that have been given.
	Settings, Params setting.List
	Down             bool
	// Used is true if the data of any VC in the snapshot goes, or went, this way.
	Used bool
	// Reserved is what CBR and VBR take now. Capacity is what the algorithm aims to give ABR.
	Reserved, Capacity units.Rate
	// Level is the fair share of the VCs that it limits.
	Level units.Rate
	// ABRVCs counts the active ABR VCs through it, and Limits those whose bottleneck it is.
	ABRVCs, Limits int
	PortCounts
}

// Snapshot describes the network now.
func (n *Network) Snapshot() Snapshot {
	n.solve()
	s := Snapshot{
		Time: n.Now(), Seed: n.seed, Algorithm: n.algorithm, Fairness: n.fairness, Admission: n.admission,
		Switches: n.topology.Switches, VCs: n.vcStates(), Ports: n.portStates(), Phase: n.judgePhase(),
		CellHops: n.fabric.CellHops(), Nodes: n.fabric.Nodes(), Goroutines: n.fabric.Goroutines(),
		Forgotten: n.forgotten, ForgottenVCs: n.forgottenCount, FairnessIndex: n.fairnessIndex(),
	}
	for i := range s.VCs {
		vc := &s.VCs[i]
		for _, port := range vc.Route {
			s.Ports[port].Used = true
			if vc.Active && vc.Class == ABR {
				s.Ports[port].ABRVCs++
			}
		}
		if vc.Bottleneck != NoPort {
			s.Ports[vc.Bottleneck].Limits++
		}
	}
	s.Notices = n.notices(s.Ports)
	return s
}

func (n *Network) vcStates() []VCState {
	states := make([]VCState, len(n.circuits))
	for i, c := range n.circuits {
		vc := c.vc
		states[i] = VCState{
			ID: c.id, Name: c.name, Class: vc.Class, State: c.state, Active: c.on, Cheats: vc.IgnoreFeedback, Route: vc.Route,
			Target: c.share.target, Bottleneck: c.share.bottleneck, PCR: vc.PCR, MCR: vc.MCR, Demand: vc.Demand, Nrm: vc.Nrm,
			AccessRate: vc.AccessRate, AccessDelay: vc.AccessDelay, RoundTrip: n.topology.RoundTrip(vc, vc.Route),
			Started: c.started, SettledAfter: units.Never, Completion: c.completion, Refusal: c.refusal, Counts: c.past,
		}
		if c.state != Running {
			continue
		}
		state := &states[i]
		state.Rate, state.Completion = c.call.Rate(), completion(c.call, c.started)
		if state.Add(c.call.Totals()); c.seeksTarget() {
			state.SettledAfter = n.settledAfter(c)
		}
	}
	for _, d := range n.draining {
		state := &states[n.indexOf(d.circuit.id)]
		if state.Add(d.call.Totals()); d.started == state.Started {
			state.Completion = completion(d.call, d.started)
		}
	}
	return states
}

func (n *Network) portStates() []PortState {
	states := make([]PortState, len(n.controls))
	for i, reserved := range n.reservations() {
		trunk, port := &n.topology.Ports[i], n.fabric.Ports[i]
		states[i] = PortState{
			Name: trunk.Name, From: trunk.From, To: trunk.To, Rate: trunk.Rate, Delay: trunk.Delay, Buffer: trunk.Buffer,
			Algorithm: n.controls[i].spec.Name, Down: port.Down(), Reserved: reserved, Capacity: n.capacity[i],
			Level: n.allocation.Levels[i], PortCounts: port.Totals(), Settings: trunk.Settings, Params: n.controls[i].settings,
		}
	}
	return states
}

func (n *Network) fairnessIndex() float64 {
	var sum, squares, count float64
	for _, c := range n.running {
		if c.seeksTarget() && c.share.target > 0 {
			share := float64(c.call.Rate() / c.share.target)
			sum, squares, count = sum+share, squares+share*share, count+1
		}
	}
	if squares == 0 {
		return 1
	}
	return min(1, sum*sum/(count*squares))
}
