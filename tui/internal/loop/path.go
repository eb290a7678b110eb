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

// inView is what must not be folded away.
type inView struct {
	// bottleneck is a node, or 0.
	bottleneck int
	link       int
	// moving is true if the link changes as a cell goes round. The picture then turns by pages.
	moving bool
}

func layOut(area canvas.Rect, links int, keep inView) path {
	p := path{sourceWidth: narrowSource, destWidth: narrowDest}
	if (area.W-wideSource-wideDest)/links >= roomyPitch {
		p.sourceWidth = wideSource
		p.destWidth = wideDest
		area = area.Inset(1, 0)
	}
	between := area.W - p.sourceWidth - p.destWidth + 1
	p.shown = chooseNodes(links, max(leastSwitches, between/leastPitch-1), keep)
	gaps := len(p.shown) - 1
	p.pitch = max(2, between/gaps)
	p.left = area.X + p.sourceWidth - 1 + max(0, between-gaps*p.pitch)/2
	return p
}

// chooseNodes picks the hosts and at most so many switches.
func chooseNodes(links, room int, keep inView) []int {
	switches := links - 1
	run := min(switches, room)
	first := keep.firstOf(run, switches)
	if keep.bottleneck != 0 && (keep.bottleneck < first || keep.bottleneck >= first+run) {
		run--
		first = keep.firstOf(run, switches)
	}
	nodes := []int{0, keep.bottleneck, links}
	for node := first; node < first+run; node++ {
		nodes = append(nodes, node)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// firstOf returns the first of a run of switches that holds the link. Two pages share a switch.
func (v inView) firstOf(run, switches int) int {
	first := v.link - (run-1)/2
	if v.moving {
		stride := max(1, run-1)
		first = 1 + max(0, v.link-1)/stride*stride
	}
	return min(max(first, 1), switches-run+1)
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
