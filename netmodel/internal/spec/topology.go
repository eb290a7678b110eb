package spec

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/netmodel/units"
)

// PortID numbers the ports between switches: link i has port 2i, and 2i+1 back.
// The ports of virtual paths follow those of the links, in pairs of the same kind.
type PortID int

// Reverse returns the port at the other end of the link.
func (p PortID) Reverse() PortID { return p ^ 1 }

// Trunk is a port and where it leads.
type Trunk struct {
	Name string
	// From and To index Topology.Switches.
	From, To int
	// DeclaredRate is the rate that the link began with.
	DeclaredRate units.Rate
	// Down is true while the link is cut.
	Down bool
	Division
	Port
}

// UsualRate is the port's rate, or while that is zero, one that stands in for it wherever a rate is needed.
func (t *Trunk) UsualRate() units.Rate { return cmp.Or(t.Rate, t.DeclaredRate, DefaultRate) }

// Topology is the graph of switches. The zero Topology is empty.
type Topology struct {
	// Switches names the nodes, named hosts among them. Sites is indexed in the same way.
	Switches []string
	Sites    []Site
	// Ports is indexed by PortID.
	Ports []Trunk
	VPs   []*VP

	vpByName     map[string]*VP
	switchByName map[string]int
	// portsByEnds has several ports where links run in parallel.
	portsByEnds map[ends][]PortID
	// outgoing lists the ports of each switch, in the order in which their links were added.
	outgoing [][]PortID
	// version counts the times that a link has gone down, come up or changed its delay.
	version int
}

// ends are the switches that a port leads from and to.
type ends struct{ from, to int }

// Add adds a link, and its switches if they are new.
func (t *Topology) Add(link Link) error {
	from := t.addSwitch(link.From)
	to := t.addSwitch(link.To)
	if err := t.checkPortName(from, to); err != nil {
		return err
	}
	if err := t.checkPortName(to, from); err != nil {
		return err
	}
	t.addPort(from, to, link.Port)
	t.addPort(to, from, link.Back)
	return nil
}

func (t *Topology) addSwitch(name string) int {
	if id, known := t.switchByName[name]; known {
		return id
	}
	if t.switchByName == nil {
		t.switchByName = map[string]int{}
		t.portsByEnds = map[ends][]PortID{}
	}
	id := len(t.Switches)
	t.switchByName[name] = id
	t.Switches = append(t.Switches, name)
	t.Sites = append(t.Sites, Site{})
	t.outgoing = append(t.outgoing, nil)
	return id
}

func (t *Topology) addPort(from, to int, config Port) {
	id := PortID(len(t.Ports))
	t.Ports = append(t.Ports, Trunk{
		Name:         t.Switches[from] + ":" + t.nextStepName(from, to),
		From:         from,
		To:           to,
		DeclaredRate: config.Rate,
		Division:     Division{Carrier: id, LinkRate: config.Rate},
		Port:         config,
	})
	t.portsByEnds[ends{from, to}] = append(t.portsByEnds[ends{from, to}], id)
	t.outgoing[from] = append(t.outgoing[from], id)
}

// Clone returns a topology whose ports can be changed without changing t's. Add no link to either afterwards.
func (t *Topology) Clone() *Topology {
	clone := *t
	clone.Ports = slices.Clone(t.Ports)
	return &clone
}

// SetDown cuts or mends the link of a port, in both directions and with its virtual paths.
func (t *Topology) SetDown(carrier PortID, down bool) {
	for _, port := range BothWays(t.OnLine(carrier)) {
		t.Ports[port].Down = down
	}
	t.version++
}

// Version changes whenever the best route between two switches may have.
func (t *Topology) Version() int { return t.version }

// FirstDown returns the first port of a route that is down, or nil.
func (t *Topology) FirstDown(route []PortID) *Trunk {
	for _, port := range route {
		if t.Ports[port].Down {
			return &t.Ports[port]
		}
	}
	return nil
}

// Parts numbers each switch by the part of the network that it is in. No link joins two parts.
func (t *Topology) Parts() []int {
	const unreached = -1
	parts := slices.Repeat([]int{unreached}, len(t.Switches))
	var pending []int
	for first := range parts {
		if parts[first] != unreached {
			continue
		}
		parts[first] = first
		for pending = append(pending, first); len(pending) > 0; pending = pending[1:] {
			for _, port := range t.outgoing[pending[0]] {
				if next := t.Ports[port].To; parts[next] == unreached {
					parts[next] = first
					pending = append(pending, next)
				}
			}
		}
	}
	return parts
}

// Outgoing returns the ports of a switch, in the order in which their links were added.
func (t *Topology) Outgoing(from int) []PortID { return t.outgoing[from] }
