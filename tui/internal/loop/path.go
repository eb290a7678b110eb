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
	// hostPortOffset is from a named host's wall to the middle of its queue, which stands against that wall.
	hostPortOffset = 4
)

// path is where the nodes lie across the screen. Switches that do not fit are folded away.
type path struct {
	// shown lists the nodes that are drawn, in order, with both hosts.
	shown []int
	// left is the column of the source's right wall. Each link takes pitch columns.
	left, pitch            int
	sourceWidth, destWidth int
	ends                   ends
}

// inView is what must not be folded away.
type inView struct {
	// bottleneck is a node, or 0.
	bottleneck int
	link       int
	// moving is true if the link changes as a cell goes round. The picture then turns by pages.
	moving bool
}

func layOut(area canvas.Rect, e ends, keep inView) path {
	p := path{sourceWidth: narrowSource, destWidth: narrowDest, ends: e}
	hostPorts := 0
	for _, isHost := range []bool{e.fromHost, e.toHost} {
		if isHost {
			hostPorts++
		}
	}
	if (area.W-wideSource-wideDest-p.offset())/(e.links-hostPorts) >= roomyPitch {
		p.sourceWidth = wideSource
		p.destWidth = wideDest
		area = area.Inset(1, 0)
	}
	between := area.W - p.sourceWidth - p.destWidth + 1 - p.offset()
	p.shown = chooseNodes(e, max(leastSwitches, between/leastPitch-1), keep)
	gaps := len(p.shown) - 1 - hostPorts
	p.pitch = max(2, between/gaps)
	p.left = area.X + p.sourceWidth - 1 + max(0, between-gaps*p.pitch)/2
	return p
}

// chooseNodes picks the hosts, their ports, and at most so many switches.
func chooseNodes(e ends, room int, keep inView) []int {
	lowest, highest := 1, e.links-1
	nodes := []int{0, keep.bottleneck, e.links}
	if e.fromHost {
		nodes = append(nodes, lowest)
		lowest++
	}
	if e.toHost {
		nodes = append(nodes, highest)
		highest--
	}
	run := min(highest-lowest+1, room)
	first := keep.firstOf(run, lowest, highest)
	if keep.bottleneck >= lowest && (keep.bottleneck < first || keep.bottleneck >= first+run) {
		run--
		first = keep.firstOf(run, lowest, highest)
	}
	for node := first; node < first+run; node++ {
		nodes = append(nodes, node)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// firstOf returns the first of a run of switches that holds the link. Two pages share a switch.
func (v inView) firstOf(run, lowest, highest int) int {
	first := v.link - (run-1)/2
	if v.moving {
		stride := max(1, run-1)
		first = lowest + max(0, v.link-lowest)/stride*stride
	}
	return min(max(first, lowest), highest-run+1)
}

// linkWidth is the columns of a lane between two nodes.
func (p *path) linkWidth() int { return p.pitch - 1 }

// x returns the column of the place-th node that is shown.
// The port of a destination's host lies in its wall.
func (p *path) x(place int) int {
	if p.ends.toHost {
		place = min(place, len(p.shown)-2)
	}
	if p.ends.fromHost && place > 0 {
		return p.left + p.offset() + (place-1)*p.pitch
	}
	return p.left + place*p.pitch
}

// offset is the columns that the port of the source's host takes before the first link.
func (p *path) offset() int {
	if p.ends.fromHost {
		return hostPortOffset
	}
	return 0
}

// isInside reports whether the gap after the place-th node lies within a named host.
func (p *path) isInside(place int) bool { return p.ends.isInside(p.shown[place]) }

// right is the column of the destination's left wall.
func (p *path) right() int { return p.x(len(p.shown) - 1) }

// folded counts the switches that are hidden after the place-th node.
func (p *path) folded(place int) int { return p.shown[place+1] - p.shown[place] - 1 }

// placeOfLink returns the place of the node at the start of a link, and false if the link is not drawn.
func (p *path) placeOfLink(link int) (place int, shown bool) {
	place, shown = slices.BinarySearch(p.shown, link)
	return place, shown && place+1 < len(p.shown) && p.folded(place) == 0 && !p.isInside(place)
}
