package runchart_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/chart"
	"github.com/abrtui/abrtui/tui/internal/runchart"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
)

func TestAQueueSpikeShorterThanAColumnShows(t *testing.T) {
	spike := "algorithm = 'none'\n" + Link("A", "B", "rate=100Mbps delay=5ms") +
		VC("spike", "A,B", "access_rate=10Gbps icr=10Gbps size=1000 start=300ms")
	s := uitest.Scene(uitest.Start(t, spike).To("900ms"))
	s.Timeline.Span = 10 * units.Second
	peak := float64(s.Now.Ports[0].Peak)
	if peak < 900 {
		t.Fatalf("no spike: %v cells", peak)
	}
	frame := uitest.Blank(t, 140, 44)
	if got := runchart.Queues(frame.Surface, s, frame.Bounds(), &s.Run).Highest(); got != peak {
		t.Errorf("the chart reaches %v cells; the queue reached %v", got, peak)
	}
}

func TestARatesOvershootShowsHoweverNarrowTheChart(t *testing.T) {
	brief := "algorithm = 'maxmin'\n" + Link("A", "B", "rate=10Mbps delay=1ms") + VC("v", "A,B", "icr=40Mbps start=7ms")
	s := uitest.Scene(uitest.Start(t, brief).To("99ms"))
	for columns := 20; columns < 60; columns++ {
		frame := uitest.Blank(t, columns, 10)
		Near(t, "the peak", new(runchart.Rates).Chart(frame.Surface, s, frame.Bounds(), &s.Run).Highest(), 40, 0.01)
	}
}

func rateChart(t *testing.T, s *scene.Scene) (*chart.Chart, uitest.Frame) {
	frame := uitest.Blank(t, 80, 20)
	return new(runchart.Rates).Chart(frame.Surface, s, frame.Bounds(), &s.Run), frame
}

func TestEachVCHasALineAndATargetWithTheSelectedOneFirst(t *testing.T) {
	s := uitest.Playground(t)
	s.Selection.SelectVC(3)
	ch, _ := rateChart(t, s)
	if got := labelsOf(ch); got != "east long west short far" || len(ch.Targets) != len(ch.Lines) {
		t.Errorf("the lines are %q, with %d targets", got, len(ch.Targets))
	}
}

func labelsOf(ch *chart.Chart) string {
	var labels []string
	for _, line := range ch.Lines {
		labels = append(labels, line.Label)
	}
	return strings.TrimSpace(strings.Join(labels, " "))
}

func TestACrowdIsABandBehindTheSelectedVC(t *testing.T) {
	crowd := Link("A", "B", "rate=100Mbps delay=1ms") + VC("v", "A,B", "count=25")
	ch, _ := rateChart(t, uitest.Scene(uitest.Start(t, crowd).To("10ms")))
	if len(ch.Lines) != 1 || len(ch.High) != ch.Columns || len(ch.Low) != ch.Columns {
		t.Errorf("there are %d lines, and a band of %d columns", len(ch.Lines), len(ch.High))
	}
}

func TestACrowdShowsTheVCsThatAreFurthestBelowTheirTargets(t *testing.T) {
	crowd := "algorithm = 'none'\n" + Link("A", "B", "rate=30Mbps delay=1ms") +
		VC("v", "A,B", "count=28 icr=1Mbps rif=1/32768") +
		VC("slow", "A,B", "count=3 icr=500kbps rif=1/32768") + VC("worst", "A,B", "icr=100kbps rif=1/32768")
	ch, _ := rateChart(t, uitest.Scene(uitest.Start(t, crowd).To("10ms")))
	if got := labelsOf(ch); got != "v1 slow1 slow2 worst" {
		t.Errorf("the lines are %q", got)
	}
}

