package presets_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/abrtui/abrtui/presets"
)

func ExampleLoad() {
	scenario, err := presets.Load("gfc2",
		presets.Set("example", "algorithm=maxmin"),
		presets.At("example", "1s vc remove A1"),
	)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(scenario.Title(), "under", scenario.Algorithm())
	// Output: Generic Fairness Configuration 2 under maxmin
}

func ExampleRead() {
	_, err := presets.Read("mine.toml", strings.NewReader("[[link]]\nfrom = 'A'\nto = 'B'\nrate = 155\n"))
	fmt.Println(err)
	// Output: mine.toml:4: rate: "155" has no unit; write "155Mbps" or "155cps"
}
