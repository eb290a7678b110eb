package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// PortID numbers the ports between switches: link i has port 2i, and 2i+1 back.
type PortID int

// Reverse returns the port at the other end of the link.
func (p PortID) Reverse() PortID { return p ^ 1 }

// Trunk is a port and where it leads.
type Trunk struct {
	Name     string
	From, To int // switches
	Delay    units.Time
	Port
}

// Topology is the graph of switches.
type Topology struct {
	Switches []string
	Ports    []Trunk // by PortID
	switches map[string]int
	ports    map[[2]int]PortID
	outgoing [][]PortID
}

// Add adds a link, and its switches if they are new.
func (t *Topology) Add(link Link) error {
	if t.switches == nil {
		t.switches, t.ports = map[string]int{}, map[[2]int]PortID{}
	}
	from, to := t.addSwitch(link.From), t.addSwitch(link.To)
	if _, twice := t.ports[[2]int{from, to}]; twice {
		return fmt.Errorf("%q and %q are linked already; a link carries both directions", link.From, link.To)
	}
	for _, ends := range [][2]int{{from, to}, {to, from}} {
		id := PortID(len(t.Ports))
		t.ports[ends] = id
		t.outgoing[ends[0]] = append(t.outgoing[ends[0]], id)
		t.Ports = append(t.Ports, Trunk{t.Switches[ends[0]] + ":" + t.Switches[ends[1]], ends[0], ends[1], link.Delay, link.Port})
	}
	return nil
}

func (t *Topology) addSwitch(name string) int {
	if _, known := t.switches[name]; !known {
		t.switches[name] = len(t.Switches)
		t.Switches, t.outgoing = append(t.Switches, name), append(t.outgoing, nil)
	}
	return t.switches[name]
}

func (t *Topology) findSwitch(name string) (int, error) {
	if id, ok := t.switches[setting.Clean(name)]; ok {
		return id, nil
	}
	return 0, setting.Unknown("switch", name, t.Switches)
}

// FindPort returns the port of a name such as "SW1:SW2".
func (t *Topology) FindPort(name string) (PortID, error) {
	from, to, ok := strings.Cut(name, ":")
	if !ok {
		return 0, fmt.Errorf("%q is not a port; write the two switches, as %s", name, t.Ports[0].Name)
	}
	route, err := t.Route([]string{from, to})
	if err != nil {
		return 0, fmt.Errorf("port %s: %w", setting.Printable(name), err)
	}
	return route[0], nil
}

// Route returns the ports along a path of switches.
func (t *Topology) Route(path []string) ([]PortID, error) {
	if len(path) < 2 {
		return nil, fmt.Errorf("a path needs at least two switches, not %d", len(path))
	}
	route := make([]PortID, 0, len(path)-1)
	seen := make(map[int]bool, len(path))
	previous := -1
	for _, name := range path {
		at, err := t.findSwitch(name)
		if err != nil {
			return nil, err
		}
		if seen[at] {
			return nil, fmt.Errorf("the path visits %s twice", name)
		}
		if previous >= 0 {
			port, linked := t.ports[[2]int{previous, at}]
			if !linked {
				return nil, t.missingLink(previous, at)
			}
			route = append(route, port)
		}
		seen[at], previous = true, at
	}
	return route, nil
}

func (t *Topology) missingLink(from, to int) error {
	var neighbours []string
	for _, port := range t.outgoing[from][:min(len(t.outgoing[from]), 8)] {
		neighbours = append(neighbours, t.Switches[t.Ports[port].To])
	}
	return fmt.Errorf("no link joins %s and %s; %[1]s has links to %[3]s", t.Switches[from], t.Switches[to], strings.Join(neighbours, ", "))
}

// Shortest returns the route with the fewest links and, among those, the least delay.
func (t *Topology) Shortest(fromName, toName string) ([]PortID, error) {
	from, err := t.findSwitch(fromName)
	if err != nil {
		return nil, setting.Error{Key: "from", Err: err}
	}
	to, err := t.findSwitch(toName)
	if err != nil {
		return nil, setting.Error{Key: "to", Err: err}
	}
	type visit struct {
		via, depth int32
		delay      units.Time
	}
	visits := make([]visit, len(t.Switches))
	visits[from].depth = 1
	for frontier := []int{from}; len(frontier) > 0 && frontier[0] != to; frontier = frontier[1:] {
		here := visits[frontier[0]]
		for _, port := range t.outgoing[frontier[0]] {
			next := t.Ports[port].To
			offer := visit{int32(port), here.depth + 1, min(here.delay+t.Ports[port].Delay, units.Never)}
			if visits[next].depth == 0 {
				visits[next], frontier = offer, append(frontier, next)
			} else if visits[next].depth == offer.depth && offer.delay < visits[next].delay {
				visits[next] = offer
			}
		}
	}
	if from == to || visits[to].depth == 0 {
		return nil, setting.Error{Key: "to", Err: fmt.Errorf("no path of links leads from %s to %s", fromName, toName)}
	}
	var route []PortID
	for at := to; at != from; at = t.Ports[visits[at].via].From {
		route = append(route, PortID(visits[at].via))
	}
	slices.Reverse(route)
	return route, nil
}

// RoundTrip returns the time that a VC's RM cell takes there and back through empty queues.
func (t *Topology) RoundTrip(vc *VC, route []PortID) units.Time {
	total := 4*vc.AccessRate.CellTime() + 2*(vc.AccessDelay+vc.EgressDelay)
	for _, port := range route {
		there, back := &t.Ports[port], &t.Ports[port.Reverse()]
		total = min(total+2*there.Delay+there.Rate.CellTime()+back.Rate.CellTime(), units.MaxTime)
	}
	return total
}
