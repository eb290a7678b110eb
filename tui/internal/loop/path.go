package loop

import (
	"slices"

	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// These are in columns.
const (
	// leastPitch is the least from one node to the next.
	leastPitch = 8
	// The hosts' boxes are wider if the pitch can still be roomyPitch.
	roomyPitch               = 14
	narrowSource, wideSource = 8, 14
	narrowDest, wideDest     = 6, 8
	// leastSwitches is how many are shown in any window: the bottleneck, and both ends of the followed cell's link.
	leastSwitches = 3
)

// path is where the nodes lie across the screen. Switches that do not fit are folded away.
type path struct {
	// shown lists the nodes that are drawn, in order, with both hosts.
	shown []int
	// left is the column of the source's right wall. Each further node is pitch columns on.
	left, pitch            int
	sourceWidth, destWidth int
}

// layOut keeps in view the bottleneck, if it is not 0, and both ends of one link.
func layOut(area canvas.Rect, links, bottleneck, link int) path {
	p := path{sourceWidth: narrowSource, destWidth: narrowDest}
	if (area.W-wideSource-wideDest)/links >= roomyPitch {
		p.sourceWidth = wideSource
		p.destWidth = wideDest
		area = area.Inset(1, 0)
	}
	between := area.W - p.sourceWidth - p.destWidth + 1
	p.shown = chooseNodes(links, max(leastSwitches, between/leastPitch-1), bottleneck, link)
	gaps := len(p.shown) - 1
	p.pitch = max(2, between/gaps)
	p.left = area.X + p.sourceWidth - 1 + max(0, between-gaps*p.pitch)/2
	return p
}

// chooseNodes picks the hosts and at most so many switches. Those round the link change a page at a time.
func chooseNodes(links, room, bottleneck, link int) []int {
	switches := links - 1
	run := min(switches, room)
	first := pageStart(switches, run, link)
	if bottleneck != 0 && (bottleneck < first || bottleneck >= first+run) {
		run--
		first = pageStart(switches, run, link)
	}
	nodes := []int{0, bottleneck, links}
	for node := first; node < first+run; node++ {
		nodes = append(nodes, node)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// pageStart returns the first of a run of switches that holds a link. Two pages share a switch.
func pageStart(switches, run, link int) int {
	stride := max(1, run-1)
	first := 1 + max(0, link-1)/stride*stride
	return min(first, switches-run+1)
}

// linkWidth is the columns of a lane between two nodes.
func (p *path) linkWidth() int { return p.pitch - 1 }

// x returns the column of the place-th node that is shown.
func (p *path) x(place int) int { return p.left + place*p.pitch }

// right is the column of the destination's left wall.
func (p *path) right() int { return p.x(len(p.shown) - 1) }

// folded counts the switches that are hidden after the place-th node.
func (p *path) folded(place int) int { return p.shown[place+1] - p.shown[place] - 1 }

// placeOfLink returns the place of the node at the start of a link, and false if the link is folded away.
func (p *path) placeOfLink(link int) (place int, shown bool) {
	place, shown = slices.BinarySearch(p.shown, link)
	return place, shown && place+1 < len(p.shown) && p.folded(place) == 0
}
