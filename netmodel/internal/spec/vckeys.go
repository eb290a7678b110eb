package spec

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Class is an ATM service category. A lower one is served first.
type Class uint8

// The classes.
const (
	CBR Class = iota
	RTVBR
	NRTVBR
	ABR
	UBR
	Classes = iota
)

var classNames = []string{"cbr", "rt-vbr", "nrt-vbr", "abr", "ubr"}

func (c Class) String() string { return classNames[c] }

// Guaranteed reports whether the class is served ahead of ABR.
func (c Class) Guaranteed() bool { return c < ABR }

// Variable reports whether the class is one of the two kinds of VBR.
func (c Class) Variable() bool { return c == RTVBR || c == NRTVBR }

const (
	minPeriod = float64(10 * units.Microsecond)
	maxTime   = float64(units.MaxTime)
	maxDelay  = float64(units.Hour)
	minRate   = float64(units.CellsPerSecond)
	maxRate   = float64(units.MaxRate)
)

// vcKeyGroup is a set of VC keys that apply to the same classes.
type vcKeyGroup struct {
	Classes []Class // nil for all
	Fixed   bool    // cannot change once the VC exists
	Keys    setting.Keys
}

// vcKeyGroups declares every key of a [[vc]].
var vcKeyGroups = []vcKeyGroup{
	{Fixed: true, Keys: setting.Keys{
		{Name: "name", Kind: setting.Text, Help: "required and unique"},
		{Name: "class", Kind: setting.Word, Default: "abr", Words: classNames, Help: "service class"},
		{Name: "path", Kind: setting.Names, Help: "the switches, in order"},
		{Name: "from", Kind: setting.Text, Help: "with to, instead of path: fewest links, then least delay"},
		{Name: "to", Kind: setting.Text, Help: "the last switch"},
		{Name: "access_rate", Kind: setting.Rate, Min: float64(units.MinLinkRate), Max: maxRate, Help: "both host links; if not given, 155Mbps or the path's fastest link, whichever is more"},
		{Name: "access_delay", Kind: setting.Time, Default: "5us", Max: maxDelay, Help: "source to first switch"},
		{Name: "egress_delay", Kind: setting.Time, Default: "5us", Max: maxDelay, Help: "last switch to destination"},
		{Name: "start", Kind: setting.Time, Default: "0s", Help: "when it starts; in vc add, counted from now"},
		{Name: "stop", Kind: setting.Time, Help: "when it leaves, counted in the same way"},
		{Name: "count", Kind: setting.Integer, Default: "1", Min: 1, Max: MaxVCs, Help: "so many VCs, numbered from 1"},
		{Name: "stagger", Kind: setting.Time, Default: "0s", Help: "time between their starts"},
		{Name: "jitter", Kind: setting.Time, Default: "0s", Help: "a random delay of up to this is added to each start"},
		{Name: "arrival_interval", Kind: setting.Time, Min: minPeriod, Max: maxTime, Help: "copies arrive at random from start to stop, this far apart on average"},
		{Name: "lifetime", Kind: setting.Time, Min: minPeriod, Max: maxTime, Help: "it leaves after a random time with this mean"},
		{Name: "size", Kind: setting.Cells, Min: 1, Max: 1e15, Help: "it leaves after sending this much data"},
		{Name: "frame", Kind: setting.Cells, Min: 1, Max: 1366, Help: "data goes in frames of this size, and goodput counts whole ones"},
	}},
	{Keys: setting.Keys{
		{Name: "active", Kind: setting.Bool, Default: "true", Help: "false keeps it set up but silent"},
		{Name: "on", Kind: setting.Time, Min: minPeriod, Max: maxTime, Needs: "off", Help: "it sends for this long ..."},
		{Name: "off", Kind: setting.Time, Min: minPeriod, Max: maxTime, Needs: "on", Help: "... then rests for this long, and repeats"},
		{Name: "periods", Kind: setting.Word, Default: "fixed", Words: []string{"fixed", "random"}, Needs: "on", Help: "random makes on and off the means of exponential periods"},
		{Name: "pcr", Kind: setting.Share, Min: minRate, Max: maxRate, Help: "peak cell rate, or % of the path's slowest link; if not given, rate or access_rate"},
		{Name: "police", Kind: setting.Word, Default: "none", Words: []string{"none", "tag", "drop"}, Help: "what the first switch does with cells beyond the contract"},
		{Name: "cdvt", Kind: setting.Time, Default: "10us", Max: maxDelay, Needs: "police", Help: "how early a cell may come"},
	}},
	{Classes: []Class{CBR, RTVBR, NRTVBR, UBR}, Keys: setting.Keys{
		{Name: "rate", Kind: setting.Share, Min: minRate, Max: maxRate, Help: "what the source sends while on, or % of the path's slowest link; pcr if not given"},
		{Name: "shape", Kind: setting.Bool, Default: "false", Help: "the source holds cells back until they conform"},
	}},
	{Classes: []Class{CBR, UBR}, Keys: setting.Keys{
		{Name: "spacing", Kind: setting.Word, Default: "even", Words: []string{"even", "poisson"}, Help: "the gaps between cells"},
	}},
	{Classes: []Class{RTVBR, NRTVBR}, Keys: setting.Keys{
		{Name: "scr", Kind: setting.Share, Min: minRate, Max: maxRate, Help: "sustainable cell rate, the mean; or % of the path's slowest link; required"},
		{Name: "mbs", Kind: setting.Cells, Default: "200", Min: 1, Max: 1e7, Help: "maximum burst size; bursts are uniform from 1 to this"},
	}},
	{Classes: []Class{ABR}, Fixed: true, Keys: setting.Keys{
		{Name: "setup", Kind: setting.Word, Default: "none", Words: []string{"none", "rate", "rm"}, Help: "rate waits for set-up and takes ICR from the share it found; rm also allocates it"},
	}},
	{Classes: []Class{ABR}, Keys: setting.Keys{
		{Name: "mcr", Kind: setting.Share, Default: "0", Max: maxRate, Help: "minimum cell rate, or % of pcr"},
		{Name: "icr", Kind: setting.Share, Max: maxRate, Words: []string{"random"}, Help: "initial cell rate, or % of pcr; if not given, 5% of pcr or of the slowest link"},
		{Name: "demand", Kind: setting.Share, Min: minRate, Max: maxRate, Words: []string{"greedy"}, Default: "greedy", Help: "the most it asks for, or % of pcr"},
		{Name: "weight", Kind: setting.Number, Default: "1", Min: 0.001, Max: 1000, Help: "counts under weighted fairness"},
		{Name: "ignore_feedback", Kind: setting.Bool, Default: "false", Help: "it cheats: sends at pcr, while its RM cells claim the allowed rate"},
		{Name: "rif", Kind: setting.Number, Min: 1.0 / 32768, Max: 1, Default: "auto", Words: []string{"auto"}, Help: "rate increase factor; auto is 1, or what a binary algorithm asks"},
		{Name: "rdf", Kind: setting.Number, Min: 1.0 / 32768, Max: 1, Default: "auto", Words: []string{"auto"}, Help: "rate decrease factor; auto is 1/16, or what a binary algorithm asks"},
		{Name: "nrm", Kind: setting.Integer, Default: "32", Min: 2, Max: 256, Help: "cells per forward RM cell"},
		{Name: "mrm", Kind: setting.Integer, Default: "2", Min: 1, Max: 256, Help: "least cells between RM cells under trm"},
		{Name: "trm", Kind: setting.Time, Default: "100ms", Min: minPeriod, Max: maxTime, Words: []string{"none"}, Help: "longest time between RM cells"},
		{Name: "adtf", Kind: setting.Time, Default: "500ms", Min: minPeriod, Max: maxTime, Words: []string{"none"}, Help: "silence after which it falls back to icr"},
		{Name: "crm", Kind: setting.Integer, Default: "none", Min: 1, Max: 1 << 24, Words: []string{"none"}, Help: "unanswered RM cells after which it cuts its rate"},
		{Name: "cdf", Kind: setting.Number, Default: "1/16", Max: 1, Needs: "crm", Help: "the size of that cut"},
		{Name: "tcr", Kind: setting.Rate, Default: "10cps", Min: minRate, Max: 1000 * minRate, Help: "rate of out-of-rate RM cells, sent while the allowed rate is lower"},
	}},
}

// VCKeys are all keys of a [[vc]].
var VCKeys, vcGroupOf = func() (all setting.Keys, groups map[string]vcKeyGroup) {
	groups = map[string]vcKeyGroup{}
	for _, group := range vcKeyGroups {
		all = append(all, group.Keys...)
		for _, key := range group.Keys {
			groups[key.Name] = group
		}
	}
	return all, groups
}()

func (g vcKeyGroup) appliesTo(class Class) bool {
	return g.Classes == nil || slices.Contains(g.Classes, class)
}

// Scope tells which classes have a key (nil for all), and whether it can change mid-run.
func Scope(key string) (classes []Class, changeable bool) {
	group := vcGroupOf[setting.Fold(key)]
	return slices.Clone(group.Classes), !group.Fixed
}
