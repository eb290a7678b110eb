package spec

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// VC describes a VC, or several alike. It never changes once parsed.
type VC struct {
	Name                     string
	Class                    Class
	Route                    []PortID
	AccessRate               units.Rate
	AccessDelay, EgressDelay units.Time
	Timing
	Contract
	Feedback
	Size  int64 // data cells; zero for no end
	Frame int   // cells; zero for no frames

	Settings         setting.List // its own, without the defaults
	slowest, fastest units.Rate   // links on the route when it was parsed, which percentages refer to
}

// Timing says when a VC exists and sends. A zero span is unused.
type Timing struct {
	Start, Stop, Stagger, Jitter units.Time
	Count                        int
	ArrivalInterval, Lifetime    units.Time
	Active, RandomPeriods        bool
	On, Off                      units.Time
}

// Policing is what the first switch does with cells beyond the contract.
type Policing string

// The policing actions.
const (
	Unpoliced Policing = "none"
	Tag       Policing = "tag"
	Drop      Policing = "drop"
)

// Contract is what a VC declares, and how its source keeps to it.
type Contract struct {
	Rate, PCR, SCR, MCR, Demand    units.Rate
	MBS                            int
	Weight                         float64
	Police                         Policing
	CDVT                           units.Time
	Shape, Poisson, IgnoreFeedback bool
}

// Feedback holds the TM 4.0 parameters of an ABR source.
type Feedback struct {
	ICR, TCR                    units.Rate
	RandomICR                   bool
	AwaitSetup, AllocateAtSetup bool    // Ma's RATE waits for set-up; RM also allocates then
	RIF, RDF, CDF               float64 // a zero RIF or RDF is left to the network
	Nrm, Mrm, CRM               int     // a zero CRM never fires
	Trm, ADTF                   units.Time
}

// Defaults are the parsed [defaults] of a scenario.
type Defaults struct{ values setting.Values }

// ParseDefaults checks a scenario's [defaults]. Each applies to the VCs whose class has that key.
func ParseDefaults(list setting.List) (Defaults, setting.Errors) {
	values := VCKeys.Defaults()
	faults := VCKeys.ParseInto(values, list)
	if values["name"].Given {
		faults.Addf("name", "each VC needs its own name; move it to the [[vc]]")
	}
	return Defaults{values}, faults
}

// ParseVC checks the settings of a VC against a topology.
func ParseVC(list setting.List, defaults Defaults, topology *Topology) (*VC, setting.Errors) {
	v := maps.Clone(defaults.values)
	faults := VCKeys.ParseInto(v, list)
	vc := &VC{Name: setting.Clean(v["name"].Text), Settings: list}
	if _, named := list.Get("name"); !named {
		faults.Addf("", `name is missing; write, say, name = "a"`)
	} else if err := setting.CheckName(vc.Name); err != nil {
		faults = append(faults, setting.Error{Key: "name", Err: err})
	}
	if fault := vc.findRoute(v, topology); fault.Err != nil {
		faults = append(faults, fault)
	}
	if _, given := list.Get("class"); !given || v["class"].Given {
		faults = append(faults, vc.checkClass(v, list)...)
	}
	if len(faults) > 0 {
		return vc, faults
	}
	return vc, vc.resolve(v, list)
}

// Changed returns a copy of vc with some settings changed.
func (vc *VC) Changed(changes setting.List, defaults Defaults) (*VC, setting.Errors) {
	v := maps.Clone(defaults.values)
	VCKeys.ParseInto(v, vc.Settings)
	faults := VCKeys.ParseInto(v, changes)
	for _, s := range changes {
		if vcGroupOf[setting.Fold(s.Key)].Fixed {
			faults.Addf(s.Key, "cannot change once the VC exists; remove it and add it again")
		}
	}
	changed := *vc
	changed.Settings = vc.Settings.With(changes...)
	if faults = append(faults, changed.checkClass(v, changes)...); len(faults) > 0 {
		return nil, faults
	}
	return &changed, changed.resolve(v, changes)
}

// MemberName returns the name of the i-th VC of a count or of random arrivals, from 0.
func (vc *VC) MemberName(i int) string {
	if vc.Count == 1 && vc.ArrivalInterval == 0 {
		return vc.Name
	}
	return vc.Name + strconv.Itoa(i+1)
}

// Changes estimates how many timed changes the VC makes in a run of this length.
func (vc *VC) Changes(duration units.Time) float64 {
	span := float64(max(0, min(duration, cmp.Or(vc.Stop, duration))-vc.Start))
	members, life := float64(vc.Count), span
	if vc.ArrivalInterval > 0 {
		members = span / float64(vc.ArrivalInterval)
	}
	if vc.Lifetime > 0 {
		life = min(life, float64(vc.Lifetime))
	}
	if vc.On > 0 {
		return 2 * members * (1 + life/float64(vc.On+vc.Off))
	}
	return 2 * members
}

func (vc *VC) findRoute(v setting.Values, t *Topology) (fault setting.Error) {
	_, ownPath := vc.Settings.Get("path")
	_, ownFrom := vc.Settings.Get("from")
	_, ownTo := vc.Settings.Get("to")
	switch ends := v["from"].Given && v["to"].Given; {
	case ownPath && (ownFrom || ownTo):
		return setting.Error{Key: "path", Err: errors.New("give path, or from and to, not both")}
	case v["path"].Given && !ownFrom && !ownTo:
		fault.Key = "path"
		vc.Route, fault.Err = t.Route(v["path"].Names())
	case ends:
		var err error
		vc.Route, err = t.Shortest(v["from"].Text, v["to"].Text)
		errors.As(err, &fault)
	default:
		fault.Err = errors.New("it has no route; give path, or both from and to")
	}
	vc.slowest = units.MaxRate
	for _, port := range vc.Route {
		vc.slowest, vc.fastest = min(vc.slowest, t.Ports[port].Rate), max(vc.fastest, t.Ports[port].Rate)
	}
	return fault
}

func (vc *VC) checkClass(v setting.Values, own setting.List) (faults setting.Errors) {
	vc.Class = Class(slices.Index(classNames, v["class"].Text))
	for _, s := range own {
		if group := vcGroupOf[setting.Fold(s.Key)]; !group.appliesTo(vc.Class) {
			faults.Addf(s.Key, "does not apply to class %s; remove it, or set class = %q", vc.Class, group.Classes[0].String())
		}
	}
	return faults
}

// Reservation is the mean rate that a CBR or VBR VC takes from ABR while it is on.
func (vc *VC) Reservation() units.Rate {
	switch {
	case vc.Class.Variable():
		return vc.SCR
	case vc.Class == CBR && (vc.Shape || vc.Police == Drop):
		return min(vc.Rate, vc.PCR)
	case vc.Class == CBR:
		return vc.Rate
	}
	return 0
}

// Only returns the built-in defaults, with just these keys taken from d.
func (d Defaults) Only(keys ...string) Defaults {
	values := VCKeys.Defaults()
	for _, key := range keys {
		values[key] = d.values[key]
	}
	return Defaults{values}
}
