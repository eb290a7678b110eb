// Package history keeps a run's samples for charts, in bounded memory.
package history

import (
	"math"
	"slices"
	"sort"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	mostFrames  = 4096
	leastFrames = 128
	// valueBudget trades frames for size, so that a large network keeps fewer.
	valueBudget = 4 << 20
)

// Frame is one sample. It stands for the time since the frame before, and never changes.
type Frame struct {
	Time units.Time
	// Low and High bound the rates of the active ABR VCs; NaN if there are none.
	Low, High float32

	ids          []netmodel.VCID // of the active VCs, in order; shared until that changes
	rates        []float32       // rate and target of each
	queues, load []float32       // by port
}

// Rate returns a VC's rate and target in bit/s, or NaN if it was not active.
func (f *Frame) Rate(id netmodel.VCID) (rate, target float64) {
	if at, found := slices.BinarySearch(f.ids, id); found {
		return float64(f.rates[2*at]), float64(f.rates[2*at+1])
	}
	return math.NaN(), math.NaN()
}

// VCs lists the VCs that were active.
func (f *Frame) VCs() []netmodel.VCID { return f.ids }

// Queue returns the longest queue that a port had during the frame.
func (f *Frame) Queue(port netmodel.PortID) float64 { return float64(f.queues[port]) }

// Load returns the part of the frame that a port's line was busy.
func (f *Frame) Load(port netmodel.PortID) float64 { return float64(f.load[port]) }

// Frames are in order of time.
type Frames []Frame

// From returns the index of the first frame at or after a time.
func (fs Frames) From(t units.Time) int {
	return sort.Search(len(fs), func(i int) bool { return fs[i].Time >= t })
}

// Between returns the frames that touch a span of time.
func (fs Frames) Between(from, to units.Time) Frames {
	return fs[fs.From(from):min(len(fs), fs.From(to)+1)]
}

// Thin returns the last frame of each step of time, for when there are far more frames than columns.
func (fs Frames) Thin(step units.Time, into Frames) Frames {
	into = into[:0]
	for i := range fs {
		if i+1 == len(fs) || (fs[i].Time-1)/step != (fs[i+1].Time-1)/step {
			into = append(into, fs[i])
		}
	}
	return into
}

// Columns cuts the time after from into equal columns, and fills each with the
// highest value of the frames that touch it, so that no spike is lost. A column with none is NaN.
func (fs Frames) Columns(columns []float64, from, to units.Time, value func(*Frame) float64) {
	at, span := fs.From(from+1), float64(to-from)/float64(len(columns))
	for i := range columns {
		columns[i] = math.NaN()
		for end := from + units.Time(span*float64(i+1)); at < len(fs) && end > 0; at++ {
			if v := value(&fs[at]); v > columns[i] || math.IsNaN(columns[i]) {
				columns[i] = v
			}
			if fs[at].Time >= end {
				if fs[at].Time == end {
					at++
				}
				break
			}
		}
	}
}

// History collects frames. When it is full it merges the older ones in pairs, so the past grows coarser but never goes.
type History struct {
	frames Frames
	order  []int           // for each id of the last frame, its place in the sample
	seen   []netmodel.VCID // the last sample's active VCs, in its order
	busy   []units.Time
}

// Frames returns what has been collected. Later additions leave it untouched, so another goroutine may read it.
func (h *History) Frames() Frames { return slices.Clip(h.frames) }

// Add collects a sample.
func (h *History) Add(s *netmodel.Sample) {
	var last Frame
	if len(h.frames) > 0 {
		last = h.frames[len(h.frames)-1]
	}
	f := Frame{Time: s.Time, ids: h.sortedIDs(s, last.ids), Low: float32(math.Inf(1))}
	vcs, ports := 2*len(f.ids), len(s.Ports)
	values := make([]float32, vcs+2*ports)
	f.rates, f.queues, f.load = values[:vcs], values[vcs:vcs+ports], values[vcs+ports:]
	for i, at := range h.order {
		vc := &s.VCs[at]
		if f.rates[2*i], f.rates[2*i+1] = float32(vc.Rate), float32(vc.Target); vc.Class == netmodel.ABR && vc.Rate > 0 { // one that awaits its set-up would pull the band to zero
			f.Low, f.High = min(f.Low, float32(vc.Rate)), max(f.High, float32(vc.Rate))
		}
	}
	if f.Low > f.High {
		f.Low, f.High = float32(math.NaN()), float32(math.NaN())
	}
	if h.busy == nil {
		h.busy = make([]units.Time, ports)
	}
	for i, port := range s.Ports {
		f.queues[i], f.load[i] = float32(port.Peak), float32(port.Busy-h.busy[i])/float32(max(1, s.Time-last.Time))
		h.busy[i] = port.Busy
	}
	if len(h.frames) >= min(mostFrames, max(leastFrames, valueBudget/max(1, len(values)))) {
		h.frames = coarsen(h.frames)
	}
	h.frames = append(h.frames, f)
}

func (h *History) sortedIDs(s *netmodel.Sample, last []netmodel.VCID) []netmodel.VCID {
	same := len(s.VCs) == len(h.seen)
	h.seen = slices.Grow(h.seen[:min(len(h.seen), len(s.VCs))], len(s.VCs))[:len(s.VCs)]
	for i := range s.VCs {
		id := s.VCs[i].ID
		if !s.VCs[i].Active {
			id = -1
		}
		same, h.seen[i] = same && h.seen[i] == id, id
	}
	if same {
		return last
	}
	h.order = h.order[:0]
	for i, id := range h.seen {
		if id >= 0 {
			h.order = append(h.order, i)
		}
	}
	slices.SortFunc(h.order, func(a, b int) int { return int(h.seen[a] - h.seen[b]) })
	ids := make([]netmodel.VCID, len(h.order))
	for i, at := range h.order {
		ids[i] = h.seen[at]
	}
	return ids
}

// coarsen frees a quarter of the frames. Among the older three quarters it merges
// the pairs that are shortest for their age, so that resolution falls off evenly.
func coarsen(frames Frames) Frames {
	now, pairs := frames[len(frames)-1].Time, len(frames)*3/8
	cost := func(pair int) float64 {
		return float64(frames[2*pair+2].Time-frames[2*pair].Time) / float64(now-frames[2*pair].Time+1)
	}
	costs := make([]float64, pairs)
	for pair := range costs {
		costs[pair] = cost(pair)
	}
	slices.Sort(costs)
	limit := costs[pairs*2/3]
	merged := append(make(Frames, 0, len(frames)), frames[0])
	for pair := range pairs {
		if a, b := &frames[2*pair+1], &frames[2*pair+2]; cost(pair) <= limit {
			merged = append(merged, merge(frames[2*pair].Time, a, b))
		} else {
			merged = append(merged, *a, *b)
		}
	}
	return append(merged, frames[2*pairs+1:]...)
}

func merge(from units.Time, a, b *Frame) Frame {
	f := *b
	f.rates, f.queues, f.load = slices.Clone(b.rates), slices.Clone(b.queues), slices.Clone(b.load)
	weight := float32(a.Time-from) / float32(max(1, b.Time-from))
	for i := range f.queues {
		f.queues[i] = max(a.queues[i], b.queues[i])
		f.load[i] += weight * (a.load[i] - b.load[i])
	}
	return f
}
