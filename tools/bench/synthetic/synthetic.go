// Package synthetic writes the large scenarios that the benchmarks run.
package synthetic

import (
	"fmt"
	"strings"
)

// WideArea is a grid of switches joined by links of 400 to 1,200 km, with
// VCs that each cross a few of them. The load per link does not depend on its size.
func WideArea(columns, rows, vcsPerSwitch int, duration string) string {
	var b strings.Builder
	fmt.Fprintf(&b, "duration = %q\n[defaults]\nicr = \"2Mbps\"\n", duration)
	name := func(x, y int) string { return fmt.Sprintf("S%d_%d", x, y) }
	for i := range columns * rows {
		x, y := i%columns, i/columns
		for _, next := range [][2]int{{x + 1, y}, {x, y + 1}} {
			if next[0] < columns && next[1] < rows {
				fmt.Fprintf(&b, "[[link]]\nfrom = %q\nto = %q\nrate = \"155Mbps\"\ndelay = \"%dms\"\n", name(x, y), name(next[0], next[1]), 2+2*(i%3))
			}
		}
	}
	// fold reflects a coordinate off the grid's edges.
	fold := func(at, size int) int { return max(at, -at) - 2*max(0, at-size+1) }
	offsets := [][2]int{{2, 1}, {-1, 2}, {-2, -1}, {1, -2}, {3, 0}, {0, 3}, {-3, 0}, {0, -3}, {1, 1}, {-1, -1}}
	for i := range columns * rows * vcsPerSwitch {
		x, y, offset := i/vcsPerSwitch%columns, i/vcsPerSwitch/columns, offsets[i%len(offsets)]
		fmt.Fprintf(&b, "[[vc]]\nname = \"v%d\"\nfrom = %q\nto = %q\n", i, name(x, y), name(fold(x+offset[0], columns), fold(y+offset[1], rows)))
	}
	return b.String()
}

// Crowd is so many VCs on one link, which they fill whatever their number.
// Their round trips differ. If scattered, so do their initial rates, and then their cells come in no pattern.
func Crowd(vcs int, scattered bool, algorithm, duration string) string {
	const groups = 10
	var b strings.Builder
	fmt.Fprintf(&b, "duration = %q\nalgorithm = %q\n[[link]]\nfrom = \"A\"\nto = \"B\"\nrate = \"2.4Gbps\"\ndelay = \"5us\"\n", duration, algorithm)
	share := 2400 / float64(vcs)
	icr := fmt.Sprintf("%gMbps", share/2)
	if scattered {
		icr = "random"
	}
	for group := range groups {
		// PCR is the fair share under none, which has no other limit.
		peak := 2 * share
		if algorithm == "none" {
			peak = share
		}
		fmt.Fprintf(&b, "[[vc]]\nname = \"g%d_\"\npath = [\"A\", \"B\"]\ncount = %d\naccess_delay = \"%dus\"\npcr = \"%gMbps\"\nicr = %q\n",
			group, vcs/groups, 5+20*group, peak, icr)
	}
	return b.String()
}
