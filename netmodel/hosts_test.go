package netmodel_test

import (
	"slices"
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

func between(name, from, to, words string) string {
	return Table("[[vc]]", "name="+name+" from="+from+" to="+to+" "+words)
}

// A cell takes 10 µs on each link of the star.
var star = Host("h", "S", "count=4 rate=42.4Mbps delay=100us")

func TestAHostsLinkIsSharedInEachDirectionAndIsTheBottleneck(t *testing.T) {
	for port, text := range map[string]string{
		"h1:S": between("a", "h1", "h2", "") + between("b", "h1", "h3", "") + between("c", "h1", "S", ""),
		"S:h1": between("a", "h2", "h1", "") + between("b", "h3", "h1", "") + between("c", "S", "h1", ""),
	} {
		n := Start(t, star+text, "algorithm=maxmin").To("50ms")
		n.CheckOnTarget(1e-6)
		s := n.Snapshot()
		for _, vc := range s.VCs {
			Near(t, "the target of "+vc.Name, vc.Target.Mbps(), 42.4/3, 1e-9)
			if got := s.Ports[vc.Bottleneck].Name; got != port {
				t.Errorf("the bottleneck of %s is %s; want %s", vc.Name, got, port)
			}
		}
	}
}

func TestACellBetweenNamedHostsCrossesOnlyTheirLinks(t *testing.T) {
	n := Start(t, star+between("a", "h1", "h2", "class=cbr rate=1Mbps size=5")).To("10ms")
	s := n.Snapshot()
	Near(t, "the delay", n.VC("a").MaxDelay.Seconds(), 220e-6, 1e-7)
	if s.CellHops != 10 {
		t.Errorf("five cells made %d hops", s.CellHops)
	}
	if got := s.SwitchesOf(n.VC("a")); !slices.Equal(got, []string{"h1", "S", "h2"}) || !s.Sites[1].IsHost {
		t.Errorf("it crosses %q, of the sites %v", got, s.Sites)
	}
}

func TestASourceInANamedHostIsAsFastAsItsLink(t *testing.T) {
	vc := Start(t, star+between("a", "h1", "h2", "icr=100%")).VC("a")
	if vc.PCR != 42.4*units.Mbps || vc.Rate != vc.PCR {
		t.Errorf("it has a PCR of %v, and starts at %v", vc.PCR, vc.Rate)
	}
}

func TestAPathMayBeOneSwitch(t *testing.T) {
	for _, algorithm := range []string{"erica-plus", "credit"} {
		n := Start(t, trunk+VC("a", "B", "access_rate=10Mbps"), "algorithm="+algorithm)
		w := n.Over("20ms", "60ms")
		Near(t, "what arrives", deliveredMbps(w, 0), 10, 0.01)
		if got := w.End.SwitchesOf(n.VC("a")); !slices.Equal(got, []string{"B"}) {
			t.Errorf("it crosses %q", got)
		}
	}
}

func TestAPathOfSwitchesMayHaveHostsAtItsEnds(t *testing.T) {
	n := Start(t, trunk+Host("g", "A", "rate=1Gbps")+Host("h", "B", "rate=1Gbps")+between("a", "g", "h", "path=A,B"))
	if s := n.Snapshot(); !slices.Equal(s.SwitchesOf(&s.VCs[0]), []string{"g", "A", "B", "h"}) {
		t.Errorf("it crosses %q", s.SwitchesOf(&s.VCs[0]))
	}
}

func TestFaultsOfTheNewTablesNameTheirCause(t *testing.T) {
	const pair = "from=h1 to=h2 "
	for text, want := range map[string]string{
		trunk + Host("A", "B", "rate=1Gbps"):                             `a switch is called "A"`,
		star + Host("h2", "S", "rate=1Gbps"):                             `another host is called "h2"`,
		star + Host("g", "h1", "rate=1Gbps"):                             "h1 is a host",
		Host("h", "S", ""):                                               "rate is missing",
		Host("h", "S", "rate=1Gbps count=10000"):                         "past the limit of 10,000 switches and hosts",
		star + between("a", "h1", "h1", ""):                              "h1 would send to itself",
		trunk + between("a", "A", "B", "path=A,B"):                       "those can only name hosts",
		trunk + VC("a", "A,B/2", ""):                                     "no link joins A and B/2",
		trunk + trunk + Link("A", "B/2", "rate=1Gbps"):                   "two ports would be called A:B/2",
		Link("A", "B", "rate=10bps"):                                     "0, or 1kbps to",
		trunk + Table("[[switch]]", "name=A latitude=91 longitude=0"):    "degrees from -90 to 90",
		trunk + Table("[[switch]]", "name=A latitude=1"):                 "without longitude",
		star + Workload("w", pair+"load=1"):                              "sizes is missing",
		star + Workload("w", pair+"sizes=1kB"):                           "load is missing",
		star + Workload("w", pair+"sizes=0B load=1"):                     "at least one byte",
		star + Workload("w", pair+"sizes=1 load=1 arrival_interval=1ms"): "not both",
		star + Workload("w", pair+"sizes=1 load=1 count=2"):              `unknown key "count"`,
		star + Workload("w", "from=x* to=h* sizes=1 load=1"):             `starts with "x"`,
		star + Workload("w", "from=h1 to=h1 sizes=1 load=1"):             "only to itself",
		star + trunk + Workload("w", "from=h* to=A sizes=1 load=1"):      "no path of links joins h1 and A",

		star + Workload("w", "from=h* to=h* sizes=1 load=1 pattern=incast fan_in=4"):      "more than the 3",
		star + Workload("w", "from=h* to=h* sizes=1 pattern=incast arrival_interval=2ns"): "one a nanosecond",
		star + between("w", "h1", "h2", "") + Workload("w", pair+"sizes=1kB load=1"):      `is called "w"`,
	} {
		_, err := presets.Read("test", strings.NewReader(text))
		Fails(t, err, want)
	}
}
