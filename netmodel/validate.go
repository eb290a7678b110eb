package netmodel

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// maxFaults ends the search in a file that is wrong throughout.
const maxFaults = 100

// Validate returns everything wrong with a Config, up to 100 faults, without building a network.
func (c Config) Validate() []Fault { return c.read().faults }

// reader turns a Config into a plan.
type reader struct {
	plan
	vcs    []*spec.VC
	named  map[string]*spec.VC // nil for a VC that is itself at fault
	size   tally
	faults []Fault
}

func (r *reader) fail(section Section, index int, key string, err error) {
	if err != nil {
		r.faults = append(r.faults, Fault{section, index, setting.Error{Key: key, Err: err}})
	}
}

func (r *reader) failAll(section Section, index int, faults setting.Errors) {
	for _, fault := range faults {
		r.fail(section, index, fault.Key, fault.Err)
	}
}

func (r *reader) givenUp() bool { return len(r.faults) >= maxFaults }

func (c Config) read() *reader {
	r := &reader{named: map[string]*spec.VC{}}
	r.catalogue, r.duration, r.limits = c.Algorithms, c.Duration, c.Limits.orBuiltIn()
	if !slices.Contains([]Placement{"", Auto, PerNode, Single}, c.Placement) {
		r.fail(InSettings, 0, "", setting.Unknown("placement", string(c.Placement), []string{"auto", "node", "single"}))
	}
	r.readParams(c.Params)
	common := r.readSettings(c.Settings)
	var faults setting.Errors
	r.defaults, faults = spec.ParseDefaults(c.Defaults)
	r.failAll(InDefaults, 0, faults)
	if r.readLinks(c.Links, common) && r.readVCs(c.VCs) {
		r.rehearse(c.Events)
	}
	r.faults = r.faults[:min(len(r.faults), maxFaults)]
	return r
}

func (r *reader) readParams(all []Params) {
	r.params = map[string]setting.List{}
	for i, params := range all {
		algorithm, err := r.catalogue.Find(params.Algorithm)
		if _, twice := r.params[algorithm.Name]; twice {
			err = fmt.Errorf("%s has two tables of parameters; merge them", algorithm.Name)
		}
		if r.fail(InParams, i, "", err); err != nil {
			continue
		}
		if _, faults := algorithm.Parse(nil, params.Settings); len(faults) > 0 {
			r.failAll(InParams, i, faults)
		} else {
			r.params[algorithm.Name] = params.Settings
		}
	}
}

func (r *reader) readSettings(list setting.List) control {
	values, faults := networkKeys.Parse(list)
	r.failAll(InSettings, 0, faults)
	r.seed, r.admission = uint64(values["seed"].Number), values["admission"].Bool
	r.fairness, r.blend = maxmin.Criterion(values["fairness"].Text), values["fairness_blend"].Number
	common, err := r.control(values["algorithm"].Text, nil, nil)
	r.fail(InSettings, 0, "algorithm", err)
	r.algorithm = common.spec.Name
	return common
}

func (r *reader) readLinks(links []setting.List, common control) bool {
	if len(links) > spec.MaxLinks {
		r.fail(InLinks, spec.MaxLinks, "", fmt.Errorf("past the limit of %s links", units.Grouped(spec.MaxLinks)))
		return false
	}
	for i, list := range links {
		link, faults := spec.ParseLink(list)
		r.failAll(InLinks, i, faults)
		if link.From == "" || link.To == "" || link.From == link.To {
			continue
		}
		// A faulty link still joins its switches, with a stand-in rate, so that its VCs are not blamed for it.
		link.Port.Rate = cmp.Or(link.Port.Rate, units.Gbps)
		own := common
		if link.Algorithm != "" {
			var err error
			own, err = r.control(link.Algorithm, nil, nil)
			r.fail(InLinks, i, "algorithm", err)
		}
		if err := r.topology.Add(link); err != nil {
			r.fail(InLinks, i, "to", err)
			continue
		}
		r.controls = append(r.controls, own, own)
		if len(r.topology.Switches) > r.limits.Switches {
			r.fail(InLinks, i, "", fmt.Errorf("past the limit of %s switches", units.Grouped(int64(r.limits.Switches))))
			return false
		}
		if r.givenUp() {
			return false
		}
	}
	if len(links) == 0 {
		r.fail(InSettings, 0, "", errors.New("there is no link; add a [[link]] with from, to and rate"))
	}
	return len(r.controls) > 0
}

