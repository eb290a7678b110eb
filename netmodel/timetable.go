package netmodel

import (
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/engine"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// transferPoll is how late the network may notice that a finite transfer has
// sent its last cell. Only its source knows, and that runs inside an advance.
const transferPoll = units.Millisecond

// declare books the comings and goings of a VC, counted from now.
func (n *Network) declare(vc *spec.VC, passing bool) {
	if vc.ArrivalInterval > 0 {
		n.declareArrivals(vc)
		return
	}
	for i := range vc.Count {
		c := n.join(vc.MemberName(i), vc, passing)
		start := vc.Start + vc.Stagger*units.Time(i)
		if vc.Jitter > 0 {
			start += vc.Jitter.Scale(c.random.Float64())
		}
		n.within(c, start, func() {
			if c.state == Waiting {
				n.arrive(c)
			}
		})
		if vc.Stop > 0 {
			n.within(c, vc.Stop, func() { n.depart(c, "leaves") })
		}
	}
}

func (n *Network) join(name string, vc *spec.VC, passing bool) *circuit {
	c := n.enrol(name, vc, passing)
	c.random = engine.Stream(n.seed, fmt.Sprintf("timetable %s %d", name, c.lives))
	return c
}

// within books something that lapses if the VC has left by then.
func (n *Network) within(c *circuit, span units.Time, do func()) {
	life := c.lives
	n.after(span, func() {
		if c.lives == life && c.exists() {
			do()
		}
	})
}

func (n *Network) declareArrivals(vc *spec.VC) {
	n.arrivals[vc.Name] = vc
	random, declared, member := engine.Stream(n.seed, "arrivals "+vc.Name), n.Now(), 0
	gap := func() units.Time { return vc.ArrivalInterval.Scale(random.ExpFloat64()) }
	var next func()
	next = func() {
		if n.arrivals[vc.Name] != vc {
			return
		}
		if vc.Stop > 0 && n.Now() >= declared+vc.Stop {
			delete(n.arrivals, vc.Name)
			return
		}
		for n.named[vc.MemberName(member)] != nil {
			member++
		}
		name := vc.MemberName(member)
		member++
		if err := n.checkRoom(vc, 1); err != nil {
			n.note(Entry{Text: name + " starts", Refused: err.Error()})
		} else {
			n.arrive(n.join(name, vc, true))
		}
		n.after(gap(), next)
	}
	n.after(vc.Start+gap(), next)
}

// announce records a change that the timetable makes. A command has been recorded already.
func (n *Network) announce(text string) {
	if !n.commanding {
		n.change(text)
		if n.Now() > 0 {
			n.note(Entry{Text: text})
		}
	}
}

func (n *Network) arrive(c *circuit) {
	if err := n.admit(c.vc, guarantee(c.vc)); err != nil {
		n.note(Entry{Text: c.name + " starts", Refused: err.Error()})
		n.retire(c)
		c.state, c.refusal = Refused, err.Error()
		return
	}
	n.announce(c.name + " starts")
	c.state, c.started = Running, n.Now()
	who := engine.Identity{ID: int(c.id), Name: c.name, Stream: fmt.Sprintf("source %s %d", c.name, c.lives)}
	c.call = n.fabric.Connect(who, c.vc, c.vc.Route, n.claim(c.vc, 0))
	c.meter = c.call.Meter()
	n.running = append(n.running, c)
	n.restartCycle(c, c.vc.Active)
	if c.vc.Lifetime > 0 {
		n.within(c, c.vc.Lifetime.Scale(c.random.ExpFloat64()), func() { n.depart(c, "leaves") })
	}
	if c.vc.Size > 0 && !n.previewing {
		n.pollTransfer(c)
	}
}

func (n *Network) pollTransfer(c *circuit) {
	if c.call.Unsent() == 0 {
		n.depart(c, "has sent all")
		return
	}
	// Polls fall on one grid, so that many transfers cut time no more often than one.
	soonest := n.Now() + c.vc.AccessRate.CellTime().Scale(float64(c.call.Unsent()-1))
	n.within(c, (soonest/transferPoll+1)*transferPoll-n.Now(), func() { n.pollTransfer(c) })
}

// restartCycle turns a VC on, which starts its on/off cycle if it has one, or off for good.
func (n *Network) restartCycle(c *circuit, on bool) {
	c.cycles++
	if c.on = on; on && c.vc.On > 0 {
		n.planTurn(c)
	}
	c.call.SetOn(on)
}

func (n *Network) planTurn(c *circuit) {
	span, text, cycle := c.vc.On, c.name+" off", c.cycles
	if !c.on {
		span, text = c.vc.Off, c.name+" on"
	}
	if c.vc.RandomPeriods {
		span = max(1, span.Scale(c.random.ExpFloat64()))
	}
	n.within(c, span, func() {
		if c.cycles == cycle {
			n.announce(text)
			c.on = !c.on
			c.call.SetOn(c.on)
			n.planTurn(c)
		}
	})
}

func (n *Network) depart(c *circuit, how string) {
	if c.state == Running {
		n.announce(c.name + " " + how)
	}
	n.retire(c)
}

func (n *Network) retire(c *circuit) {
	if c.state == Running {
		c.call.Release()
		c.draining++
		n.draining = append(n.draining, drainingCall{c, c.call, c.started})
		n.running = slices.DeleteFunc(n.running, func(other *circuit) bool { return other == c })
	} else {
		n.size.add(c.vc, -1)
	}
	c.state, c.on, c.call, c.meter, c.random, c.share = Left, false, nil, nil, nil, &noShare
	n.planSweep()
}
