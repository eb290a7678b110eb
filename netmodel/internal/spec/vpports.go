package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// A virtual path divides each link on its way. It gets a pair of ports of its own there, which send at its rate,
// and the link's own two ports, its carriers, send at what is left. To the engine these are just further links.

// vpMark stands between a link's port and a virtual path in the name of the path's port, as in "A:B@gold".
const vpMark = "@"

// VP is a virtual path. It never changes: its rate is that of its ports.
type VP struct {
	Name string
	// Route holds its own ports, in the direction in which it was declared.
	Route []PortID
}

// Division is a port's part in the division of its link among virtual paths.
type Division struct {
	// VP is the virtual path that the port belongs to. It is nil for a link's own port.
	VP *VP
	// Carrier is the link's own port in the same direction, which may be this one.
	Carrier PortID
	// LinkRate is the rate of the whole link in that direction.
	LinkRate units.Rate

	// vpPorts lists the ports that a carrier carries.
	vpPorts []PortID
}

// AddVP gives a virtual path its ports. They come after those of the links, which must all have been added.
func (t *Topology) AddVP(request VPRequest) error {
	for _, carrier := range BothWays(request.Carriers) {
		name := t.vpPortName(carrier, request.Name)
		if _, err := t.FindPort(name); err == nil {
			return fmt.Errorf("its port %s would have the name of a link's port; rename it", name)
		}
	}
	vp := &VP{Name: request.Name}
	for _, carrier := range request.Carriers {
		vp.Route = append(vp.Route, PortID(len(t.Ports)))
		t.addVPPort(vp, carrier, request.Rate)
		t.addVPPort(vp, carrier.Reverse(), request.Rate)
	}
	if t.vpByName == nil {
		t.vpByName = map[string]*VP{}
	}
	t.vpByName[vp.Name] = vp
	t.VPs = append(t.VPs, vp)
	return nil
}

func (t *Topology) vpPortName(carrier PortID, vp string) string {
	return t.Ports[carrier].Name + vpMark + vp
}

func (t *Topology) addVPPort(vp *VP, carrier PortID, rate units.Rate) {
	trunk := t.Ports[carrier]
	trunk.Name = t.vpPortName(carrier, vp.Name)
	trunk.VP = vp
	trunk.Rate = rate
	trunk.vpPorts = nil
	t.Ports[carrier].vpPorts = append(t.Ports[carrier].vpPorts, PortID(len(t.Ports)))
	t.Ports = append(t.Ports, trunk)
	t.keepWhatIsLeft(carrier)
}

// FindVP returns the virtual path of a name.
func (t *Topology) FindVP(name string) (*VP, error) {
	if vp := t.vpByName[setting.Clean(name)]; vp != nil {
		return vp, nil
	}
	var known []string
	for _, vp := range t.VPs {
		known = append(known, vp.Name)
	}
	return nil, setting.Unknown("virtual path", name, known)
}

// FindPort returns the port of a name such as "SW1:SW2", or "SW1:SW2@gold" for that of a virtual path.
func (t *Topology) FindPort(name string) (PortID, error) {
	port, err := t.findLinkPort(name)
	mark := strings.LastIndex(name, vpMark)
	if err == nil || mark < 0 {
		return port, err
	}
	carrier, carrierErr := t.findLinkPort(name[:mark])
	if carrierErr != nil {
		return 0, err
	}
	vp, err := t.FindVP(name[mark+len(vpMark):])
	if err != nil {
		return 0, fmt.Errorf("port %s: %w", setting.Printable(name), err)
	}
	for _, port := range t.Ports[carrier].vpPorts {
		if t.Ports[port].VP == vp {
			return port, nil
		}
	}
	return 0, fmt.Errorf("port %s: %s goes along %s", setting.Printable(name), vp.Name, t.describe(vp.Route))
}

// OnLine returns a link's own port, followed by those of the virtual paths that share its line.
func (t *Topology) OnLine(carrier PortID) []PortID {
	return append([]PortID{carrier}, t.Ports[carrier].vpPorts...)
}

// BothWays returns each port of a route, followed by its reverse.
func BothWays(route []PortID) []PortID {
	ports := make([]PortID, 0, 2*len(route))
	for _, port := range route {
		ports = append(ports, port, port.Reverse())
	}
	return ports
}

func (t *Topology) carriersOf(route []PortID) []PortID {
	carriers := slices.Clone(route)
	for i, port := range route {
		carriers[i] = t.Ports[port].Carrier
	}
	return carriers
}

// Configure changes the settings of one direction of a link. Its virtual paths take on all of them but the rate.
func (t *Topology) Configure(carrier PortID, config Port) {
	for _, port := range t.OnLine(carrier) {
		trunk := &t.Ports[port]
		ownRate := trunk.Rate
		if trunk.Delay != config.Delay {
			t.version++
		}
		trunk.Port = config
		trunk.Rate = ownRate
		trunk.LinkRate = config.Rate
	}
	t.keepWhatIsLeft(carrier)
}

// Resize gives a virtual path a rate that ParseResize has accepted.
func (t *Topology) Resize(vp *VP, rate units.Rate) {
	for _, port := range BothWays(vp.Route) {
		t.Ports[port].Rate = rate
		t.keepWhatIsLeft(t.Ports[port].Carrier)
	}
}

// keepWhatIsLeft gives a link's own port what its virtual paths leave. Where they leave nothing, it keeps
// the least rate that a line may have, so that the RM cells of a VC outside them still get through.
func (t *Topology) keepWhatIsLeft(carrier PortID) {
	trunk := &t.Ports[carrier]
	trunk.Rate = max(trunk.LinkRate-t.setAside(carrier, nil), min(trunk.LinkRate, units.MinLinkRate))
}

// IsUsedUp reports whether a port is a link's own, and virtual paths leave it nothing.
func (t *Trunk) IsUsedUp() bool { return len(t.vpPorts) > 0 && t.Rate == units.MinLinkRate }

// setAside sums the rates of the virtual paths on a line, apart from one, which may be nil.
func (t *Topology) setAside(carrier PortID, except *VP) units.Rate {
	var sum units.Rate
	for _, port := range t.Ports[carrier].vpPorts {
		if t.Ports[port].VP != except {
			sum += t.Ports[port].Rate
		}
	}
	return sum
}

// checkRoom says which of some links cannot give a virtual path a rate. The path is nil if it has no ports yet.
func (t *Topology) checkRoom(carriers []PortID, rate units.Rate, vp *VP) error {
	for _, carrier := range BothWays(carriers) {
		trunk := &t.Ports[carrier]
		others := t.setAside(carrier, vp)
		switch {
		case !Overbooks(others+rate, trunk.LinkRate):
		case others == 0:
			return fmt.Errorf("%s overbooks %s, which has %s", rate.Short(), trunk.Name, trunk.LinkRate.Short())
		default:
			return fmt.Errorf("%s overbooks %s, where other virtual paths leave %s of %s",
				rate.Short(), trunk.Name, max(0, trunk.LinkRate-others).Short(), trunk.LinkRate.Short())
		}
	}
	return nil
}

// CheckLinkRate refuses a rate that is too low for the virtual paths on a line.
func (t *Topology) CheckLinkRate(carrier PortID, rate units.Rate) error {
	if taken := t.setAside(carrier, nil); Overbooks(taken, rate) {
		return fmt.Errorf("%s is less than the %s that virtual paths take of %s; shrink them first",
			rate.Short(), taken.Short(), t.Ports[carrier].Name)
	}
	return nil
}
