package inspector_test

import (
	"strings"
	"testing"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/inspector"
	"github.com/abrtui/abrtui/tui/internal/ui"
	"github.com/abrtui/abrtui/tui/internal/uitest"
	"github.com/abrtui/abrtui/tui/internal/widget"
)

func newView() *inspector.View { return inspector.New(new(widget.Scroll)) }

func TestItSaysWhy(t *testing.T) {
	scenario := "algorithm = 'maxmin'\n" +
		Link("A", "B", "rate=100Mbps delay=1ms") + Link("B", "C", "rate=10Mbps delay=1ms") +
		Link("C", "D", "rate=10Mbps delay=1ms") +
		VC("greedy", "A,B", "") + VC("far", "A,B,C", "") + VC("modest", "A,B", "pcr=1Mbps") +
		VC("voice", "A,B", "class=cbr rate=20Mbps") + VC("late", "A,B", "start=1s") + VC("cut", "C,D", "") +
		VC("silent", "A,B", "active=false")
	s := uitest.Scene(uitest.Start(t, scenario).Do("link C:D down").To("1ms"))
	for id, want := range []string{
		"69 Mbps: A:B has 69 Mbps for 1 VC, after 20 Mbps for CBR and VBR and 11 Mbps for 2 VCs limited elsewhere.",
		"10 Mbps: B:C has 10 Mbps for 1 VC.",
		"1 Mbps: its own PCR holds it",
		"It sends 20 Mbps: cbr takes no feedback",
		"It has not started yet.",
		"the link C:D is down.",
		"Its source is silent",
	} {
		s.Selection.SelectVC(netmodel.VCID(id))
		uitest.DrawView(t, newView(), s, 200, 30).Shows(want)
	}
	s.Selection.SelectPort(1)
	uitest.DrawView(t, newView(), s, 200, 30).Shows("No active ABR VC leaves by this port.")
	s.Selection.SelectPort(4)
	uitest.DrawView(t, newView(), s, 200, 30).Shows("The link is down")
}

func TestItSaysWhatHoldsAVCThatIsOffItsTarget(t *testing.T) {
	scenario := Link("A", "B", "rate=150Mbps delay=1ms") + VC("busy", "A,B", "count=2") + VC("idle", "A,B", "")
	for algorithm, want := range map[string]struct{ busy, idle string }{
		"maxmin": {
			busy: "gets 50 Mbps, not 75 Mbps: maxmin at A:B offers it 50 Mbps, and keeps a share for the idle VC idle.",
			idle: "but maxmin at A:B keeps its share",
		},
		"rcp": {busy: "75 Mbps: A:B has 150 Mbps for 2 VCs.", idle: "so the others may have its part"},
	} {
		n := uitest.Start(t, scenario, "algorithm="+algorithm).To("50ms").Do("vc set idle active=false")
		earlier := n.To("200ms").Snapshot()
		s := uitest.Scene(n.To("250ms"))
		s.Earlier = &earlier
		uitest.DrawView(t, newView(), s, 200, 30).Shows(want.busy)
		s.Selection.SelectVC(2)
		uitest.DrawView(t, newView(), s, 200, 30).Shows(want.idle)
	}
}

func TestAPortThatQueuesOnlyRMCellsIsListedAndExplained(t *testing.T) {
	n := uitest.Start(t, Link("A", "B", "rate=100Mbps")+VC("v", "A,B", ""))
	uitest.DrawView(t, newView(), uitest.Scene(n.To("10ms")), 200, 30).Lacks("B:A")

	s := uitest.Scene(n.Do("link B:A rate=1Mbps").To("100ms"))
	uitest.DrawView(t, newView(), s, 200, 30).Shows("B:A")
	s.Selection.SelectPort(1)
	uitest.DrawView(t, newView(), s, 200, 30).Shows("Only RM cells leave by this port", "B:A has a growing queue")
}

func TestALongListOfVCsIsCountedWhereItIsCut(t *testing.T) {
	s := uitest.Scene(uitest.Start(t, Link("A", "B", "rate=100Mbps delay=1ms")+VC("v", "A,B", "count=30")).To("5ms"))
	s.Selection.OnPorts = true
	uitest.DrawView(t, newView(), s, 100, 40).Shows("v11 ", "and 19 more").Lacks("v12 ")
}

func TestTheSettingsTakeTheCursorKeysOnlyWhileTheyHaveTheFocus(t *testing.T) {
	s := uitest.Playground(t)
	for _, tc := range []struct {
		name       string
		request    ui.Request
		passed     ui.Request
		keepsFocus bool
	}{
		{"down", ui.Move{Rows: 1}, nil, true},
		{"left", ui.Scroll{Steps: -1}, nil, false},
		{"right", ui.Scroll{Steps: 1}, ui.Scroll{Steps: 1}, true},
		{"esc", ui.Back{}, nil, false},
		{"tab", ui.SwitchTable{}, ui.SwitchTable{}, false},
		{"another VC", ui.SelectVC{ID: 1}, ui.SelectVC{ID: 1}, false},
	} {
		t.Run(tc.name, func(t *testing.T) {
			view := newView()
			uitest.Asks(t, view.Intercept(s, tc.request), tc.request)

			enter := view.Keys()[0]
			enter.Action(s)
			uitest.Asks(t, view.Intercept(s, tc.request), tc.passed)
			frame := uitest.DrawView(t, view, s, 100, 30)
			if strings.Contains(frame.String(), "esc back") != tc.keepsFocus {
				t.Errorf("the focus is wrong:\n%s", frame)
			}
		})
	}
}

func TestAFinishedTransferIsDescribedByHowItFared(t *testing.T) {
	text := Link("A", "B", "rate=10Mbps delay=1ms") + VC("done", "A,B", "size=10 icr=5Mbps start=2ms")
	s := uitest.Scene(uitest.Start(t, text).To("50ms"))
	frame := uitest.DrawView(t, inspector.New(new(widget.Scroll)), s, 100, 24)
	frame.Shows("finished in "+s.Now.VCs[0].Completion.Short(), "goodput").Lacks("ACR")
}
