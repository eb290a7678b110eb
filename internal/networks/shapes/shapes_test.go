package shapes_test

import (
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/networks/shapes"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
)

func generate(line string) (string, error) {
	words := strings.Fields(line)
	shape, err := shapes.Find(words[0])
	if err != nil {
		return "", err
	}
	return shape.Generate(words[1:])
}

func start(t *testing.T, line string) Net {
	t.Helper()
	text, err := generate(line)
	if err != nil {
		t.Fatal(err)
	}
	net := Start(t, text)
	if warnings := net.Scenario.Warnings(); len(warnings) > 0 {
		t.Errorf("%s: %v", line, warnings)
	}
	return net
}

type census struct{ switches, hosts, links int }

func censusOf(now netmodel.Snapshot) census {
	count := census{links: now.Links()}
	for _, site := range now.Sites {
		if site.IsHost {
			count.hosts++
		} else {
			count.switches++
		}
	}
	return count
}

func TestEachShapeHasItsSwitchesHostsAndLinks(t *testing.T) {
	for line, want := range map[string]census{
		"dumbbell":                             {2, 8, 9},
		"dumbbell pairs=1":                     {2, 2, 3},
		"parking-lot switches=5":               {5, 0, 4},
		"ring":                                 {8, 0, 8},
		"random":                               {12, 0, 18},
		"random switches=2":                    {2, 0, 1},
		"random switches=6 links=15":           {6, 0, 15},
		"Star hosts=3":                         {1, 3, 3},
		"leaf_spine leaves=3 spines=2 hosts=1": {5, 3, 9},
		"leaf-spine spines=1":                  {5, 16, 20},
		"fat-tree k=2":                         {5, 2, 6},
		"fat-tree k=8":                         {80, 128, 384},
	} {
		if got := censusOf(start(t, line).Snapshot()); got != want {
			t.Errorf("%s has %+v; want %+v", line, got, want)
		}
	}
}

func TestEachCoreOfAFatTreeReachesEveryPodOnce(t *testing.T) {
	now := start(t, "fat-tree k=4").Snapshot()
	neighbours := map[string]string{}
	for _, port := range now.Ports {
		neighbours[now.Switches[port.From]] += " " + now.Switches[port.To]
	}
	for name, want := range map[string]string{
		"core1": " agg1 agg3 agg5 agg7",
		"core4": " agg2 agg4 agg6 agg8",
		"agg4":  " edge3 edge4 core3 core4",
		"edge3": " agg3 agg4 h3-1 h3-2",
	} {
		if neighbours[name] != want {
			t.Errorf("%s leads to%s; want%s", name, neighbours[name], want)
		}
	}
}

func TestLongLivedVCsSettleWithinTheRun(t *testing.T) {
	for _, kind := range []string{"dumbbell", "parking-lot", "ring", "random"} {
		line := kind + " rate=5Mbps"
		net := start(t, line)
		now := net.To(net.Scenario.Duration().String()).Snapshot()
		for _, vc := range now.VCs {
			if vc.SettledAfter > now.Time/2 || vc.Bottleneck == netmodel.NoPort {
				t.Errorf("%s: %s has not settled at a bottleneck after %s", line, vc.Name, now.Time/2)
			}
		}
	}
}

func TestTheWorkloadOfADataCentreRuns(t *testing.T) {
	for _, line := range []string{"star pattern=incast", "leaf-spine pattern=permutation", "fat-tree k=4 load=30%"} {
		net := start(t, line+" sizes=5kB")
		early := net.To("50us").Snapshot().Workloads[0].Started
		// A transfer alone takes about 20 us.
		if late := net.To("400us").Snapshot().Workloads[0]; early == 0 || late.Complete < early {
			t.Errorf("%s: %d transfers started early, and %d are complete", line, early, late.Complete)
		}
	}
}

func TestTheDurationSuitsTheWork(t *testing.T) {
	for line, want := range map[string]string{
		// Ten million cell-hops, at 9 billion a second.
		"fat-tree": `duration = "1ms"`,
		// Twenty thousand transfers, at 9.4 million a second.
		"star sizes=480B":             `duration = "2ms"`,
		"fat-tree k=16":               "a transfer takes 88.4 us, so many will not finish",
		"dumbbell rate=1000Gbps":      "the VCs may need 100 ms to settle",
		"fat-tree k=4 duration=123ms": `duration = "123ms"`,
	} {
		if text, err := generate(line); !strings.Contains(text, want) {
			t.Errorf("%s lacks %q: %v\n%.300s", line, want, err, text)
		}
	}
}

func TestBadKeysAreRefused(t *testing.T) {
	for line, want := range map[string]string{
		"fattree":                    "fat-tree",
		"ring 8":                     `"8" is not KEY=VALUE; ring takes switches,`,
		"ring swiches=8":             "switches",
		"ring switches=2":            "3",
		"fat-tree k=5":               "k: 5 is odd",
		"fat-tree k=34":              "32",
		"star rate=10":               "no unit",
		"random switches=5 links=3":  "5 switches need at least 4, and have room for 10",
		"random switches=5 links=11": "have room for 10",
	} {
		_, err := generate(line)
		Fails(t, err, want)
	}
}