// transfers has 30 short ones, 2 ms apart, beside two VCs that last.
func transfers(t *testing.T) *scene.Scene {
	text := Link("A", "B", "rate=10Mbps delay=100us") + VC("long", "A,B", "count=2") + Event("31ms", "algorithm rcp")
	for i := range 30 {
		text += VC(fmt.Sprint("f", i), "A,B", fmt.Sprintf("size=5 icr=1Mbps start=%dus", 2000*i+990))
	}
	net := uitest.Start(t, text).To("90ms")
	s := uitest.Scene(net)
	s.Events, _ = net.Journal(0)
	return s
}

func TestManyTransfersLeaveOnlyLiveLinesAndTheMarksOfCommands(t *testing.T) {
	s := transfers(t)
	ch, _ := rateChart(t, s)
	if got := labelsOf(ch); got != "long1 long2" || ch.High == nil {
		t.Errorf("the lines are %q", got)
	}
	if len(s.Events) < 60 || !slices.Equal(ch.Marks, []units.Time{31 * units.Millisecond}) {
		t.Errorf("of %d events, those at %v are marked", len(s.Events), ch.Marks)
	}
}

func TestAFewVCsAreMarkedAsTheyStartUntilThatWouldBuryTheLines(t *testing.T) {
	s := uitest.Playground(t)
	for events, want := range map[int]int{3: 3, 20: 0} {
		s.Events = nil
		for i := range events {
			s.Events = append(s.Events, netmodel.Entry{Time: units.Time(i) * 400 * units.Microsecond})
		}
		if ch, _ := rateChart(t, s); len(ch.Marks) != want {
			t.Errorf("%d events get %d marks; want %d", events, len(ch.Marks), want)
		}
	}
}

func TestOfManyPortsTheLongestQueuesInTheChartGetLines(t *testing.T) {
	text := "algorithm = 'none'\n"
	for i := range 10 {
		start := "150ms"
		if i == 9 {
			start = "0ms" // The longest queue of all has scrolled away.
		}
		to := fmt.Sprint("B", i)
		text += Link("A", to, "rate=10Mbps delay=1ms") +
			VC(fmt.Sprint("v", i), "A,"+to, fmt.Sprintf("icr=150Mbps size=%d start=%s", 30+10*i, start))
	}
	s := uitest.Scene(uitest.Start(t, text).To("200ms"))
	frame := uitest.Blank(t, 80, 20)
	ch := runchart.Queues(frame.Surface, s, frame.Bounds(), &s.Run)
	ch.Draw(&frame.Canvas)
	frame.Shows("worst of 6 others")
	rest := ch.Lines[len(ch.Lines)-1].Values
	if got := labelsOf(ch); got != "A:B5 A:B6 A:B7 A:B8" || !slices.Contains(rest, float64(s.Now.Ports[8].Peak)) {
		t.Errorf("the lines are %q, and the rest reach %v", got, rest)
	}

	s.Selection.SelectPort(0)
	if got := labelsOf(runchart.Queues(frame.Surface, s, frame.Bounds(), &s.Run)); got != "A:B0 A:B6 A:B7 A:B8" {
		t.Errorf("with the first port selected, the lines are %q", got)
	}
}

func TestARunWithNoSamplesHasTheScaleOfItsTargets(t *testing.T) {
	s := uitest.Playground(t)
	s.History = nil
	ch, _ := rateChart(t, s)
	Near(t, "the highest value", ch.Highest(), s.Now.VCs[3].Target.Mbps(), 0.001)
}

func TestTheMouseReadsAndZoomsAChart(t *testing.T) {
	ch, frame := rateChart(t, uitest.Playground(t))
	middle := ch.Plot().Centre(1, 1)
	request, _ := frame.Click(middle.X, middle.Y)
	Near(t, "the time in the middle", uitest.As[ui.PointAt](t, request).Time.Seconds(), ch.To.Seconds()/2, 0.03)
	uitest.Asks(t, frame.Wheel(middle.X, middle.Y, -1), ui.Zoom{Direction: -1})
}
