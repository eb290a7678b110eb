package netmodel

import (
	"errors"
	"fmt"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/maxmin"
)

// Apply carries out a command now. One that cannot apply changes nothing and
// says why. Commands that steer the display are only entered in the Journal.
func (n *Network) Apply(c command.Command) error {
	if n.err != nil {
		return n.err
	}
	n.keepAppointments(true)
	return n.execute(c)
}

func (n *Network) applyEvent(c command.Command) {
	if err := n.execute(c); err != nil {
		n.note(Entry{Text: c.String(), Command: c, Refused: err.Error()})
	}
}

func (n *Network) execute(c command.Command) error {
	do, err := n.check(c)
	if err != nil {
		return err
	}
	n.note(Entry{Text: c.String(), Command: c})
	if do != nil {
		n.change(c.String())
		n.commanding = true
		do()
		n.keepAppointments(false) // such as the start of a VC just added
		n.commanding = false
	}
	return nil
}

// check returns what carries a command out, or nil if the targets do not depend on it.
func (n *Network) check(c command.Command) (do func(), err error) {
	switch c.Verb {
	case command.AddVC:
		return n.addVC(c)
	case command.RemoveVC:
		return n.removeVC(c.Subject)
	case command.SetVC:
		return n.setVC(c)
	case command.CBROn, command.CBROff:
		return n.turn(c.Subject, c.Verb == command.CBROn)
	case command.CBRBurst:
		return n.burst(c)
	case command.Algorithm:
		ports, err := n.changeAlgorithm(c)
		return func() {
			for _, port := range ports {
				n.install(port)
			}
		}, err
	case command.SetLink:
		port, err := n.changePort(c)
		return func() { n.fabric.Ports[port].Configure(n.topology.Ports[port].Port) }, err
	case command.LinkDown, command.LinkUp:
		return n.cut(c.Subject, c.Verb == command.LinkDown)
	case command.Fairness:
		return n.setFairness(c)
	case command.Admission:
		value, err := admissionKey.Parse(c.Subject)
		if err == nil {
			n.admission = value.Bool
		}
		return nil, err
	case command.Select:
		if _, notPort := n.topology.FindPort(c.Subject); notPort != nil {
			_, err = n.find(c.Subject)
		}
		return nil, err
	case command.Mark, command.View, command.Speed:
		return nil, nil
	}
	return nil, fmt.Errorf("unknown command %q", c.Verb)
}

func (n *Network) cut(name string, down bool) (func(), error) {
	port, err := n.topology.FindPort(name)
	switch {
	case err != nil:
		return nil, err
	case n.fabric.Ports[port].Down() != down:
		return func() {
			n.fabric.Ports[port].SetDown(down)
			n.fabric.Ports[port.Reverse()].SetDown(down)
		}, nil
	case down:
		return nil, errors.New("the link is down already")
	}
	return nil, errors.New("the link is up already")
}

func (n *Network) setFairness(c command.Command) (func(), error) {
	criterion, blend, err := parseFairness(c)
	for _, vc := range n.circuits {
		if err == nil && criterion == maxmin.Proportional && vc.exists() && vc.vc.Class == ABR && vc.vc.MCR == 0 {
			err = fmt.Errorf("%s has no mcr, so it would get nothing; set one first", vc.name)
		}
	}
	return func() { n.fairness, n.blend, n.reclaim = criterion, blend, true }, err
}
