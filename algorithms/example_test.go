package algorithms_test

import (
	"fmt"
	"log"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// equalSplit divides a port among its VCs, whether or not they can use their parts.
type equalSplit struct {
	abr.Base
	port        abr.Port
	utilization float64
	vcs         int
}

func (e *equalSplit) Traits() abr.Traits            { return abr.Traits{Utilization: e.utilization} }
func (e *equalSplit) SetUp(units.Time, abr.Circuit) { e.vcs++ }
func (e *equalSplit) Release(units.Time, abr.Slot)  { e.vcs-- }

func (e *equalSplit) Offer(abr.Slot) units.Rate {
	capacity := e.port.LineRate().Scale(e.utilization) - e.port.Reserved()
	return capacity / units.Rate(e.vcs)
}

func (e *equalSplit) Backward(_ units.Time, vc abr.Slot, rm *abr.RM) {
	rm.Limit(e.Offer(vc))
}

var utilizationKey = setting.Key{
	Name: "utilization", Kind: setting.Number, Default: "0.9", Min: 0.1, Max: 1,
	Help: "the part of the line to share",
}

var equalSplitSpec = abr.Spec{
	Name:    "equal-split",
	Summary: "Divides each port equally",
	Params:  setting.Keys{utilizationKey},
	New: func(port abr.Port, params setting.Values) abr.Algorithm {
		return &equalSplit{port: port, utilization: params[utilizationKey.Name].Number}
	},
}

func Example_addingAnAlgorithm() {
	scenario, err := presets.Load("playground")
	if err != nil {
		log.Fatal(err)
	}
	config := scenario.Config()
	config.Algorithms = append(config.Algorithms, equalSplitSpec)
	config.Settings = config.Settings.With(setting.Setting{Key: "algorithm", Value: "equal-split"})

	network, err := netmodel.New(config)
	if err != nil {
		log.Fatal(err)
	}
	defer network.Close()
	if err := network.Advance(units.Second); err != nil {
		fmt.Println(err)
	}
	for _, vc := range network.Snapshot().VCs {
		fmt.Printf("%s has %s of its %s\n", vc.Name, vc.Rate.Short(), vc.Target.Short())
	}
	// Output:
	// long has 30 Mbps of its 30 Mbps
	// west has 30 Mbps of its 30 Mbps
	// short has 30 Mbps of its 30 Mbps
	// east has 45 Mbps of its 52.5 Mbps
	// far has 45 Mbps of its 52.5 Mbps
}
