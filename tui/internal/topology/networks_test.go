package topology_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/networks/shapes"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/topology"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func hosts(name, switchName string, count int) string {
	return Table("[[host]]", fmt.Sprintf("name=%s switch=%s count=%d rate=10Mbps", name, switchName, count))
}

func place(name string, latitude, longitude int) string {
	return Table("[[switch]]", fmt.Sprintf("name=%s latitude=%d longitude=%d", name, latitude, longitude))
}

// coast is a triangle of switches with coordinates, and one VC along its southern side.
var coast = place("North", 50, 5) + place("West", 40, -5) + place("East", 40, 15) +
	Link("North", "West", slowLink) + Link("North", "East", slowLink) + Link("West", "East", slowLink) +
	VC("v", "West,East", "")

func pressMap(t *testing.T, view *topology.View, s *scene.Scene) ui.Request {
	t.Helper()
	for _, binding := range view.Keys() {
		if binding.Label == "m" {
			return binding.Action(s)
		}
	}
	t.Fatal("the view has no key m")
	return nil
}

func selectsPort(t *testing.T, s *scene.Scene, request ui.Request, want string) {
	t.Helper()
	if got := s.Now.Ports[uitest.As[ui.SelectPort](t, request).ID].Name; got != want {
		t.Errorf("the click selects %s; want %s", got, want)
	}
}

func TestAFewHostsHaveBoxesOfTheirOwn(t *testing.T) {
	s := uitest.Scene(uitest.Start(t, hosts("h", "A", 3)+Table("[[vc]]", "name=v from=h1 to=h2")))
	view := newView()
	uitest.DrawView(t, view, s, 80, 24).Shows("┌──┐", "h3").Lacks("hosts")
	press(t, view, "Z")
	uitest.DrawView(t, view, s, 80, 24).Shows("(h3)")
}

func TestManyHostsAreMarksInTheirSwitch(t *testing.T) {
	flood := func(name, from string) string {
		return Table("[[vc]]", "class=ubr pcr=10Mbps to=r2 name="+name+" from="+from)
	}
	net := uitest.Start(t, Link("A", "B", "rate=100Mbps delay=1us")+hosts("s", "A", 4)+hosts("r", "B", 3)+
		flood("first", "s1")+flood("second", "s3"))
	s := uitest.Scene(net.To("4.2ms"))
	// The two floods queue at the port toward r2.
	frame := uitest.DrawView(t, newView(), s, 80, 16)
	frame.Shows("A ◉·•·", "B ·█·", "·• hosts", "═ first").Lacks("only")
	selectsPort(t, s, frame.ClickOn("█·│"), "B:r2")
	uitest.DrawView(t, newView(), uitest.Scene(net.Do("link s4:A down")), 80, 16).Shows("A ◉·•✗")
}

func TestEachDirectionsRateIsShownIfTheyDiffer(t *testing.T) {
	net := uitest.Start(t, Link("A", "B", "rate=100Mbps reverse_rate=10Mbps")+Link("B", "C", "rate=0"))
	uitest.DrawView(t, newView(), uitest.Scene(net), 100, 16).Shows("→100M ←10M", "0 Mbps")
}

func TestFewParallelLinksHaveAWireEachAndManyShareOne(t *testing.T) {
	pair := Link("A", "B", slowLink) + Link("B", "A", "rate=20Mbps delay=1ms")
	v := VC("v", "A,B/2", "class=ubr pcr=20Mbps")
	uitest.DrawView(t, newView(), uitest.Scene(uitest.Start(t, pair+v)), 80, 16).Shows("10 Mbps", "═").Lacks("×")

	net := uitest.Start(t, pair+strings.Repeat(Link("A", "B", slowLink), 11)+v).To("5ms")
	s := uitest.Scene(net)
	// The VC's link is declared from B to A, and its traffic still goes to the right.
	frame := uitest.DrawView(t, newView(), s, 80, 16).Shows("×13", "20 Mbps", "═▶═").Lacks("◀", "only 1")
	selectsPort(t, s, frame.ClickOn("×13"), "A:B/2")
}

func TestARouteWithNoPortLightsItsSwitch(t *testing.T) {
	inside := VC("inside", "A", "")
	view := newView()
	press(t, view, "Z")
	s := uitest.Scene(uitest.Start(t, Link("A", "B", slowLink)+inside).To("1ms"))
	uitest.DrawView(t, view, s, 80, 9).Shows("[B]", "●═▶ inside").Lacks("[A]")

	racks := hosts("a", "A", 3) + hosts("b", "B", 3)
	noWires := uitest.Start(t, racks+Table("[[switch]]", "name=C")+VC("inside", "C", ""))
	uitest.DrawView(t, newView(), uitest.Scene(noWires), 80, 24).Shows("A ···", "B ···", "│C│")
}

func TestTheMapFollowsTheCoordinates(t *testing.T) {
	net := uitest.Start(t, coast).To("20ms")
	view, s := newView(), uitest.Scene(net)
	pressMap(t, view, s)
	frame := uitest.DrawView(t, view, s, 60, 16)
	Golden(t, "testdata/map.txt", frame.String())
	selectsPort(t, s, frame.ClickOn("◆"), "West:East")

	cut := uitest.DrawView(t, view, uitest.Scene(net.Do("link North:East down")), 60, 16).Shows("✗ down")
	if strings.Count(cut.String(), "✗") != 2 {
		t.Errorf("the link that is down has no mark:\n%s", cut)
	}
	pressMap(t, view, s)
	uitest.DrawView(t, view, s, 100, 24).Shows("North│", "10 Mbps")
}

func TestAFatTreeThatDoesNotFitStartsAsAMap(t *testing.T) {
	shape, err := shapes.Find("fat-tree")
	if err != nil {
		t.Fatal(err)
	}
	text, err := shape.Generate([]string{"k=4"})
	if err != nil {
		t.Fatal(err)
	}
	s := uitest.Scene(uitest.Start(t, text))
	frame := uitest.DrawView(t, newView(), s, 80, 24).Shows("m boxes")
	_, coreRow := frame.Find("core3")
	_, edgeRow := frame.Find("edge3")
	if coreRow >= edgeRow {
		t.Errorf("the cores are not at the top:\n%s", frame)
	}
	uitest.DrawView(t, newView(), s, 140, 44).Shows("edge3 ··").Lacks("m boxes")
}

func TestANetworkWithNoShapeOfItsOwnHasNoMap(t *testing.T) {
	complaint := uitest.As[ui.Complain](t, pressMap(t, newView(), uitest.Playground(t)))
	Fails(t, complaint.Err, "coordinates or named hosts")
}

func TestTheMapCanBeDrawnAtEverySize(t *testing.T) {
	for _, text := range []string{coast, hosts("h", "A", 40) + Table("[[switch]]", "name=alone")} {
		view, s := newView(), uitest.Scene(uitest.Start(t, text).To("1ms"))
		pressMap(t, view, s)
		for size := range 14 {
			frame := uitest.Blank(t, size*size/2, size*5%24)
			frame.Glyphs = theme.ASCII
			view.Draw(frame.Surface, s, frame.Bounds())
			frame.Lacks("?")
		}
	}
}
