package runchart_test

import (
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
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

func rateChart(t *testing.T, s *scene.Scene) (*chart.Chart, uitest.Frame) {
	frame := uitest.Blank(t, 80, 20)
	return new(runchart.Rates).Chart(frame.Surface, s, frame.Bounds(), &s.Run), frame
}

func TestEachVCHasALineAndATargetWithTheSelectedOneFirst(t *testing.T) {
	s := uitest.Playground(t)
	s.Selection.SelectVC(3)
	ch, _ := rateChart(t, s)
	var labels []string
	for _, line := range ch.Lines {
		if line.Dotted {
			labels = append(labels, "·")
		} else {
			labels = append(labels, line.Label)
		}
	}
	if got := strings.Join(labels, " "); got != "east long west short far · · · · ·" {
		t.Errorf("the lines are %q", got)
	}
}

func TestACrowdIsABandBehindTheSelectedVC(t *testing.T) {
	crowd := Link("A", "B", "rate=100Mbps delay=1ms") + VC("v", "A,B", "count=25")
	ch, _ := rateChart(t, uitest.Scene(uitest.Start(t, crowd).To("10ms")))
	if len(ch.Lines) != 2 || len(ch.High) != ch.Columns || len(ch.Low) != ch.Columns {
		t.Errorf("there are %d lines, and a band of %d columns", len(ch.Lines), len(ch.High))
	}
}

func TestTheMouseReadsAndZoomsAChart(t *testing.T) {
	ch, frame := rateChart(t, uitest.Playground(t))
	middle := ch.Plot().Centre(1, 1)
	request, _ := frame.Click(middle.X, middle.Y)
	Near(t, "the time in the middle", uitest.As[ui.PointAt](t, request).Time.Seconds(), 0.05, 0.03)
	uitest.Asks(t, frame.Wheel(middle.X, middle.Y, -1), ui.Zoom{Direction: -1})
}
