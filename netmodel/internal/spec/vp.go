package spec

import (
	"errors"
	"fmt"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// MaxVPs is as many virtual paths as the 12 bits of a VPI can tell apart.
const MaxVPs = 4096

// The keys of a virtual path.
var (
	KeyVPName = setting.Key{
		Name: "name", Kind: setting.Text,
		Help: "required and unique",
	}
	KeyVPPath = setting.Key{
		Name: "path", Kind: setting.Names,
		Help: "the switches, in order; required",
	}
	KeyVPRate = setting.Key{
		Name: "rate", Kind: setting.Share, Min: minLinkRate, Max: maxRate,
		Help: "what it takes of each link, in both directions, or % of the slowest; required",
	}
)

// KeyVP is the key by which a VC names the virtual paths that it goes through.
var KeyVP = setting.Key{
	Name: "vp", Kind: setting.Names,
	Help: "the virtual path that carries it, several in a row, or none; alone, it also gives the route",
}

// VPKeys are the keys of a [[vp]].
var VPKeys = setting.Keys{KeyVPName, KeyVPPath, KeyVPRate}

// ResizeKeys are the keys of a virtual path that the vp command can change.
var ResizeKeys = setting.Keys{KeyVPRate}

// VPRequest is a virtual path that has been read, and has no ports yet.
type VPRequest struct {
	Name string
	// Carriers are the links' own ports along its path.
	Carriers []PortID
	Rate     units.Rate
}

// ParseVP checks the settings of a virtual path, and that its links have room for it.
func (t *Topology) ParseVP(list setting.List) (VPRequest, setting.Errors) {
	parsed, faults := VPKeys.Parse(list)
	v := values{parsed}
	var request VPRequest

	if !Sets(list, KeyVPName) {
		faults.Addf("", `name is missing; write, say, name = "gold"`)
	} else if v.given(KeyVPName) {
		request.Name = setting.Clean(v.get(KeyVPName).Text)
		if err := t.checkVPName(request.Name); err != nil {
			faults = append(faults, setting.Error{Key: KeyVPName.Name, Err: err})
		}
	}

	if !Sets(list, KeyVPPath) {
		faults.Addf("", `path is missing; write, say, path = ["SW1", "SW2"]`)
	} else if v.given(KeyVPPath) {
		carriers, err := t.carriersAlong(v.get(KeyVPPath).Names())
		if err != nil {
			faults = append(faults, setting.Error{Key: KeyVPPath.Name, Err: err})
		}
		request.Carriers = carriers
	}

	if !Sets(list, KeyVPRate) {
		faults.Addf("", `rate is missing; write, say, rate = "30Mbps"`)
	} else if v.given(KeyVPRate) && request.Carriers != nil {
		request.Rate = t.vpRate(v, request.Carriers, nil, &faults)
	}
	return request, faults
}

// carriersAlong returns the ports of a virtual path's links.
func (t *Topology) carriersAlong(switches []string) ([]PortID, error) {
	if len(switches) < 2 {
		return nil, fmt.Errorf("a path needs at least two switches, not %d", len(switches))
	}
	path, err := t.pathAlong(switches)
	for _, port := range BothWays(path.Explicit) {
		if trunk := &t.Ports[port]; trunk.Trace != nil {
			return nil, fmt.Errorf("%s follows a trace, so it has no rate to set aside", trunk.Name)
		}
	}
	return path.Explicit, err
}

// ParseResize returns the rate that the settings of a vp command give a virtual path, if that fits its links.
func (t *Topology) ParseResize(vp *VP, list setting.List) (units.Rate, setting.Errors) {
	parsed, faults := ResizeKeys.Parse(list.Without(KeyVPName.Name, KeyVPPath.Name))
	for _, fixed := range []setting.Key{KeyVPName, KeyVPPath} {
		if Sets(list, fixed) {
			faults.Addf(fixed.Name, "cannot change once the virtual path exists; only its rate can")
		}
	}
	if len(faults) == 0 && !Sets(list, KeyVPRate) {
		faults.Addf("", "rate is missing; write, say, rate=20Mbps")
	}
	if len(faults) > 0 {
		return 0, faults
	}

	rate := t.vpRate(values{parsed}, t.carriersOf(vp.Route), vp, &faults)
	return rate, faults
}

// vpRate reads the rate of a virtual path, which is nil if it is new, and checks it against its links.
// A percentage is of the slowest of those, in either direction.
func (t *Topology) vpRate(v values, carriers []PortID, vp *VP, faults *setting.Errors) units.Rate {
	slowest := units.MaxRate
	for _, port := range BothWays(carriers) {
		slowest = min(slowest, t.Ports[port].LinkRate)
	}
	rate := v.get(KeyVPRate).Of(slowest)
	if rate < units.MinLinkRate {
		faults.Addf(KeyVPRate.Name, "that is %s, below the limit of %s", rate.Short(), units.MinLinkRate.Short())
	} else if err := t.checkRoom(carriers, rate, vp); err != nil {
		*faults = append(*faults, setting.Error{Key: KeyVPRate.Name, Err: err})
	}
	return rate
}

func (t *Topology) checkVPName(name string) error {
	switch {
	case strings.ContainsAny(name, ":,"+vpMark):
		return errors.New("a virtual path's name may not hold : , or @ which separate names in ports and lists")
	case setting.Fold(name) == None:
		return errors.New(`vp = "none" puts a VC in no virtual path; choose another name`)
	case t.vpByName[name] != nil:
		return fmt.Errorf("another virtual path is called %q; rename one", name)
	}
	return setting.CheckName(name)
}
