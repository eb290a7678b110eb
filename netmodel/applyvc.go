package netmodel

import (
	"fmt"
	"strconv"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
)

const burstName = "burst"

func (n *Network) addVC(c command.Command) (func(), error) {
	vc, err := n.parseAdded(c)
	if err != nil {
		return nil, err
	}
	for i := range vc.Count {
		name := vc.MemberName(i)
		if vc.ArrivalInterval > 0 {
			name = vc.Name
		}
		if n.taken(name) {
			return nil, fmt.Errorf("there is a VC called %s already", name)
		}
	}
	return func() { n.declare(vc, true) }, n.checkNewcomer(vc)
}

// checkNewcomer admits the members of a VC that start at once. Later ones are judged when they start.
func (n *Network) checkNewcomer(vc *spec.VC) error {
	if err := n.checkRoom(vc, vc.Count); err != nil || vc.Start > 0 || vc.Jitter > 0 || vc.ArrivalInterval > 0 {
		return err
	}
	if vc.Stagger > 0 {
		return n.admit(vc, guarantee(vc))
	}
	return n.admit(vc, guarantee(vc).Scale(float64(vc.Count)))
}

func (n *Network) burst(c command.Command) (func(), error) {
	number := n.bursts + 1
	for n.named[burstName+strconv.Itoa(number)] != nil {
		number++
	}
	vc, err := n.parseBurst(c, burstName+strconv.Itoa(number))
	if err != nil {
		return nil, err
	}
	return func() {
		n.bursts = number
		n.declare(vc, true)
	}, n.checkNewcomer(vc)
}

func (n *Network) findExisting(name string) (*circuit, error) {
	c, err := n.find(name)
	if err == nil && !c.exists() {
		err = fmt.Errorf("%s has left, or was refused; vc add brings it back", name)
	}
	return c, err
}

func (n *Network) removeVC(name string) (func(), error) {
	if n.arrivals[name] != nil {
		return func() { delete(n.arrivals, name) }, nil
	}
	c, err := n.findExisting(name)
	return func() { n.retire(c) }, err
}

func (n *Network) setVC(cmd command.Command) (func(), error) {
	c, err := n.findExisting(cmd.Subject)
	if err != nil {
		return nil, err
	}
	old := c.vc
	vc, err := n.parseChanged(old, cmd.Settings)
	if err == nil && c.state == Running {
		err = n.admit(vc, guarantee(vc)-guarantee(old))
	}
	return func() {
		if c.vc = vc; c.state != Running {
			return
		}
		c.call.Renegotiate(vc, n.claim(vc, 0))
		if _, switched := cmd.Settings.Get("active"); switched {
			n.restartCycle(c, vc.Active)
		} else if vc.Timing != old.Timing {
			n.restartCycle(c, c.on || old.On > 0 && vc.Active)
		}
	}, err
}

func checkSwitchable(name string, vc *spec.VC) error {
	if vc.Class == ABR {
		return fmt.Errorf("%s is an ABR VC; silence it with: vc set %s active=false", name, command.Quote(name))
	}
	return nil
}

func (n *Network) turn(name string, on bool) (func(), error) {
	c, err := n.findExisting(name)
	if err == nil {
		err = checkSwitchable(name, c.vc)
	}
	switch {
	case err != nil:
		return nil, err
	case c.state == Waiting && on:
		return func() {
			n.arrive(c)
			if !c.on {
				n.restartCycle(c, true)
			}
		}, n.admit(c.vc, guarantee(c.vc))
	case c.state == Waiting:
		return nil, fmt.Errorf("%s has not started yet", name)
	case c.on == on && c.vc.On == 0 && on:
		return nil, fmt.Errorf("%s is on already", name)
	case c.on == on && c.vc.On == 0:
		return nil, fmt.Errorf("%s is off already", name)
	}
	return func() { n.restartCycle(c, on) }, nil
}
