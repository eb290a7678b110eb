// Package blueprint puts a scenario together in code, gives it traffic that runs quickly, and writes it as TOML.
package blueprint

import "github.com/abrtui/abrtui/netmodel/units"

// Scenario is a scenario that is yet to be written. Its names must be ones that a scenario may have.
type Scenario struct {
	// Notes are written as comments at the top.
	Notes     []string
	Title     string
	Algorithm string
	Duration  units.Time
	ECMP      bool

	Switches []Switch
	Links    []Link
	Hosts    []Hosts
	VCs      []VC
	// Workload is nil if there is none.
	Workload *Workload
}

// SwitchID is an index of a scenario's Switches.
type SwitchID int

// Switch is a switch, and where it stands.
type Switch struct {
	Name string
	// Place is nil if that is not known.
	Place *Place
}

// Place is a point on the Earth, in degrees.
type Place struct{ Latitude, Longitude float64 }

// Link joins two switches.
type Link struct {
	From, To SwitchID
	Rate     units.Rate
	// ReverseRate is zero if it is the same as Rate.
	ReverseRate units.Rate
	Delay       units.Time
	// Remark, if any, is written as a comment beside the link.
	Remark string
}

// rateFrom returns the rate away from one of the link's ends.
func (l Link) rateFrom(end SwitchID) units.Rate {
	if end == l.To && l.ReverseRate > 0 {
		return l.ReverseRate
	}
	return l.Rate
}

func (l Link) otherEnd(end SwitchID) SwitchID { return l.From + l.To - end }

// Hosts are alike, and share a switch. They are numbered from 1 after the name, unless there is only one.
type Hosts struct {
	Name   string
	Count  int
	Switch SwitchID
	Rate   units.Rate
	Delay  units.Time
}

// VC is a long-lived ABR VC between two switches or hosts.
type VC struct {
	Name     string
	From, To string
	// PCR is zero if only the links limit it.
	PCR   units.Rate
	Start units.Time
}

// Workload is a stream of finite transfers.
type Workload struct {
	Name     string
	From, To string
	// Sizes is one size, or the path of a file.
	Sizes   string
	Load    float64
	Pattern string
	Seed    int
}

// AddSwitch adds a switch that has no place.
func (s *Scenario) AddSwitch(name string) SwitchID {
	s.Switches = append(s.Switches, Switch{Name: name})
	return SwitchID(len(s.Switches) - 1)
}
