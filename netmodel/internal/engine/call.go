package engine

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Call is one VC from set-up until its last cell has left the network: two
// hosts, their links, and an entry at each switch.
type Call struct {
	// RoundTrip is the time there and back through empty queues.
	RoundTrip units.Time

	// Nodes read these during an advance; they change only between advances.
	vc          *spec.VC
	route       []spec.PortID
	claim       maxmin.Claim
	icr         units.Rate
	size        int64 // rounded up to whole frames
	released    bool
	source      *source
	destination *destination
	id          int
	name        string

	fabric *Fabric
	first  label
	hops   []*hop
	tagged int64 // written by the first switch

	access, feedback   lane // source to first switch, and back
	egress, turnaround lane // last switch to destination, and back
}

// Identity tells calls apart.
type Identity struct {
	ID   int
	Name string
	// Stream names the call's random numbers.
	Stream string
}

// Connect adds a VC's hosts and starts its set-up.
func (f *Fabric) Connect(who Identity, vc *spec.VC, route []spec.PortID, claim maxmin.Claim) *Call {
	c := &Call{vc: vc, route: route, claim: claim, size: vc.Size, id: who.ID, name: who.Name, fabric: f, RoundTrip: f.topology.RoundTrip(vc, route)}
	if frame := int64(vc.Frame); frame > 0 {
		c.size = (vc.Size + frame - 1) / frame * frame
	}
	c.first = f.allocateLabels(len(c.route) + 1)
	c.buildHosts(who.Stream)
	c.buildHops()
	f.calls = append(f.calls, c)

	s := c.source
	if vc.Class == spec.ABR {
		c.icr = c.bounded(vc.ICR)
		if vc.RandomICR {
			c.icr = c.bounded(vc.PCR.Scale(s.random.Float64()))
		}
		s.acr, s.icr, s.ready = c.icr, c.icr, !vc.AwaitSetup
		var question *abr.RM
		if vc.AwaitSetup {
			question = &abr.RM{ER: vc.Demand}
		}
		s.signal(f.Now, 0, question)
	}
	c.police()
	f.placeCall(c)
	return c
}

func (c *Call) buildHosts(stream string) {
	vc, f := c.vc, c.fabric
	cellTime := vc.AccessRate.CellTime()
	access, egress := outlet{latency: cellTime + vc.AccessDelay}, outlet{latency: cellTime + vc.EgressDelay}
	c.source = &source{
		next: units.Never, cellAt: units.Never, asideAt: units.Never, lastCell: -1, ready: true,
		data: header(c.first - 1), out: access, call: c, feedback: &hostLine{out: access, pace: paceOf(vc.AccessRate)},
		random: Stream(f.seed, stream), meter: Meter{since: f.Now, settledAt: units.Never},
		loop: loop{
			lastRM: -units.Never, rmSentAs: -1 << 20, probeAt: units.Never, pendingAt: units.Never,
			stamp: units.Unlimited, stampLimit: units.Unlimited,
		},
	}
	c.destination = &destination{
		egress: hostLine{out: egress, pace: paceOf(vc.AccessRate)}, out: egress,
		minDelay: units.Never, frameSize: int32(vc.Frame),
	}
	c.access = lane{out: &c.source.out, in: &inlet{}, sender: c.source}
	c.feedback = lane{out: &c.source.feedback.out, in: &inlet{toSource: c.source, minor: true}}
	c.egress = lane{out: &c.destination.egress.out, in: &inlet{toDestination: c.destination, minor: true}}
	c.turnaround = lane{out: &c.destination.out, in: &inlet{minor: true}}
	c.source.out.wire = &c.access.in.wire
}

