package netmodel

import (
	"cmp"
	"fmt"
	"maps"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// plan is what a network is meant to be, apart from its cells. Commands are
// checked against it, so a scenario's events can be checked before it runs.
type plan struct {
	catalogue abr.Catalogue
	topology  spec.Topology
	defaults  spec.Defaults
	duration  units.Time
	limits    Limits

	seed      uint64
	algorithm string
	params    map[string]setting.List // by algorithm
	controls  []control               // by port
	fairness  maxmin.Criterion
	blend     float64
	admission bool
}

// control is the algorithm of one port.
type control struct {
	spec     abr.Spec
	settings setting.List
	values   setting.Values
}

func (p *plan) control(name string, earlier, changes setting.List) (control, error) {
	algorithm, err := p.catalogue.Find(name)
	if err != nil {
		return control{}, err
	}
	if earlier == nil {
		earlier = p.params[algorithm.Name]
	}
	values, faults := algorithm.Parse(earlier, changes)
	return control{algorithm, earlier.With(changes...), values}, faults.Err()
}

// changeAlgorithm applies an algorithm command, and returns the ports that it concerns.
func (p *plan) changeAlgorithm(c command.Command) ([]PortID, error) {
	changes := c.Settings.Without("port")
	if name, onePort := c.Settings.Get("port"); onePort {
		port, err := p.topology.FindPort(name)
		if err != nil {
			return nil, err
		}
		var earlier setting.List
		if algorithm, _ := p.catalogue.Find(c.Subject); algorithm.Name == p.controls[port].spec.Name {
			earlier = p.controls[port].settings
		}
		chosen, err := p.control(c.Subject, earlier, changes)
		if err == nil {
			p.controls[port] = chosen
		}
		return []PortID{port}, err
	}
	chosen, err := p.control(c.Subject, nil, changes)
	if err != nil {
		return nil, err
	}
	p.algorithm, p.params = chosen.spec.Name, maps.Clone(p.params)
	p.params[p.algorithm] = chosen.settings
	ports := make([]PortID, len(p.controls))
	for i := range ports {
		ports[i], p.controls[i] = PortID(i), chosen
	}
	return ports, nil
}

// changePort applies a link command.
func (p *plan) changePort(c command.Command) (PortID, error) {
	port, err := p.topology.FindPort(c.Subject)
	if err != nil {
		return 0, err
	}
	changed, faults := p.topology.Ports[port].Changed(c.Settings)
	if len(faults) == 0 {
		p.topology.Ports[port].Port = changed
	}
	return port, faults.Err()
}

func parseFairness(c command.Command) (maxmin.Criterion, float64, error) {
	values, faults := fairnessKeys.Parse(append(setting.Pairs("fairness", c.Subject), c.Settings...))
	return maxmin.Criterion(values["fairness"].Text), values["fairness_blend"].Number, faults.Err()
}

// parseVC checks a VC's settings, and that the run can afford it.
func (p *plan) parseVC(list setting.List) (*spec.VC, setting.Errors) {
	vc, faults := spec.ParseVC(list, p.defaults, &p.topology)
	if len(faults) > 0 {
		return vc, faults
	}
	return vc, p.checkVC(vc)
}

func (p *plan) checkVC(vc *spec.VC) (faults setting.Errors) {
	if vc.Changes(p.duration) > spec.MaxChanges {
		key := "on"
		if vc.On == 0 {
			key = "arrival_interval"
		}
		faults.Addf(key, "makes %.0f changes in %s, past the limit of %s; lengthen it or shorten the run",
			vc.Changes(p.duration), p.duration, units.Grouped(spec.MaxChanges))
	}
	if vc.Class == ABR && vc.MCR == 0 && p.fairness == maxmin.Proportional {
		faults.Addf("", "under %s fairness a VC without mcr would get nothing; give it one", p.fairness)
	}
	return faults
}

func (p *plan) parseAdded(c command.Command) (*spec.VC, error) {
	vc, faults := p.parseVC(append(setting.Pairs("name", c.Subject), c.Settings...))
	return vc, faults.Err()
}

func (p *plan) parseChanged(vc *spec.VC, changes setting.List) (*spec.VC, error) {
	changed, faults := vc.Changed(changes, p.defaults)
	if len(faults) == 0 {
		faults = p.checkVC(changed)
	}
	return changed, faults.Err()
}

var burstKeys = setting.Keys{
	{Name: "rate", Kind: setting.Share, Default: "50%", Min: float64(units.CellsPerSecond)},
	{Name: "for", Kind: setting.Time, Default: "100ms", Min: float64(units.Nanosecond)},
}

// parseBurst makes the short-lived CBR VC of a cbr burst command.
func (p *plan) parseBurst(c command.Command, name string) (*spec.VC, error) {
	port, err := p.topology.FindPort(c.Subject)
	if err != nil {
		return nil, err
	}
	values, faults := burstKeys.Parse(c.Settings)
	if len(faults) > 0 {
		return nil, faults.Err()
	}
	// Of the [defaults] it keeps only the delays: a default start or count is not meant for a burst.
	trunk := p.topology.Ports[port]
	vc, faults := spec.ParseVC(setting.Pairs(
		"name", name, "class", "cbr", "path", p.topology.Switches[trunk.From]+","+p.topology.Switches[trunk.To],
		"rate", values["rate"].Text, "stop", values["for"].Text,
	), p.defaults.Only("access_delay", "egress_delay"), &p.topology)
	return vc, faults.Err()
}

// tally counts VCs against the limits.
type tally struct{ vcs, hops int }

func (t *tally) add(vc *spec.VC, count int) {
	t.vcs += count
	t.hops += count * (len(vc.Route) + 1)
}

func (t tally) check(limits Limits) error {
	switch {
	case t.vcs > limits.VCs:
		return fmt.Errorf("that makes %s VCs, past the limit of %s", units.Grouped(int64(t.vcs)), units.Grouped(int64(limits.VCs)))
	case t.hops > limits.Hops:
		return fmt.Errorf("the VCs' paths cross %s switches in all, past the limit of %s", units.Grouped(int64(t.hops)), units.Grouped(int64(limits.Hops)))
	}
	return nil
}

func (l Limits) orBuiltIn() Limits {
	const maxCells = 50_000_000
	return Limits{
		min(cmp.Or(l.Cells, maxCells), maxCells), min(cmp.Or(l.VCs, spec.MaxVCs), spec.MaxVCs),
		min(cmp.Or(l.Switches, spec.MaxSwitches), spec.MaxSwitches), min(cmp.Or(l.Hops, spec.MaxHops), spec.MaxHops),
	}
}
