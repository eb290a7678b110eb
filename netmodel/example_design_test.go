package netmodel_test

import (
	"fmt"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/units"
)

func ExampleDesign() {
	design := netmodel.Design{
		Algorithms: algorithms.All(),
		Algorithm:  "maxmin",
		Links: []netmodel.Link{
			{From: "A", To: "B", Rate: 100 * units.Mbps, Delay: new(units.Millisecond)},
			{From: "B", To: "C", Rate: 30 * units.Mbps},
		},
		VCs: []netmodel.VC{
			{Name: "long", From: "A", To: "C"},
			{Name: "short", From: "A", To: "B", Contract: netmodel.Contract{MCR: netmodel.Exactly(40 * units.Mbps)}},
		},
		Events: []command.Event{
			{At: 50 * units.Millisecond, Command: netmodel.Burst("A:B", netmodel.Percent(50), units.Second)},
		},
	}
	network, err := netmodel.New(design.Config())
	if err != nil {
		fmt.Println(err)
		return
	}
	defer network.Close()

	for _, until := range []units.Time{40 * units.Millisecond, 100 * units.Millisecond} {
		if err := network.Advance(until); err != nil {
			fmt.Println(err)
			return
		}
		for _, vc := range network.Snapshot().VCs {
			fmt.Printf("%s: %s sends %s\n", until, vc.Name, vc.Rate.Short())
		}
	}
	// Output:
	// 40ms: long sends 30 Mbps
	// 40ms: short sends 70 Mbps
	// 100ms: long sends 10 Mbps
	// 100ms: short sends 40 Mbps
	// 100ms: burst1 sends 50 Mbps
}
