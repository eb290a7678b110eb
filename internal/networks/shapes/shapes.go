// Package shapes generates scenarios of the usual shapes of network, each with traffic.
package shapes

import (
	"fmt"
	"strings"

	"github.com/abrtui/abrtui/internal/networks/blueprint"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Shape is a kind of network.
type Shape struct {
	Name    string
	Summary string
	Keys    setting.Keys
	// build fills in a scenario, which has a duration already if the user gave one.
	build func(*blueprint.Scenario, setting.Values) error
}

// All lists the shapes.
func All() []Shape {
	return []Shape{dumbbell(), parkingLot(), ring(), random(), star(), leafSpine(), fatTree()}
}

// Names lists the shapes' names.
func Names() []string {
	var names []string
	for _, shape := range All() {
		names = append(names, shape.Name)
	}
	return names
}

// Find returns the shape of a name, in any case.
func Find(name string) (Shape, error) {
	for _, shape := range All() {
		if setting.Fold(shape.Name) == setting.Fold(name) {
			return shape, nil
		}
	}
	return Shape{}, setting.Unknown("kind of network", name, Names())
}

// Generate returns a scenario as TOML. Each assignment is KEY=VALUE.
func (shape Shape) Generate(assignments []string) (string, error) {
	var list setting.List
	for _, assignment := range assignments {
		key, value, found := strings.Cut(assignment, "=")
		if !found {
			return "", fmt.Errorf("%q is not KEY=VALUE; %s takes %s",
				assignment, shape.Name, strings.Join(shape.Keys.Names(), ", "))
		}
		list = append(list, setting.Setting{Key: key, Value: value})
	}
	values, faults := shape.Keys.Parse(list)
	if err := faults.Err(); err != nil {
		return "", err
	}
	scenario := blueprint.Scenario{
		Notes:     []string{strings.TrimSpace("From: generate " + shape.Name + " " + strings.Join(assignments, " "))},
		Algorithm: blueprint.Algorithm,
		Duration:  values[durationKey.Name].Time,
	}
	if err := shape.build(&scenario, values); err != nil {
		return "", err
	}
	return scenario.TOML(), nil
}

var durationKey = setting.Key{
	Name: "duration", Kind: setting.Time, Min: float64(units.Nanosecond), Max: float64(units.MaxTime),
	Help: "if not given, one that takes seconds to run",
}

// countKey declares a number of things.
func countKey(name string, usual, least, most int, help string) setting.Key {
	return setting.Key{
		Name: name, Kind: setting.Integer, Default: fmt.Sprint(usual),
		Min: float64(least), Max: float64(most), Help: help,
	}
}

func rateKey(name, usual, help string) setting.Key {
	return setting.Key{
		Name: name, Kind: setting.Rate, Default: usual,
		Min: float64(units.MinLinkRate), Max: float64(units.MaxRate), Help: help,
	}
}

func delayKey(usual, help string) setting.Key {
	return setting.Key{Name: "delay", Kind: setting.Time, Default: usual, Max: float64(units.Second), Help: help}
}

// addSwitches adds so many, numbered from 1 after a prefix.
func addSwitches(s *blueprint.Scenario, prefix string, count int) []blueprint.SwitchID {
	ids := make([]blueprint.SwitchID, count)
	for i := range ids {
		ids[i] = s.AddSwitch(numbered(prefix, i+1))
	}
	return ids
}

func numbered(prefix string, number int) string { return fmt.Sprint(prefix, number) }

// addHosts adds hosts that are numbered from 1, even if there is only one.
func addHosts(s *blueprint.Scenario, hosts blueprint.Hosts) {
	if hosts.Count == 1 {
		hosts.Name = numbered(hosts.Name, 1)
	}
	s.Hosts = append(s.Hosts, hosts)
}

// cable is what the links of one kind share.
type cable struct {
	rate  units.Rate
	delay units.Time
}

func (c cable) join(s *blueprint.Scenario, from, to blueprint.SwitchID) {
	s.Links = append(s.Links, blueprint.Link{From: from, To: to, Rate: c.rate, Delay: c.delay})
}

// joinAll links each of some switches to each of some others.
func (c cable) joinAll(s *blueprint.Scenario, some, others []blueprint.SwitchID) {
	for _, from := range some {
		for _, to := range others {
			c.join(s, from, to)
		}
	}
}
