package spec

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// This file finds nodes, ports and paths by their names.

// parallelMark stands before the number of a second or later link between two switches, as in "A:B/2".
const parallelMark = "/"

func (t *Topology) findSwitch(name string) (int, error) {
	if id, ok := t.switchByName[setting.Clean(name)]; ok {
		return id, nil
	}
	kind := "switch"
	if slices.ContainsFunc(t.Sites, func(site Site) bool { return site.IsHost }) {
		kind = "switch or host"
	}
	return 0, setting.Unknown(kind, name, t.Switches)
}

// nextStepName returns what a path will call the next link that is added from one switch to another.
func (t *Topology) nextStepName(from, to int) string {
	if earlier := len(t.portsByEnds[ends{from, to}]); earlier > 0 {
		return t.Switches[to] + parallelMark + strconv.Itoa(earlier+1)
	}
	return t.Switches[to]
}

// checkPortName refuses a link whose port would have the name of another, as it can if a switch is called "B/2".
func (t *Topology) checkPortName(from, to int) error {
	step := t.nextStepName(from, to)
	if _, taken := t.portToward(from, step); taken {
		return fmt.Errorf("two ports would be called %s:%s; rename the switch %[2]s", t.Switches[from], step)
	}
	return nil
}

// portToward returns the port of a switch that a step of a path names: a neighbour, perhaps with a link's number.
func (t *Topology) portToward(from int, step string) (PortID, bool) {
	if to, known := t.switchByName[step]; known && t.portsByEnds[ends{from, to}] != nil {
		return t.portsByEnds[ends{from, to}][0], true
	}
	to, number, isNumbered := t.splitStep(step)
	if ports := t.portsByEnds[ends{from, to}]; isNumbered && number <= len(ports) {
		return ports[number-1], true
	}
	return 0, false
}

// splitStep reads a step such as "B/2". The first link has no number.
func (t *Topology) splitStep(step string) (to, number int, isNumbered bool) {
	name, digits, _ := strings.CutLast(step, parallelMark)
	number, err := strconv.Atoi(digits)
	to, known := t.switchByName[name]
	return to, number, known && err == nil && number > 1
}

// findLinkPort returns the port of a name such as "SW1:SW2".
func (t *Topology) findLinkPort(name string) (PortID, error) {
	from, to, ok := strings.Cut(name, ":")
	if !ok {
		return 0, fmt.Errorf("%q is not a port; write the two switches, as %s", name, t.Ports[0].Name)
	}
	path, err := t.pathAlong([]string{from, to})
	if err != nil {
		return 0, fmt.Errorf("port %s: %w", setting.Printable(name), err)
	}
	return path.Explicit[0], nil
}

// pathAlong returns the path that leads from each of the named switches to the next. A single one has no port.
func (t *Topology) pathAlong(switches []string) (Path, error) {
	if len(switches) == 1 && switches[0] == "" {
		return Path{}, errors.New("a path needs at least one switch")
	}
	first, err := t.findSwitch(switches[0])
	if err != nil {
		return Path{}, err
	}
	path := Path{From: first, To: first, Explicit: make([]PortID, 0, len(switches)-1)}
	visited := make(map[int]bool, len(switches))
	visited[first] = true
	for _, step := range switches[1:] {
		port, linked := t.portToward(path.To, setting.Clean(step))
		if !linked {
			return Path{}, t.missingLink(path.To, setting.Clean(step))
		}
		path.To = t.Ports[port].To
		if visited[path.To] {
			return Path{}, fmt.Errorf("the path visits %s twice", step)
		}
		visited[path.To] = true
		path.Explicit = append(path.Explicit, port)
	}
	return path, nil
}

// missingLink says why a step of a path names no port.
func (t *Topology) missingLink(from int, step string) error {
	const mostListed = 8
	to, err := t.findSwitch(step)
	if _, _, isNumbered := t.splitStep(step); err != nil && !isNumbered {
		return err
	}
	ports := t.outgoing[from]
	switch {
	case err == nil && to == from:
		return fmt.Errorf("the path visits %s twice", step)
	case len(ports) == 0:
		return fmt.Errorf("no link joins %s and %s; %[1]s has no link", t.Switches[from], step)
	}
	var neighbours []string
	for _, port := range ports[:min(len(ports), mostListed)] {
		neighbours = append(neighbours, t.stepName(port))
	}
	return fmt.Errorf("no link joins %s and %s; %[1]s has links to %[3]s",
		t.Switches[from], step, strings.Join(neighbours, ", "))
}

// stepName returns what a path calls the link of a port.
func (t *Topology) stepName(port PortID) string {
	_, step, _ := strings.Cut(t.Ports[t.Ports[port].Carrier].Name, ":")
	return step
}

// describe writes the switches of a route as the path key takes them.
func (t *Topology) describe(route []PortID) string {
	if len(route) == 0 {
		return "through one switch"
	}
	names := []string{t.Switches[t.Ports[route[0]].From]}
	for _, port := range route {
		names = append(names, t.stepName(port))
	}
	return strings.Join(names, ",")
}