func (c *Call) buildHops() {
	vc, f := c.vc, c.fabric
	kind := abr.Data
	if vc.Class.Guaranteed() {
		kind = abr.Priority
	} else if vc.Class == spec.UBR {
		kind = abr.Background
	}
	fromSource := c.source.out.latency
	for i := range len(c.route) + 1 {
		h := &hop{label: c.first + label(i), nrm: int32(vc.Nrm), fromSource: fromSource}
		h.ahead = seat{slot: abr.NoSlot, class: vc.Class, kind: kind, call: c, hop: h}
		h.back = seat{slot: abr.NoSlot, class: vc.Class, kind: abr.BackwardRM, call: c, hop: h}
		if vc.Frame > 0 {
			h.ahead.frame = betweenFrames
		}
		if i > 0 {
			h.back.port = f.Ports[c.route[i-1].Reverse()]
		} else {
			h.entry = c.source.feedback
		}
		if i < len(c.route) {
			h.ahead.port = f.Ports[c.route[i]]
			h.ahead.port.calls++
			fromSource = min(fromSource+h.ahead.port.out.latency, units.MaxTime)
		} else {
			h.exit = c.destination
		}
		h.publish()
		c.hops = append(c.hops, h)
	}
}

// Route returns the ports that the call was set up along.
func (c *Call) Route() []spec.PortID { return c.route }

// Reservation is the rate that the VC takes from ABR while it is on.
func (c *Call) Reservation() units.Rate { return c.vc.Reservation() }

// SetOn starts or silences the source. An ABR VC stays set up; another class signals its reservation.
func (c *Call) SetOn(on bool) {
	s, now := c.source, c.fabric.Now
	if s.on == on {
		return
	}
	if s.on = on; c.vc.Class != spec.ABR {
		flags := releases
		if on {
			flags = 0
		}
		s.signal(now, flags, nil)
	}
	s.repace(now)
	s.reorder()
}

// Release ends the VC. Its cells that are on their way still arrive.
func (c *Call) Release() {
	c.SetOn(false)
	if c.vc.Class == spec.ABR {
		c.source.signal(c.fabric.Now, releases, nil)
	}
	c.released, c.source.pendingAt = true, units.Never
	c.source.replan(c.fabric.Now, units.Never)
	c.source.reorder()
}

// Renegotiate changes the VC's contract at every switch at once.
func (c *Call) Renegotiate(vc *spec.VC, claim maxmin.Claim) {
	if vc == c.vc && claim == c.claim {
		return
	}
	now, old, s := c.fabric.Now, c.vc, c.source
	resignal := claim != c.claim || vc.PCR != old.PCR || vc.Reservation() != old.Reservation()
	c.vc, c.claim = vc, claim
	if vc.Class == spec.ABR {
		if vc.ICR != old.ICR {
			c.icr, s.icr = vc.ICR, vc.ICR
		}
		c.icr, s.icr, s.acr, s.pendingRate = c.bounded(c.icr), c.bounded(s.icr), c.bounded(s.acr), c.bounded(s.pendingRate)
	}
	s.repace(now)
	s.reorder()
	for _, h := range c.hops {
		h.nrm = int32(vc.Nrm)
		for _, st := range []*seat{&h.ahead, &h.back} {
			if resignal && st.seated {
				st.port.unseat(now, st)
				st.port.seat(now, st, true)
			}
		}
	}
	if resignal || vc.Contract != old.Contract || vc.Feedback != old.Feedback {
		c.police()
	}
}

func (c *Call) police() {
	c.hops[0].policer = newPolicer(c.fabric.Now, c)
	c.hops[0].publish()
}

// Drained reports whether the VC is released and nothing of it is left in the network.
func (c *Call) Drained() bool {
	s, d := c.source, c.destination
	returning := d.turned + d.answered - s.received
	for _, h := range c.hops {
		returning += h.notifications
		for _, drops := range h.back.dropped() {
			returning -= drops
		}
	}
	return c.released && returning == 0 && s.signals == d.signals && c.Held() == 0
}

// Disconnect removes drained calls.
func (f *Fabric) Disconnect(drained []*Call) {
	for _, c := range drained {
		f.pastHops += c.hostHops()
		clear(f.routes[c.first:][:len(c.hops)])
		f.spare[len(c.hops)] = append(f.spare[len(c.hops)], c.first)
		for _, port := range c.route {
			f.Ports[port].calls--
		}
		c.fabric = nil
		f.drifted(!c.access.in.isLocal || !c.egress.in.isLocal) // else its idle inlets can stay for a while
	}
	f.calls = slices.DeleteFunc(f.calls, func(c *Call) bool { return c.fabric == nil })
}

func (c *Call) hostHops() int64 {
	return c.source.sent() + c.source.feedback.cells + c.destination.egress.cells + c.destination.turned
}
