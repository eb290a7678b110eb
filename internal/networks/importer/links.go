package importer

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/networks/blueprint"
	"github.com/abrtui/abrtui/netmodel/units"
)

// link is an edge of the file, or two that are each other's way back.
type link struct {
	from, to   blueprint.SwitchID
	isDirected bool
	rate       rate
	// reverseRate is zero unless another edge gives it.
	reverseRate units.Rate
	delay       delay
}

func (im *importer) addLinks() {
	links := im.joinDirections(im.readLinks())
	var rates measures[units.Rate]
	var delays measures[units.Time]
	for _, l := range links {
		rates = append(rates, &l.rate)
		delays = append(delays, &l.delay)
	}
	im.fillRates(rates)
	im.fillDelays(delays)
	for _, l := range links {
		im.scenario.Links = append(im.scenario.Links, l.forScenario())
	}
	// The formats of one network may list its edges in different orders. Of parallel links, routes take the first.
	slices.SortFunc(im.scenario.Links, func(a, b blueprint.Link) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(b.Rate, a.Rate),
			cmp.Compare(b.ReverseRate, a.ReverseRate), cmp.Compare(a.Delay, b.Delay), cmp.Compare(a.Remark, b.Remark))
	})
}

func (im *importer) readLinks() []*link {
	var links []*link
	var loops []string
	for _, edge := range im.graph.Edges {
		if im.refusals >= textfile.MaxProblems {
			break
		}
		if edge.From == edge.To {
			loops = append(loops, quoted(im.scenario.Switches[edge.From].Name))
			continue
		}
		l := &link{from: blueprint.SwitchID(edge.From), to: blueprint.SwitchID(edge.To), isDirected: edge.IsDirected}
		l.rate = im.rateOf(edge).within(units.MinLinkRate, units.MaxRate)
		l.rate.value = units.Rate(math.Round(float64(l.rate.value)))
		l.delay = im.delayOf(edge)
		links = append(links, l)
	}
	if len(loops) > 0 {
		slices.Sort(loops)
		count := counted(len(loops), "self-loop is", "self-loops are")
		im.note("%s dropped, at %s", count, someOf(slices.Compact(loops)))
	}
	return links
}

// joinDirections makes one link of each two directed edges that go opposite ways, since every link is duplex.
func (im *importer) joinDirections(edges []*link) []*link {
	var links []*link
	waiting := map[[2]blueprint.SwitchID][]*link{}
	pairs, single := 0, 0
	for _, edge := range edges {
		way, wayBack := [...]blueprint.SwitchID{edge.from, edge.to}, [...]blueprint.SwitchID{edge.to, edge.from}
		switch {
		case !edge.isDirected:
			links = append(links, edge)
		case len(waiting[wayBack]) > 0:
			waiting[wayBack][0].joinWayBack(edge)
			waiting[wayBack] = waiting[wayBack][1:]
			pairs++
			single--
		default:
			links = append(links, edge)
			waiting[way] = append(waiting[way], edge)
			single++
		}
	}
	if pairs > 0 {
		im.note("%s with the mean of their delays",
			counted(pairs, "pair of opposite edges is one link,", "pairs of opposite edges are one link each,"))
	}
	if single > 0 {
		im.note("%s a way back at the same rate", counted(single, "one-way edge gets", "one-way edges get"))
	}
	return links
}

func (l *link) joinWayBack(back *link) {
	if l.rate.origin == missing {
		l.rate = back.rate
	} else if back.rate.value != l.rate.value {
		l.reverseRate = back.rate.value
	}
	if l.delay.origin == missing {
		l.delay = back.delay
	} else if back.delay.origin != missing {
		l.delay.value = (l.delay.value + back.delay.value) / 2
	}
}

// forScenario starts the link at the earlier of its switches.
func (l *link) forScenario() blueprint.Link {
	written := blueprint.Link{
		From: min(l.from, l.to), To: max(l.from, l.to),
		Rate: l.rate.value, ReverseRate: l.reverseRate, Delay: l.delay.value,
	}
	if l.from > l.to && l.reverseRate > 0 {
		written.Rate, written.ReverseRate = l.reverseRate, l.rate.value
	}
	var guessed []string
	if l.rate.origin == missing {
		guessed = append(guessed, "rate")
	}
	if l.delay.origin == missing {
		guessed = append(guessed, "delay")
	}
	if len(guessed) > 0 {
		written.Remark = "the file has no " + strings.Join(guessed, " or ")
	}
	return written
}
