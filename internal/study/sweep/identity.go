package sweep

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
)

const seedKey = "seed"

// runID is the same for two runs only if they emulate the same network with the same seed. It goes by the network
// and not by the axes, since their order matters where two set one key, and since one value has many spellings.
type runID struct {
	network [sha256.Size]byte
	seed    int
}

// identifier gives the IDs of one grid's runs.
type identifier struct {
	grid Grid
	base *presets.Scenario
	// firstRuns holds the ID of the first run of each point so far.
	firstRuns map[int]runID
}

func newIdentifier(g Grid, base *presets.Scenario) identifier {
	return identifier{grid: g, base: base, firstRuns: map[int]runID{}}
}

// identify returns the zero ID for a point that this program cannot run, such as one with another's algorithm.
func (i identifier) identify(index int) (id runID, ok bool) {
	point := index / i.grid.Seeds
	id, known := i.firstRuns[point]
	if !known {
		scenario, err := i.grid.scenario(i.base, point*i.grid.Seeds)
		if err != nil {
			return runID{}, false
		}
		id = idOf(scenario.Config())
		i.firstRuns[point] = id
	}
	id.seed += index % i.grid.Seeds
	return id, true
}

func idOf(config netmodel.Config) runID {
	values, _ := netmodel.NetworkKeys().Parse(config.Settings) // The scenario is checked.
	config.Settings = normalized(config.Settings.Without(seedKey), netmodel.NetworkKeys())
	config.Defaults = normalized(config.Defaults, netmodel.VCKeys())
	config.Links = allNormalized(config.Links, netmodel.LinkKeys())
	config.Switches = allNormalized(config.Switches, netmodel.SwitchKeys())
	config.Hosts = allNormalized(config.Hosts, netmodel.HostKeys())
	config.Workloads = allNormalized(config.Workloads, netmodel.WorkloadKeys())
	// A folder's runs share their scenario and its files, so the names of those stand for what they hold.
	config.Traces, config.Sizes = nil, nil
	config.VPs = allNormalized(config.VPs, netmodel.VPKeys())
	config.VCs = allNormalized(config.VCs, netmodel.VCKeys())

	var params []netmodel.Params
	for _, given := range config.Params {
		spec, _ := config.Algorithms.Find(given.Algorithm)
		settings := normalized(given.Settings, spec.Params)
		params = append(params, netmodel.Params{Algorithm: spec.Name, Settings: settings})
	}
	slices.SortStableFunc(params, func(a, b netmodel.Params) int { return cmp.Compare(a.Algorithm, b.Algorithm) })
	config.Params = params
	config.Algorithms = nil

	// Printing the whole of it also covers the fields that are not named above.
	return runID{network: sha256.Sum256(fmt.Appendf(nil, "%#v", config)), seed: values[seedKey].Int()}
}

func allNormalized(lists []setting.List, keys setting.Keys) []setting.List {
	var all []setting.List
	for _, list := range lists {
		all = append(all, normalized(list, keys))
	}
	return all
}

// normalized returns settings in one order and one spelling, so that 1ms equals 1000us.
func normalized(list setting.List, keys setting.Keys) setting.List {
	var sorted setting.List
	for _, given := range list {
		if key, found := keys.Find(given.Key); found {
			given = setting.Setting{Key: key.Name, Value: meaningOf(key, given.Value)}
		}
		sorted = append(sorted, given)
	}
	slices.SortStableFunc(sorted, func(a, b setting.Setting) int { return cmp.Compare(a.Key, b.Key) })
	return sorted
}

func meaningOf(key setting.Key, text string) string {
	value, err := key.Parse(text)
	switch {
	case err != nil, key.Kind == setting.Text, key.Kind == setting.Names:
		return text
	case slices.Contains(key.Words, value.Text):
		return value.Text
	default:
		return fmt.Sprint(value.Number, int64(value.Time), float64(value.Rate), value.Bool)
	}
}
