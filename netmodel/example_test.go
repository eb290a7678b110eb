package netmodel_test

import (
	"fmt"
	"log"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// A Config takes the keys and values of a scenario file, as text.
func Example() {
	network, err := netmodel.New(netmodel.Config{
		Algorithms: algorithms.All(),
		Settings:   setting.Pairs("algorithm", "maxmin"),
		Links:      []setting.List{setting.Pairs("from", "A", "to", "B", "rate", "100Mbps")},
		VCs:        []setting.List{setting.Pairs("name", "vc", "path", "A,B", "count", "2")},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer network.Close()

	burst, _ := command.Parse("cbr burst A:B rate=40% for=1s")
	fmt.Println(network.Advance(10*units.Millisecond), network.Snapshot().VCs[0].Rate)
	fmt.Println(network.Apply(burst))
	fmt.Println(network.Advance(20*units.Millisecond), network.Snapshot().VCs[0].Rate)
	// Output:
	// <nil> 50Mbps
	// <nil>
	// <nil> 30Mbps
}
