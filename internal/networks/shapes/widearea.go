package shapes

import (
	"cmp"
	"fmt"
	"math/rand/v2"

	"github.com/abrtui/abrtui/internal/networks/blueprint"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// These shapes have long links, and long-lived VCs.

const (
	mostSwitches = 10_000
	mostLinks    = 50_000
	// hostDelay is that of a kilometre.
	hostDelay = 5 * units.Microsecond
)

var (
	trunkRateKey  = rateKey("rate", "155Mbps", "of each link")
	trunkDelayKey = delayKey("2ms", "of each link between switches")
	vcsKey        = countKey("vcs", 8, 1, blueprint.MostVCs, "VCs between random switches")
	trunkSeedKey  = blueprint.SeedKey("of the random choices")
)

func trunkOf(values setting.Values) cable {
	return cable{rate: values[trunkRateKey.Name].Rate, delay: values[trunkDelayKey.Name].Time}
}

func dumbbell() Shape {
	pairsKey := countKey("pairs", 4, 1, 1000, "senders, each with a receiver")
	return Shape{
		Name:    "dumbbell",
		Summary: "pairs of hosts, whose VCs share one link",
		Keys:    setting.Keys{pairsKey, trunkRateKey, trunkDelayKey, durationKey},
		build: func(s *blueprint.Scenario, values setting.Values) error {
			pairs, trunk := values[pairsKey.Name].Int(), trunkOf(values)
			s.Title = fmt.Sprintf("A dumbbell with %d hosts", 2*pairs)
			left, right := s.AddSwitch("left"), s.AddSwitch("right")
			trunk.join(s, left, right)
			addHosts(s, blueprint.Hosts{Name: "s", Count: pairs, Switch: left, Rate: trunk.rate, Delay: hostDelay})
			addHosts(s, blueprint.Hosts{Name: "r", Count: pairs, Switch: right, Rate: trunk.rate, Delay: hostDelay})
			for n := 1; n <= pairs; n++ {
				vc := blueprint.VC{Name: numbered("vc", n), From: numbered("s", n), To: numbered("r", n)}
				s.VCs = append(s.VCs, vc)
			}
			s.RunUntilSettled(left, right, pairs)
			return nil
		},
	}
}

func parkingLot() Shape {
	switchesKey := countKey("switches", 4, 2, 1000, "in the chain")
	return Shape{
		Name:    "parking-lot",
		Summary: "a chain, with a VC from each switch to the last",
		Keys:    setting.Keys{switchesKey, trunkRateKey, trunkDelayKey, durationKey},
		build: func(s *blueprint.Scenario, values setting.Values) error {
			chain := addSwitches(s, "SW", values[switchesKey.Name].Int())
			s.Title = fmt.Sprintf("A parking lot of %d switches", len(chain))
			last := chain[len(chain)-1]
			for i, id := range chain[:len(chain)-1] {
				trunkOf(values).join(s, id, chain[i+1])
				vc := blueprint.VC{Name: numbered("vc", i+1), From: s.Switches[id].Name, To: s.Switches[last].Name}
				s.VCs = append(s.VCs, vc)
			}
			s.RunUntilSettled(chain[0], last, len(s.VCs))
			return nil
		},
	}
}

func ring() Shape {
	switchesKey := countKey("switches", 8, 3, mostSwitches, "in the ring")
	return Shape{
		Name:    "ring",
		Summary: "a ring of switches, with VCs between random ones",
		Keys:    setting.Keys{switchesKey, vcsKey, trunkRateKey, trunkDelayKey, trunkSeedKey, durationKey},
		build: func(s *blueprint.Scenario, values setting.Values) error {
			ids := addSwitches(s, "SW", values[switchesKey.Name].Int())
			s.Title = fmt.Sprintf("A ring of %d switches", len(ids))
			for i, id := range ids {
				trunkOf(values).join(s, id, ids[(i+1)%len(ids)])
			}
			s.AddTraffic(values[vcsKey.Name].Int(), values[trunkSeedKey.Name].Int())
			return nil
		},
	}
}

func random() Shape {
	switchesKey := countKey("switches", 12, 2, mostSwitches, "in the network")
	linksKey := setting.Key{
		Name: "links", Kind: setting.Integer, Min: 1, Max: mostLinks,
		Help: "if not given, three for every two switches",
	}
	return Shape{
		Name:    "random",
		Summary: "a connected random graph, with VCs between random switches",
		Keys:    setting.Keys{switchesKey, linksKey, vcsKey, trunkRateKey, trunkDelayKey, trunkSeedKey, durationKey},
		build: func(s *blueprint.Scenario, values setting.Values) error {
			switches, seed := values[switchesKey.Name].Int(), values[trunkSeedKey.Name].Int()
			fewest, most := switches-1, switches*(switches-1)/2
			links := cmp.Or(values[linksKey.Name].Int(), min(switches*3/2, most))
			if links < fewest || links > most {
				return fmt.Errorf("links: %d switches need at least %d, and have room for %d", switches, fewest, most)
			}
			s.Title = fmt.Sprintf("A random network of %d switches", switches)
			joinAtRandom(s, addSwitches(s, "SW", switches), links, trunkOf(values), seed)
			s.AddTraffic(values[vcsKey.Name].Int(), seed)
			return nil
		},
	}
}

// joinAtRandom starts with a tree, so that the network is connected. No two of its links are parallel.
func joinAtRandom(s *blueprint.Scenario, ids []blueprint.SwitchID, links int, trunk cable, seed int) {
	dice := rand.New(rand.NewPCG(uint64(seed), 1))
	isJoined := map[[2]int]bool{}
	join := func(a, b int) {
		if pair := [...]int{min(a, b), max(a, b)}; a != b && !isJoined[pair] {
			isJoined[pair] = true
			trunk.join(s, ids[pair[0]], ids[pair[1]])
		}
	}
	for i := 1; i < len(ids); i++ {
		join(dice.IntN(i), i)
	}
	for len(s.Links) < links {
		join(dice.IntN(len(ids)), dice.IntN(len(ids)))
	}
}
