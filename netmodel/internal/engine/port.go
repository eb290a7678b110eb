package engine

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/internal/port"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
)

// Port is a switch's output toward another switch, and the link that it feeds.
type Port struct {
	fabric *Fabric
	port   *port.Port
	link   *link.Link
	name   string
	// from and to are the switches at its ends.
	from, to int
	// calls counts the calls whose data leaves by it.
	calls int
	// isJoined is false while no call crosses its link, which is then in no shard.
	isJoined bool
	// creditLink leads from its port.CreditClock to its own switch. It is nil unless the port runs credits.
	creditLink *link.Link
	// wanted is the sum of the full windows of its calls under credits, and room the most that they may take.
	wanted, room int
}

// PortTotals are a port's queue, and its counters since the run began.
type PortTotals port.Totals

// Tapped is a cell starting onto a line.
type Tapped port.Departure

func newPort(f *Fabric, trunk spec.Trunk) *Port {
	sender := port.New(port.Options{
		Name:      f.switches[trunk.From].Name() + ", port " + trunk.Name + ",",
		Config:    trunk.Port,
		VCs:       f.table,
		Random:    Stream(f.seed, "port "+trunk.Name),
		Shortcuts: f.shortcuts,
		Journeys:  f.journeys,
		Console:   f.Consoles.Add(trunk.Name),
	})
	outgoing := link.New(sender.Output(), sender.Sender(), f.switches[trunk.To])
	return &Port{fabric: f, port: sender, link: outgoing, name: trunk.Name, from: trunk.From, to: trunk.To}
}

// Configure changes the port's settings. Cells that are queued stay, even beyond a smaller buffer.
func (p *Port) Configure(config spec.Port) {
	p.fabric.Settle()
	if config.Rate != p.port.Rate() || config.Delay != p.port.Delay() {
		// The link's lookahead changes with both.
		p.fabric.placer.invalidate()
	}
	if change, isNeeded := p.port.Retiming(p.fabric.Now, config); isNeeded {
		p.link.Retime(change)
	}
	p.fabric.creditsAreStale = true
	defer p.survivePanic()
	p.port.Configure(p.fabric.Now, config)
}

// Algorithm returns the port's algorithm.
func (p *Port) Algorithm() abr.Algorithm { return p.port.Controller().Algorithm() }

func (p *Port) traits() abr.Traits { return p.port.Controller().Traits() }

// SetDown cuts or mends the line. A cut line loses every cell, but signalling still gets through.
func (p *Port) SetDown(down bool) {
	p.fabric.Settle()
	p.port.SetDown(p.fabric.Now, down)
}

// Down reports whether the line is cut.
func (p *Port) Down() bool { return p.port.Down() }

// SetTap has tap called, from the switch's goroutine, for every cell that leaves. A nil tap ends that.
func (p *Port) SetTap(tap func(Tapped)) {
	if tap == nil {
		p.port.SetTap(nil)
		return
	}
	p.port.SetTap(func(departure port.Departure) { tap(Tapped(departure)) })
}

// Totals reads the counters.
func (p *Port) Totals() PortTotals { return PortTotals(p.port.Totals(p.fabric.Now)) }

// TakePeak returns the longest queue since the last call.
func (p *Port) TakePeak() int { return p.port.TakePeak() }
