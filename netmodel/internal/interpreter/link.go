package interpreter

import (
	"errors"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/review"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// setLink is "link PORT KEY=VALUE ...".
type setLink struct {
	port   spec.PortID
	config spec.Port
}

func readSetLink(s scope, c command.Command) (change, error) {
	port, config, err := readPort(s, c)
	if err != nil {
		return nil, err
	}
	if err := s.plan.Topology.CheckLinkRate(port, config.Rate); err != nil {
		return nil, setting.Error{Key: spec.KeyLinkRate.Name, Err: err}
	}
	return setLink{port: port, config: config}, nil
}

// readPort finds the port of a link command, and checks it as the command would leave it.
func readPort(s scope, c command.Command) (spec.PortID, spec.Port, error) {
	port, err := s.plan.Topology.FindPort(c.Subject)
	if err != nil {
		return 0, spec.Port{}, err
	}
	if err := checkIsLinkPort(s.plan.Topology, port); err != nil {
		return 0, spec.Port{}, err
	}
	trunk := &s.plan.Topology.Ports[port]
	present := trunk.Port
	// A link's own port has only what its virtual paths leave.
	present.Rate = trunk.LinkRate
	config, faults := present.Changed(c.Settings)
	return port, config, faults.Err()
}

func (s setLink) assume(f *Forecast) error {
	s.enter(f.plan.Topology)
	return nil
}

// enter makes the change in a topology, and returns the ports that it reaches. A delay is for both directions.
func (s setLink) enter(topology *spec.Topology) []spec.PortID {
	topology.Configure(s.port, s.config)
	back := &topology.Ports[s.port.Reverse()]
	if back.Delay == s.config.Delay {
		return topology.OnLine(s.port)
	}
	config := back.WithDelay(s.config.Delay)
	config.Rate = back.LinkRate
	topology.Configure(s.port.Reverse(), config)
	return spec.BothWays(topology.OnLine(s.port))
}

func (s setLink) record(r *review.Review, origin review.Origin, c command.Command) {
	r.Port(origin, s.port, s.config, c.Settings)
}

func (setLink) check(*Network) error { return nil }

func (s setLink) apply(n *Network) {
	for _, port := range s.enter(n.Plan.Topology) {
		n.configure(port)
	}
}

// configure gives a port the settings that the plan has for it.
func (n *Network) configure(port spec.PortID) {
	n.Fabric.Ports[port].Configure(n.Plan.Topology.Ports[port].Port)
}

// linkState is "link PORT down" or "link PORT up".
type linkState struct {
	port spec.PortID
	down bool
}

func readLinkState(s scope, c command.Command) (change, error) {
	port, _, err := readPort(s, c)
	if err != nil {
		return nil, err
	}
	return linkState{port: port, down: c.Verb == command.LinkDown}, nil
}

func (l linkState) assume(f *Forecast) error {
	f.plan.Topology.SetDown(l.port, l.down)
	return nil
}

func (l linkState) record(r *review.Review, _ review.Origin, _ command.Command) {
	if l.down {
		r.Outage()
	}
}

func (l linkState) check(n *Network) error {
	if n.Fabric.Ports[l.port].Down() != l.down {
		return nil
	}
	if l.down {
		return errors.New("the link is down already")
	}
	return errors.New("the link is up already")
}

func (l linkState) apply(n *Network) {
	n.Plan.Topology.SetDown(l.port, l.down)
	for _, port := range spec.BothWays(n.Plan.Topology.OnLine(l.port)) {
		n.Fabric.Ports[port].SetDown(l.down)
	}
	if n.Plan.Reroutes {
		n.Timetable.Reroute()
	}
}
