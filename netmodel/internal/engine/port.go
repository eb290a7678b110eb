package engine

import (
	"math/rand/v2"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Port is a switch's output toward another switch. It holds no timer per
// cell: it drains up to "now" whenever someone needs it to.
type Port struct {
	due         units.Time // the earlier of timer and the next departure
	free        units.Time // when the line has sent its present cell
	waiting     int
	roomy       int // below this queue no discard rule can act
	pace        pace
	out         outlet
	lastArrival units.Time
	algorithm   abr.Algorithm
	traits      abr.Traits
	watched     bool // every departure needs a closer look
	down        bool

	queueSince units.Time
	queueArea  float64 // cell-picoseconds
	recentPeak int
	idle       units.Time // before the last busy period
	sent       [spec.Classes]int64
	timer      units.Time
	buffer     buffer

	hops    hopTable
	config  spec.Port
	peak    int // before recentPeak was last taken
	dropped int64
	random  *rand.Rand
	tap     func(Tapped)
	members
	notification abr.RM // scratch, so that making one allocates nothing

	lane   lane
	fabric *Fabric
	name   string
	from   int
	delay  units.Time
}

// Tapped is a cell starting onto a line.
type Tapped struct {
	Time                          units.Time
	VC                            int
	RM                            *abr.RM
	MCR                           units.Rate
	Backward, EFCI, CLP, FrameEnd bool
}

func newPort(f *Fabric, trunk spec.Trunk) *Port {
	p := &Port{
		due: units.Never, timer: units.Never, algorithm: abr.Base{}, random: Stream(f.seed, "port "+trunk.Name),
		fabric: f, name: trunk.Name, from: trunk.From, delay: trunk.Delay,
	}
	p.lane = lane{out: &p.out, in: &inlet{node: f.topology.Switches[trunk.To]}, sender: p}
	p.out.wire = &p.lane.in.wire
	p.Configure(trunk.Port)
	return p
}

func (p *Port) nodeName() string {
	return "switch " + p.fabric.topology.Switches[p.from] + ", port " + p.name + ","
}

// advance runs the timer and the departures through a time. A departure comes
// before an arrival of the same instant, so it makes no difference who asks first.
func (p *Port) advance(through units.Time) {
	for p.due <= through {
		if now := p.due; now == p.timer {
			p.timer = units.Never
			p.algorithm.Timer(now)
		} else {
			p.noteQueue(now, -1)
			c, rm, class := p.buffer.pop()
			p.transmit(now, c, rm, class)
		}
		p.reschedule()
	}
}

func (p *Port) reschedule() {
	p.due = p.timer
	if p.waiting > 0 {
		p.due = min(p.due, p.free)
	}
}

func (p *Port) noteQueue(now units.Time, change int) {
	p.queueArea += float64(p.waiting) * float64(now-p.queueSince)
	p.queueSince = now
	p.waiting += change
}

func (p *Port) arrive(now units.Time, c cell, rm *abr.RM, st *seat) {
	if p.due <= now {
		p.advance(now)
	}
	if rm != nil || p.traits.DataArrivals {
		p.algorithm.Arrive(now, st.view(rm))
	}
	if (p.waiting >= p.roomy || st.frame != unframed) && !p.accept(now, c, st) {
		return
	}
	if p.waiting == 0 && p.free <= now {
		p.idle += now - p.free
		p.transmit(now, c, rm, st.class)
		return
	}
	p.noteQueue(now, 1)
	p.recentPeak = max(p.recentPeak, p.waiting)
	p.buffer.push(c, rm, st)
	if p.waiting == 1 {
		p.due = min(p.due, p.free)
		if p.out.local != nil && p.out.wire.empty() {
			p.out.local.reorder()
		}
	}
}

func (st *seat) view(rm *abr.RM) abr.Cell {
	if rm != nil && st.kind == abr.Data {
		return abr.Cell{VC: st.slot, Kind: abr.ForwardRM, RM: rm}
	}
	return abr.Cell{VC: st.slot, Kind: st.kind, RM: rm}
}

func (p *Port) transmit(now units.Time, c cell, rm *abr.RM, class spec.Class) {
	p.free = p.pace.after(now)
	p.sent[class]++
	if (rm != nil || p.watched) && !p.examine(now, &c.header, rm) {
		return
	}
	p.launch(now, c, rm)
}

// launch puts a cell on the wire. After the line speeds up, it still may not overtake.
func (p *Port) launch(now units.Time, c cell, rm *abr.RM) {
	p.lastArrival = max(p.lastArrival, now+p.out.latency)
	p.out.put(p.lastArrival, c, rm)
}

// examine shows a departing cell to the algorithm and the tap, and reports whether it survives the line.
func (p *Port) examine(now units.Time, h *header, rm *abr.RM) bool {
	st := p.hops.seatOf(*h)
	if (rm != nil || p.traits.DataDepartures) && p.algorithm.Leave(now, st.view(rm)) && rm == nil {
		*h |= efci
	}
	if p.tap != nil {
		p.tap(Tapped{now, st.call.id, rm, st.call.claim.Floor, h.is(backward), h.is(efci), h.is(clp), h.is(frameEnd)})
	}
	switch {
	case p.down:
		p.drop(st, LinkDown)
	case p.config.Loss > 0 && p.random.Float64() < p.config.Loss:
		p.drop(st, LineLoss)
	default:
		return true
	}
	return false
}

// Configure changes the port's settings. Cells already queued stay, even beyond a smaller buffer.
func (p *Port) Configure(config spec.Port) {
	if config.Rate != p.config.Rate {
		p.pace, p.out.latency = paceOf(config.Rate), config.Rate.CellTime()+p.delay
		p.fabric.placed = false
	}
	p.config, p.roomy = config, config.Buffer
	if config.CLPThreshold > 0 {
		p.roomy = config.CLPThreshold
	}
	p.buffer.configure(config, p.fabric.hops)
	p.rewatch()
}

// SetDown cuts or mends the line. A cut line loses every cell, but signalling still gets through.
func (p *Port) SetDown(down bool) {
	p.down = down
	p.rewatch()
}

// SetTap has tap called, from the switch's goroutine, for every cell that leaves.
func (p *Port) SetTap(tap func(Tapped)) {
	p.tap = tap
	p.rewatch()
}

func (p *Port) rewatch() {
	p.watched = p.traits.DataDepartures || p.down || p.config.Loss > 0 || p.tap != nil
}

// PortTotals are a port's counters since the run began.
type PortTotals struct {
	Queue, Peak int
	Queues      [spec.Classes]int
	QueueArea   float64 // cell-seconds
	Busy        units.Time
	Sent        [spec.Classes]int64
	Dropped     int64
}

// Totals reads the counters.
func (p *Port) Totals() PortTotals {
	now := p.fabric.Now
	area := p.queueArea + float64(p.waiting)*float64(now-p.queueSince)
	return PortTotals{
		Queue: p.waiting, Peak: max(p.peak, p.recentPeak), Queues: p.buffer.lengths, QueueArea: area / float64(units.Second),
		Busy: min(p.free, now) - p.idle, Sent: p.sent, Dropped: p.dropped,
	}
}

// TakePeak returns the longest queue since the last call.
func (p *Port) TakePeak() int {
	peak := p.recentPeak
	p.peak, p.recentPeak = max(p.peak, peak), p.waiting
	return peak
}