func (r *reader) readVCs(lists []setting.List) bool {
	if err := (tally{vcs: len(lists)}).check(r.limits); err != nil {
		r.fail(InVCs, r.limits.VCs, "", err)
		return false
	}
	changes := 0.0
	for i, list := range lists {
		vc, faults := r.parseVC(list)
		if r.failAll(InVCs, i, faults); len(faults) > 0 {
			r.named[vc.Name] = nil
			if r.givenUp() {
				return false
			}
			continue
		}
		r.size.add(vc, vc.Count)
		err := r.size.check(r.limits)
		if changes += vc.Changes(r.duration); err == nil && changes > spec.MaxChanges {
			err = fmt.Errorf("the VCs come, go and turn on and off past the limit of %s changes", units.Grouped(spec.MaxChanges))
		}
		if r.fail(InVCs, i, "", err); err != nil {
			return false
		}
		if taken := r.register(vc); taken != "" {
			r.fail(InVCs, i, "name", fmt.Errorf("another VC is called %q; rename one", taken))
		}
		r.vcs = append(r.vcs, vc)
	}
	return true
}

// register records the names of a VC's members, and returns one that was taken already.
func (r *reader) register(vc *spec.VC) (taken string) {
	for i := range vc.Count {
		name := vc.MemberName(i)
		if vc.ArrivalInterval > 0 {
			name = vc.Name
		}
		if r.named[name] != nil {
			taken = name
		}
		r.named[name] = vc
	}
	return taken
}

// rehearse checks each event in time order against a copy of the plan. What
// depends on the state of the run, such as removing a VC twice, is left to the run.
func (r *reader) rehearse(events []command.Event) {
	original := r.plan
	r.controls, r.topology.Ports = slices.Clone(r.controls), slices.Clone(r.topology.Ports)
	order := make([]int, len(events))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(events[a].At, events[b].At) })
	for _, i := range order {
		if r.fail(InEvents, i, "do", r.try(events[i].Command)); r.givenUp() {
			break
		}
	}
	r.plan = original
}

func (r *reader) try(c command.Command) (err error) {
	var vc *spec.VC
	switch c.Verb {
	case command.AddVC:
		if vc, err = r.parseAdded(c); err == nil {
			// Counting every VC ever added keeps a hostile list of events from making this loop endless.
			r.size.vcs += vc.Count - 1
			if err = r.size.check(r.limits); err == nil {
				r.register(vc)
			}
		}
	case command.RemoveVC, command.SetVC, command.CBROn, command.CBROff:
		if vc, err = r.find(c.Subject); vc != nil && c.Verb == command.SetVC {
			r.named[c.Subject], err = r.parseChanged(vc, c.Settings)
		} else if vc != nil && c.Verb != command.RemoveVC {
			err = checkSwitchable(c.Subject, vc)
		}
	case command.CBRBurst:
		_, err = r.parseBurst(c, burstName)
		r.named[burstName] = nil
	case command.Algorithm:
		_, err = r.changeAlgorithm(c)
	case command.SetLink, command.LinkDown, command.LinkUp:
		_, err = r.changePort(c)
	case command.Fairness:
		r.fairness, r.blend, err = parseFairness(c)
	case command.Admission:
		_, err = admissionKey.Parse(c.Subject)
	case command.Select:
		if _, notPort := r.topology.FindPort(c.Subject); notPort != nil {
			_, err = r.find(c.Subject)
		}
	case command.Mark, command.View, command.Speed:
	default:
		err = fmt.Errorf("unknown command %q", c.Verb)
	}
	return err
}

// find returns a named VC, or nil if the name may well come to exist as the run goes on.
func (r *reader) find(name string) (*spec.VC, error) {
	if vc, known := r.named[name]; known {
		return vc, nil
	}
	for stem := name; len(stem) > 0 && strings.ContainsAny(stem[len(stem)-1:], "0123456789"); {
		stem = stem[:len(stem)-1]
		if vc, known := r.named[stem]; known && (vc == nil || vc.ArrivalInterval > 0) {
			return vc, nil
		}
	}
	return nil, setting.Unknown("VC", name, slices.Sorted(maps.Keys(r.named)))
}
