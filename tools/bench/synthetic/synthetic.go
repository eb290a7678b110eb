// Package synthetic writes the large scenarios that the benchmarks run.
package synthetic

import (
	"fmt"
	"strings"
)

// point is a switch's place in a grid, or a step between two places.
type point struct{ x, y int }

func (p point) plus(step point) point {
	return point{p.x + step.x, p.y + step.y}
}

func (p point) switchName() string {
	return fmt.Sprintf("S%d_%d", p.x, p.y)
}

type grid struct{ columns, rows int }

// at numbers the switches row by row.
func (g grid) at(index int) point {
	return point{index % g.columns, index / g.columns}
}

func (g grid) has(p point) bool {
	return 0 <= p.x && p.x < g.columns && 0 <= p.y && p.y < g.rows
}

// mirror reflects a point that is past an edge back inside.
func (g grid) mirror(p point) point {
	return point{mirror(p.x, g.columns), mirror(p.y, g.rows)}
}

func mirror(at, size int) int {
	last := size - 1
	switch {
	case at < 0:
		return -at
	case at > last:
		return last - (at - last)
	default:
		return at
	}
}

var (
	linkSteps  = []point{{1, 0}, {0, 1}}
	linkDelays = []string{"2ms", "4ms", "6ms"}
	// vcSteps lead from a VC's first switch to its last. They balance, so that every direction has the same load.
	vcSteps = []point{{2, 1}, {-1, 2}, {-2, -1}, {1, -2}, {3, 0}, {0, 3}, {-3, 0}, {0, -3}, {1, 1}, {-1, -1}}
)

const (
	wideAreaHead = `duration = %q
[defaults]
icr = "2Mbps"
`
	wideAreaLink = `[[link]]
from = %q
to = %q
rate = "155Mbps"
delay = %q
`
	wideAreaVC = `[[vc]]
name = "v%d"
from = %q
to = %q
`
)

// WideArea is a grid of switches joined by links of 400 to 1,200 km, with
// VCs that each cross a few of them. The load per link does not depend on its size.
func WideArea(columns, rows, vcsPerSwitch int, duration string) string {
	g := grid{columns: columns, rows: rows}
	switches := columns * rows

	var text strings.Builder
	fmt.Fprintf(&text, wideAreaHead, duration)
	for i := range switches {
		from := g.at(i)
		for _, step := range linkSteps {
			if to := from.plus(step); g.has(to) {
				fmt.Fprintf(&text, wideAreaLink, from.switchName(), to.switchName(), linkDelays[i%len(linkDelays)])
			}
		}
	}
	for i := range switches * vcsPerSwitch {
		from := g.at(i / vcsPerSwitch)
		to := g.mirror(from.plus(vcSteps[i%len(vcSteps)]))
		fmt.Fprintf(&text, wideAreaVC, i, from.switchName(), to.switchName())
	}
	return text.String()
}

const (
	crowdHead = `duration = %q
algorithm = %q
[[link]]
from = "A"
to = "B"
rate = "2.4Gbps"
delay = "5us"
`
	crowdGroup = `[[vc]]
name = "g%d_"
path = ["A", "B"]
count = %d
access_delay = "%dus"
pcr = "%gMbps"
icr = %q
`
	crowdLinkMbps = 2400
	// The groups' access delays, in microseconds, start at crowdFirstDelay and rise by crowdDelayStep.
	crowdGroups     = 10
	crowdFirstDelay = 5
	crowdDelayStep  = 20
)

// Crowd is so many VCs on one link, which they fill whatever their number.
// Their round trips differ. If scattered, so do their initial rates, and then their cells come in no pattern.
func Crowd(vcs int, scattered bool, algorithm, duration string) string {
	shareMbps := crowdLinkMbps / float64(vcs)
	icr := fmt.Sprintf("%gMbps", shareMbps/2)
	if scattered {
		icr = "random"
	}
	peakMbps := 2 * shareMbps
	if algorithm == "none" {
		// Nothing but its PCR holds a VC to its share.
		peakMbps = shareMbps
	}

	var text strings.Builder
	fmt.Fprintf(&text, crowdHead, duration, algorithm)
	for group := range crowdGroups {
		delay := crowdFirstDelay + crowdDelayStep*group
		fmt.Fprintf(&text, crowdGroup, group, vcs/crowdGroups, delay, peakMbps, icr)
	}
	return text.String()
}
