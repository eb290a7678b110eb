package topology

import (
	"math"
	"slices"

	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/scene"
)

// gauge is what the view shows of one port, at the present or at the time cursor.
type gauge struct {
	// load is the part of the time that the port is busy.
	load  float64
	wire  traffic
	queue int
	down  bool
	// losing is true if it has lost cells in the last second or two on screen. History does not record that.
	losing bool
}

// traffic is what moves along a wire in one direction. That of a link includes its virtual paths'.
type traffic struct {
	// load is the part of the wire's rate that is in use, and priority the part that CBR and VBR take.
	load, priority float64
	hasData        bool
}

// include adds the traffic of a port that has some part of the wire's rate.
func (t *traffic) include(other traffic, part float64) {
	t.load += part * other.load
	t.priority += part * other.priority
	t.hasData = t.hasData || other.hasData
}

// gauges holds the gauges of the ports that are drawn, and the scale that their bars share.
type gauges struct {
	byPort map[netmodel.PortID]gauge
	scale  queueScale
	// busySwitches has the indexes of those that send or receive.
	busySwitches map[int]bool
	// These say whether any port has need of a symbol.
	anyPriority, anyDown, anyLosing bool
}

// readGauges reads the ports of some links, and those of all virtual paths.
func readGauges(s *scene.Scene, links []netmodel.PortID) gauges {
	links = slices.Clip(links)
	for _, vp := range s.Now.VPs {
		links = append(links, vp.Route...)
	}
	frame := s.Timeline.FrameAtCursor(s.History)
	priorityRates := priorityRates(s.Now, frame)
	all := gauges{byPort: make(map[netmodel.PortID]gauge, 2*len(links)), busySwitches: map[int]bool{}}
	longest := recentLongestQueue(s, links)
	buffer := 0
	for _, link := range links {
		for _, id := range [...]netmodel.PortID{link, link.Reverse()} {
			g := readGauge(s, frame, id)
			priority := min(partOf(units.Rate(priorityRates[id]), s.Now.Ports[id].Rate), g.load)
			g.wire = traffic{load: g.load, priority: priority, hasData: s.Now.Ports[id].Used}
			all.add(id, &s.Now.Ports[id], g)
			longest = max(longest, float64(g.queue))
			buffer = max(buffer, s.Now.Ports[id].Buffer)
		}
	}
	all.scale = newQueueScale(longest, buffer, s.Timeline.LogQueues)
	return all
}

func (all *gauges) add(id netmodel.PortID, port *netmodel.PortState, g gauge) {
	all.byPort[id] = g
	if isShared(port) {
		all.shareWire(id, port)
	}
	all.anyPriority = all.anyPriority || g.wire.priority > 0
	all.anyDown = all.anyDown || g.down
	all.anyLosing = all.anyLosing || g.losing
	if g.load > 0 {
		all.busySwitches[port.From] = true
		all.busySwitches[port.To] = true
	}
}

// isShared reports whether a port's link has virtual paths. Under a trace its two rates differ for another reason.
func isShared(port *netmodel.PortState) bool {
	return port.VP != "" || port.Rate != port.LinkRate && port.Trace == ""
}

// partOf allows for a link whose rate is zero.
func partOf(rate, whole units.Rate) float64 {
	if whole == 0 {
		return 0
	}
	return float64(rate / whole)
}

// shareWire counts a port's traffic on its link's wire, by its part of the link. The link's own port must come first.
func (all *gauges) shareWire(id netmodel.PortID, port *netmodel.PortState) {
	own := all.byPort[id].wire
	carrier := all.byPort[port.Carrier]
	if id == port.Carrier {
		carrier.wire = traffic{}
	}
	carrier.wire.include(own, partOf(port.Rate, port.LinkRate))
	all.byPort[port.Carrier] = carrier
}

// readGauge reads a frame of history, or the present if that is nil.
func readGauge(s *scene.Scene, frame *history.Frame, id netmodel.PortID) gauge {
	port := &s.Now.Ports[id]
	g := gauge{load: s.RecentLoad(id), queue: port.Queue, down: port.Down}
	if frame != nil {
		g.queue = int(frame.Queue(id))
		// History does not record when a link was down, but one that was sending was up.
		g.down = port.Down && frame.Load(id)+frame.Load(id.Reverse()) == 0
	} else {
		g.losing = port.Dropped > droppedEarlier(s, id)
	}
	if g.down {
		g.load = 0
	}
	return g
}

func droppedEarlier(s *scene.Scene, id netmodel.PortID) int64 {
	if s.Earlier == nil || len(s.Earlier.Ports) == 0 {
		return 0
	}
	return s.Earlier.Ports[id].Dropped
}

// priorityRates sums the rates of the CBR and VBR VCs through each port, in bit/s.
func priorityRates(now *netmodel.Snapshot, frame *history.Frame) map[netmodel.PortID]float64 {
	rates := map[netmodel.PortID]float64{}
	for i := range now.VCs {
		vc := &now.VCs[i]
		if vc.Class == netmodel.ABR || vc.Class == netmodel.UBR {
			continue
		}
		if rate, active := rateOf(vc, frame); active {
			for _, id := range vc.Route {
				rates[id] += float64(rate)
			}
		}
	}
	return rates
}

// rateOf returns a VC's rate, and whether its source is on, in a frame of history or at the present if that is nil.
func rateOf(vc *netmodel.VCState, frame *history.Frame) (rate units.Rate, active bool) {
	if frame == nil {
		return vc.Rate, vc.Active
	}
	past, _ := frame.Rate(vc.ID)
	if math.IsNaN(past) {
		return 0, false
	}
	return units.Rate(past), true
}

// recentLongestQueue samples a quarter of a chart of the past. The samples are at fixed times, so that the scale
// does not flicker as they slide past a peak.
func recentLongestQueue(s *scene.Scene, links []netmodel.PortID) float64 {
	const samples = 32
	step := max(1, s.Timeline.Span/(4*samples))
	last := shownTime(s) / step * step
	longest := 0.0
	for at := max(0, last-samples*step); at <= last; at += step {
		if i := s.History.From(at); i < len(s.History) {
			frame := &s.History[i]
			for _, link := range links {
				longest = max(longest, frame.Queue(link), frame.Queue(link.Reverse()))
			}
		}
	}
	return longest
}

// shownTime is that of the cursor, or else the present.
func shownTime(s *scene.Scene) units.Time {
	if cursor, pointing := s.Timeline.Cursor(); pointing {
		return cursor
	}
	return s.Now.Time
}
