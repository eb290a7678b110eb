package blueprint

import (
	"strings"
	"testing"

	"github.com/abrtui/abrtui/netmodel/units"
)

// islands has two chains of three switches, and one switch alone. A name starts with its island's letter.
func islands(rate units.Rate, delay units.Time) *Scenario {
	s := new(Scenario)
	s.AddSwitch("alone")
	for _, island := range []string{"x", "y"} {
		first, middle, last := s.AddSwitch(island+"1"), s.AddSwitch(island+"2"), s.AddSwitch(island+"3")
		s.Links = append(s.Links,
			Link{From: first, To: middle, Rate: rate, Delay: delay},
			Link{From: middle, To: last, Rate: rate, Delay: delay})
	}
	return s
}

func TestVCsJoinOnlySwitchesThatLinksDo(t *testing.T) {
	s := islands(units.Mbps, units.Millisecond)
	s.AddTraffic(200, 1)
	pairs := map[string]bool{}
	for _, vc := range s.VCs {
		pairs[vc.From+vc.To] = true
		if vc.From[0] != vc.To[0] || vc.From == vc.To {
			t.Fatalf("%s goes from %s to %s", vc.Name, vc.From, vc.To)
		}
	}
	if len(s.VCs) != 200 || len(pairs) != 12 {
		t.Errorf("%d VCs use %d of the 12 pairs", len(s.VCs), len(pairs))
	}
}

func TestTheSeedChoosesTheVCs(t *testing.T) {
	text := func(seed int) string {
		s := islands(units.Mbps, units.Millisecond)
		s.AddTraffic(8, seed)
		return s.TOML()
	}
	if first := text(1); first != text(1) || first == text(2) {
		t.Error("the VCs do not follow the seed")
	}
}

func TestSlowLinksAreFilledForManyRoundTrips(t *testing.T) {
	s := islands(10*units.Mbps, 10*units.Millisecond)
	s.AddTraffic(8, 1)
	// Twenty round trips over two links take 0.8 s.
	if s.Duration != units.Second || strings.Contains(s.TOML(), "pcr") {
		t.Errorf("want a second of greedy VCs:\n%s", s.TOML())
	}
}

func TestOnFastLinksOnlyTheCheapestIsFilled(t *testing.T) {
	s := islands(10*units.Gbps, 20*units.Millisecond)
	s.Links[2].Delay = units.Millisecond
	// No route takes this one, since the link beside it is shorter.
	s.Links = append(s.Links, Link{From: s.Links[0].From, To: s.Links[0].To, Rate: units.Mbps, Delay: units.Second})
	s.AddTraffic(8, 1)

	const mostLinks = 2 + hostLinks
	work := 0.0
	for _, vc := range s.VCs[:6] {
		work += vc.PCR.Cells(s.Duration) * mostLinks
		if vc.PCR == 0 {
			t.Errorf("%s has no peak rate", vc.Name)
		}
	}
	for _, vc := range s.VCs[6:] {
		span := s.Duration - vc.Start
		work += (5 * units.Gbps).Cells(span) * (1 + hostLinks)
		if vc.From != "y1" || vc.To != "y2" || vc.PCR != 0 || span < 40*units.Millisecond {
			t.Errorf("%+v does not fill y1:y2 for twenty round trips", vc)
		}
	}
	if work > cellHopBudget || work < cellHopBudget/4 {
		t.Errorf("the run makes %.0f cell-hops", work)
	}
}

func TestARouteHasTheFewestLinksAndThenTheLeastDelay(t *testing.T) {
	s := &Scenario{Switches: make([]Switch, 5), Links: []Link{
		{From: 0, To: 1, Rate: 9, Delay: 50},
		{From: 1, To: 4, Rate: 9, Delay: 50},
		{From: 2, To: 0, Rate: 8, ReverseRate: 3, Delay: 10},
		{From: 2, To: 4, Rate: 8, Delay: 10},
		{From: 2, To: 3, Rate: 7, Delay: 1},
		{From: 3, To: 4, Rate: 7, Delay: 1},
	}}
	if got, want := s.adjacency().routeBetween(0, 4), (route{links: 2, delay: 20, slowest: 3}); got != want {
		t.Errorf("the route is %+v; want %+v", got, want)
	}
}
