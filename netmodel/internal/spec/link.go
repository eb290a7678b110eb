// Package spec turns the settings of links and VCs into checked, typed descriptions.
package spec

import (
	"errors"
	"maps"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Limits on the size of a network.
const (
	MaxSwitches = 10_000
	MaxLinks    = 100_000
	MaxVCs      = 100_000
	MaxHops     = 4_000_000 // switches on all VCs' paths together
	MaxChanges  = 1_000_000 // arrivals, departures and on/off turns in one run
	maxCells    = 1e9
)

// PortKeys are the keys of a link that the link command can change, for one direction.
var PortKeys = setting.Keys{
	{Name: "rate", Kind: setting.Rate, Min: float64(units.MinLinkRate), Max: float64(units.MaxRate), Help: "line rate; required"},
	{Name: "buffer", Kind: setting.Cells, Default: "10000000", Min: 1, Max: maxCells, Help: "cells that may wait, all classes together"},
	{Name: "loss", Kind: setting.Number, Default: "0", Max: 1, Help: "chance that the line loses a cell"},
	{Name: "scheduler", Kind: setting.Word, Default: "fifo", Words: []string{"fifo", "per-vc"}, Help: "one queue per class, or round robin among its VCs"},
	{Name: "priority", Kind: setting.Word, Default: "strict", Words: []string{"strict", "credit"}, Help: "how CBR and VBR share the line with ABR"},
	{Name: "abr_fraction", Kind: setting.Number, Default: "10%", Min: 0.001, Max: 0.999, Needs: "priority=credit", Help: "ABR's guaranteed part of the line"},
	{Name: "clp_threshold", Kind: setting.Cells, Default: "0", Max: maxCells, Help: "queue from which tagged cells are dropped; 0 for never"},
	{Name: "discard", Kind: setting.Word, Default: "tail", Words: []string{"tail", "partial", "early"}, Help: "drop single cells, the rest of a damaged frame, or whole frames"},
	{Name: "epd_threshold", Kind: setting.Cells, Min: 1, Max: maxCells, Needs: "discard=early", Help: "queue from which new frames are refused; half the buffer if not given"},
	{Name: "backward_notification", Kind: setting.Bool, Default: "false", Help: "send BN cells straight back to a source that must slow down"},
}

// LinkKeys are the keys of a [[link]].
var LinkKeys = append(setting.Keys{
	{Name: "from", Kind: setting.Text, Help: "a switch; naming it creates it"},
	{Name: "to", Kind: setting.Text, Help: "the switch at the other end"},
	{Name: "delay", Kind: setting.Time, Default: "5us", Max: float64(units.Hour), Help: "propagation delay, one way"},
	{Name: "length", Kind: setting.Length, Max: float64(units.Hour), Help: "instead of delay, at 5 us/km"},
	{Name: "algorithm", Kind: setting.Text, Help: "the algorithm of this link's two ports only"},
}, PortKeys...)

var linkDefaults = LinkKeys.Defaults()

// Discard is what a full port does with frames.
type Discard string

// The discard policies.
const (
	Tail    Discard = "tail"
	Partial Discard = "partial"
	Early   Discard = "early"
)

// Port describes one direction of a link.
type Port struct {
	Rate                 units.Rate
	Buffer               int
	Loss                 float64
	PerVC                bool
	ABRFraction          float64 // zero under strict priority
	CLPThreshold         int
	Discard              Discard
	EPDThreshold         int
	BackwardNotification bool
	Settings             setting.List // what it was parsed from
}

// Link describes a duplex link between two switches.
type Link struct {
	From, To  string
	Delay     units.Time
	Algorithm string
	Port      Port
}

// ParseLink checks the settings of a link. Its ends are filled in even if other keys are at fault.
func ParseLink(list setting.List) (Link, setting.Errors) {
	v := maps.Clone(linkDefaults)
	faults := LinkKeys.ParseInto(v, list)
	link := Link{
		From: setting.Clean(v["from"].Text), To: setting.Clean(v["to"].Text), Delay: v["delay"].Time,
		Algorithm: v["algorithm"].Text,
	}
	for _, end := range []string{"from", "to"} {
		if !v[end].Given {
			faults.Addf("", "%s is missing; name a switch, as %[1]s = \"SW1\"", end)
		} else if err := checkSwitchName(setting.Clean(v[end].Text)); err != nil {
			faults = append(faults, setting.Error{Key: end, Err: err})
		}
	}
	if link.From == link.To && link.From != "" {
		faults.Addf("to", "a link joins two different switches")
	}
	if _, given := list.Get("rate"); !given {
		faults.Addf("", `rate is missing; write, say, rate = "155Mbps"`)
	}
	if v["length"].Given {
		link.Delay = v["length"].Time
		if v["delay"].Given {
			faults.Addf("length", "give delay or length, not both")
		}
	}
	link.Port = portOf(v, list.Without("from", "to", "delay", "length", "algorithm"))
	if len(faults) == 0 {
		faults = append(LinkKeys.Idle(v, list), link.Port.check()...)
	}
	return link, faults
}

// Changed returns p with some settings changed.
func (p Port) Changed(changes setting.List) (Port, setting.Errors) {
	v, _ := PortKeys.Parse(p.Settings)
	if faults := PortKeys.ParseInto(v, changes); len(faults) > 0 {
		return p, faults
	}
	changed := portOf(v, p.Settings.With(changes...))
	return changed, append(PortKeys.Idle(v, changes), changed.check()...)
}

func portOf(v setting.Values, list setting.List) Port {
	p := Port{
		Rate: v["rate"].Rate, Buffer: v["buffer"].Int(), Loss: v["loss"].Number,
		PerVC: v["scheduler"].Text == "per-vc", CLPThreshold: v["clp_threshold"].Int(),
		Discard: Discard(v["discard"].Text), EPDThreshold: v["epd_threshold"].Int(),
		BackwardNotification: v["backward_notification"].Bool, Settings: list,
	}
	if v["priority"].Text == "credit" {
		p.ABRFraction = v["abr_fraction"].Number
	}
	if !v["epd_threshold"].Given {
		p.EPDThreshold = max(1, p.Buffer/2)
	}
	return p
}

func (p Port) check() (faults setting.Errors) {
	if p.CLPThreshold > p.Buffer {
		faults.Addf("clp_threshold", "is above the buffer of %d cells, so it would never act", p.Buffer)
	}
	if p.Discard == Early && p.EPDThreshold > p.Buffer {
		faults.Addf("epd_threshold", "is above the buffer of %d cells, so it would never act", p.Buffer)
	}
	return faults
}

func checkSwitchName(name string) error {
	if strings.ContainsAny(name, ":,") {
		return errors.New("a switch's name may not hold : or , which separate switches in ports and paths")
	}
	return setting.CheckName(name)
}
