package spec

import (
	"errors"
	"strings"

	"github.com/abrtui/abrtui/netmodel/internal/linktrace"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Link describes a duplex link between two nodes.
type Link struct {
	From, To  string
	Algorithm string
	// Port sends from From, and Back from To.
	Port, Back Port
}

// Traces finds the trace that a key names.
type Traces func(name string) (*linktrace.Trace, error)

// linkDefaults are parsed once, since a network may have 100,000 links.
var linkDefaults = values{LinkKeys.Defaults()}

// ParseLink checks the settings of a link. Its ends are filled in even if other keys are at fault.
func ParseLink(list setting.List, traces Traces) (Link, setting.Errors) {
	v := linkDefaults.clone()
	faults := LinkKeys.ParseInto(v.byName, list)
	from := nodeName(v, KeyLinkFrom, &faults)
	to := nodeName(v, KeyLinkTo, &faults)
	if from == to && from != "" {
		faults.Addf(KeyLinkTo.Name, "a link joins two different switches")
	}
	link := linkOf(v, list, traces, &faults)
	link.From = from
	link.To = to
	return link, faults
}

// linkOf reads all of a link but its ends.
func linkOf(v values, list setting.List, traces Traces, faults *setting.Errors) Link {
	if !Sets(list, KeyLinkRate) && !Sets(list, KeyTrace) {
		faults.Addf("", `rate is missing; write, say, rate = "155Mbps"`)
	}
	checkLineRate(v, KeyLinkRate, faults)
	checkLineRate(v, KeyReverseRate, faults)
	port := portOf(v, portSettings(list))
	if v.given(KeyLength) {
		port.setDelay(v.get(KeyLength).Time)
		if v.given(KeyDelay) {
			faults.Addf(KeyLength.Name, "give delay or length, not both")
		}
	}
	link := Link{Algorithm: v.get(KeyLinkAlgorithm).Text, Port: port, Back: port}
	link.resolveDirections(v, traces, faults)
	if len(*faults) == 0 {
		*faults = LinkKeys.Idle(v.byName, list)
		port.checkThresholds(faults)
	}
	return link
}

// resolveDirections applies the keys that are about one direction only.
func (l *Link) resolveDirections(v values, traces Traces, faults *setting.Errors) {
	if v.given(KeyTrace) {
		l.Port.follow(v, KeyTrace, traces, faults)
	}
	switch {
	case v.given(KeyReverseTrace) && v.given(KeyReverseRate):
		faults.Addf(KeyReverseRate.Name, "give reverse_rate or reverse_trace, not both")
	case v.given(KeyReverseTrace):
		l.Back.follow(v, KeyReverseTrace, traces, faults)
	case v.given(KeyReverseRate):
		l.Back.setRate(v.get(KeyReverseRate).Rate)
	case !v.given(KeyLinkRate):
		// The way back from a trace has its mean.
		l.Back.setRate(l.Port.Rate)
	}
}

// follow puts the trace that a key names in the place of the port's rate.
func (p *Port) follow(v values, key setting.Key, traces Traces, faults *setting.Errors) {
	name := v.get(key).Text
	trace, err := traces(name)
	if err != nil {
		*faults = append(*faults, setting.Error{Key: key.Name, Err: err})
		return
	}
	p.Trace = trace
	p.TraceName = name
	p.Rate = max(trace.Mean(), units.MinLinkRate)
	p.Settings = p.Settings.Without(KeyLinkRate.Name)
}

// nodeName returns the name that a key gives a switch or a host.
func nodeName(v values, key setting.Key, faults *setting.Errors) string {
	if !v.given(key) {
		if key.Name == KeyHostName.Name {
			faults.Addf("", `name is missing; write, say, name = "a"`)
		} else {
			faults.Addf("", "%s is missing; name a switch, as %[1]s = \"SW1\"", key.Name)
		}
		return ""
	}
	name := setting.Clean(v.get(key).Text)
	if err := checkSwitchName(name); err != nil {
		*faults = append(*faults, setting.Error{Key: key.Name, Err: err})
	}
	return name
}

func checkSwitchName(name string) error {
	if strings.ContainsAny(name, ":,") {
		return errors.New("a switch's name may not hold : or , which separate switches in ports and paths")
	}
	return setting.CheckName(name)
}
