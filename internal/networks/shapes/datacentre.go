package shapes

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/abrtui/abrtui/internal/networks/blueprint"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// These shapes have short links, and hosts that exchange finite transfers.

var (
	hostRateKey  = rateKey("rate", "10Gbps", "of each link")
	rackDelayKey = delayKey("1us", "of each link")
	loadKey      = setting.Key{
		Name: "load", Kind: setting.Number, Default: "50%", Min: 0.001, Max: 1,
		Help: "the part of the hosts' links that transfers ask for",
	}
	sizesKey = setting.Key{
		Name: "sizes", Kind: setting.Text, Default: "100kB",
		Help: "of transfers: one size, or a CDF file, which is looked for beside the scenario",
	}
	patternKey = setting.Key{
		Name: "pattern", Kind: setting.Word, Default: "random", Words: []string{"random", "permutation", "incast"},
		Help: "who sends to whom",
	}
	workloadSeedKey = blueprint.SeedKey("of the transfers and their paths")
	workloadKeys    = setting.Keys{loadKey, sizesKey, patternKey, workloadSeedKey, durationKey}
)

func rackCableOf(values setting.Values) cable {
	return cable{rate: values[hostRateKey.Name].Rate, delay: values[rackDelayKey.Name].Time}
}

func star() Shape {
	hostsKey := countKey("hosts", 8, 2, 1000, "at the switch")
	return Shape{
		Name:    "star",
		Summary: "hosts around one switch, with a workload",
		Keys:    slices.Concat(setting.Keys{hostsKey, hostRateKey, rackDelayKey}, workloadKeys),
		build: func(s *blueprint.Scenario, values setting.Values) error {
			hosts, wire := values[hostsKey.Name].Int(), rackCableOf(values)
			s.Title = fmt.Sprintf("A star of %d hosts", hosts)
			centre := s.AddSwitch("SW1")
			addHosts(s, blueprint.Hosts{Name: "h", Count: hosts, Switch: centre, Rate: wire.rate, Delay: wire.delay})
			addWorkload(s, values, 2)
			return nil
		},
	}
}

func leafSpine() Shape {
	leavesKey := countKey("leaves", 4, 2, 128, "switches with hosts")
	spinesKey := countKey("spines", 2, 1, 64, "switches that each have a link to every leaf")
	hostsKey := countKey("hosts", 4, 1, 64, "at each leaf")
	edgeRateKey := rateKey(hostRateKey.Name, hostRateKey.Default, "of each host's link")
	spineRateKey := rateKey("spine_rate", "", "of each link to a spine; if not given, four times rate")
	own := setting.Keys{leavesKey, spinesKey, hostsKey, edgeRateKey, spineRateKey, rackDelayKey}
	return Shape{
		Name:    "leaf-spine",
		Summary: "two tiers of switches, with ECMP and a workload",
		Keys:    slices.Concat(own, workloadKeys),
		build: func(s *blueprint.Scenario, values setting.Values) error {
			leaves := addSwitches(s, "leaf", values[leavesKey.Name].Int())
			spines := addSwitches(s, "spine", values[spinesKey.Name].Int())
			hosts, wire := values[hostsKey.Name].Int(), rackCableOf(values)
			s.Title = fmt.Sprintf("A leaf-spine with %d hosts", len(leaves)*hosts)
			s.ECMP = len(spines) > 1
			uplink := wire
			uplink.rate = cmp.Or(values[spineRateKey.Name].Rate, min(4*wire.rate, units.MaxRate))
			uplink.joinAll(s, leaves, spines)
			addRacks(s, leaves, hosts, wire)
			addWorkload(s, values, 4)
			return nil
		},
	}
}

func fatTree() Shape {
	kKey := countKey("k", 8, 2, 32, "ports of each switch, an even number; there are k^3/4 hosts")
	return Shape{
		Name:    "fat-tree",
		Summary: "three tiers of switches in k pods, with ECMP and a workload",
		Keys:    slices.Concat(setting.Keys{kKey, hostRateKey, rackDelayKey}, workloadKeys),
		build: func(s *blueprint.Scenario, values setting.Values) error {
			k, wire := values[kKey.Name].Int(), rackCableOf(values)
			if k%2 != 0 {
				return fmt.Errorf("k: %d is odd, but half of a switch's ports lead up and half down", k)
			}
			half := k / 2
			s.Title = fmt.Sprintf("A fat-tree with %d hosts", k*half*half)
			s.ECMP = half > 1
			edges := addSwitches(s, "edge", k*half)
			aggregations := addSwitches(s, "agg", k*half)
			cores := addSwitches(s, "core", half*half)
			// group returns the switches of a pod, or the cores that the same switch of every pod leads to.
			group := func(ids []blueprint.SwitchID, n int) []blueprint.SwitchID { return ids[n*half:][:half] }
			for pod := range k {
				wire.joinAll(s, group(edges, pod), group(aggregations, pod))
			}
			for i := range aggregations {
				wire.joinAll(s, aggregations[i:i+1], group(cores, i%half))
			}
			addRacks(s, edges, half, wire)
			addWorkload(s, values, 6)
			return nil
		},
	}
}

// addRacks gives each switch its hosts. The second host of the third switch is h3-2.
func addRacks(s *blueprint.Scenario, switches []blueprint.SwitchID, hosts int, wire cable) {
	for i, id := range switches {
		name := numbered("h", i+1) + "-"
		addHosts(s, blueprint.Hosts{Name: name, Count: hosts, Switch: id, Rate: wire.rate, Delay: wire.delay})
	}
}

// addWorkload has all hosts send. The longest path between two of them has so many links.
func addWorkload(s *blueprint.Scenario, values setting.Values, links int) {
	s.Workload = &blueprint.Workload{
		Name: "flow", From: "h*", To: "h*",
		Sizes:   values[sizesKey.Name].Text,
		Load:    values[loadKey.Name].Number,
		Pattern: values[patternKey.Name].Text,
		Seed:    values[workloadSeedKey.Name].Int(),
	}
	if s.Duration == 0 {
		s.RunWorkloadBriefly(links)
	}
}
