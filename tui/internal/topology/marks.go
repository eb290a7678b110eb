package topology

import (
	"cmp"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// mark is a switch or a host in a single character.
type mark struct {
	symbol rune
	style  canvas.Style
}

// calmMarks are those of a node that has no trouble to show.
type calmMarks struct{ idle, busy mark }

const litMark = '◉'

var (
	hostMarks   = calmMarks{idle: mark{'·', canvas.Muted}, busy: mark{'•', trafficStyle}}
	switchMarks = calmMarks{idle: mark{'○', canvas.Muted}, busy: mark{'○', canvas.Plain}}
)

// markOf shows the worst of some ports: loss, a queue, or that all are down.
func (r *reading) markOf(ports []netmodel.PortID, calm calmMarks, isLit bool) mark {
	var worst gauge
	worst.down = len(ports) > 0
	for _, id := range ports {
		g := r.gauges.byPort[id]
		worst.down = worst.down && g.down
		worst.losing = worst.losing || g.losing
		worst.queue = max(worst.queue, g.queue)
		worst.load = max(worst.load, g.load)
	}
	column, hasQueue := r.gauges.scale.column(worst.queue, r.surface.Glyphs)
	switch {
	case worst.down:
		return mark{downMark, alarmStyle}
	case worst.losing:
		return mark{lossMark, alarmStyle}
	case hasQueue && isLit:
		return mark{column, r.lit.style}
	case hasQueue:
		return mark{column, columnStyle}
	case isLit:
		return mark{litMark, r.lit.style}
	case worst.load > 0:
		return calm.busy
	}
	return calm.idle
}

// gravest returns the one of some ports that most needs to be seen.
func (r *reading) gravest(ports []netmodel.PortID) netmodel.PortID {
	return slices.MaxFunc(ports, func(a, b netmodel.PortID) int {
		g, h := r.gauges.byPort[a], r.gauges.byPort[b]
		return cmp.Or(compareBools(g.losing, h.losing), cmp.Compare(g.queue, h.queue), cmp.Compare(g.load, h.load),
			compareBools(h.down, g.down))
	})
}

// compareBools puts false before true.
func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}
