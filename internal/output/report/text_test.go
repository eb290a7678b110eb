package report_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
)

// summary returns a run's text with single spaces, since the table package tests alignment.
func summary(r *run.Result, rows int) string {
	text := report.Text(r, theme.ASCII, rows)
	var b strings.Builder
	for line := range strings.Lines(text) {
		b.WriteString(strings.Join(strings.Fields(line), " ") + "\n")
	}
	return b.String()
}

func TestTextOfARun(t *testing.T) {
	testnet.SameText(t, "the summary", summary(result(), 10), `Two VCs
erica, 2 s, seed 7, 1,234,567 cell-hops

VC rate against target Mbps mean target limited by settled
data 42.00 41.00 45.00 A:B 12 ms
voice 2.00 2.00 0 (cbr)

VC goodput mean delay max delay variation loss
data 36.00 5 ms 9 ms 7 ms 4% 2,500 overflow, 1,500 early discard, 17 tagged, 6 BN cells
voice 2.00 1.1 ms 1.5 ms 500 us 0% 9,997 cells completed in 1.4 s

Port queue, 0 to 20 cells mean peak load dropped
A:B 120 100 1,800 75% 4,000

From converged in change
0 s 30 ms start
500 ms never voice starts

Sparklines cover the whole run. Rates: _v below -- on target ^# above.
Fairness index 0.8750, and 1.0000 by the means. Means cover the last 424 ms.
Note: the MCRs do not fit.
Note: A:B lost 8% of its cells in the last 424 ms, for want of room in its buffer of 1,800 cells.
Refused at 700 ms: vc add late: there is no room.
`)
}

func TestTextCountsTheRowsThatItLeavesOut(t *testing.T) {
	r := result()
	r.Partial = true
	r.End.Ports[1].Used = true
	r.End.ForgottenVCs = 20
	r.PhasesOmitted = 300
	r.Refusals = slices.Repeat(r.Refusals, 3)
	r.End.Refusals = 1500
	text := summary(r, 1)
	for _, want := range []string{
		"PARTIAL",
		"... and 21 more VCs: 1 live, 20 forgotten",
		"... and 1 more ports",
		"change\n500 ms never voice starts\n... and 301 more changes before these, of which the run has forgotten 300",
		"... and 1,499 more refusals, of which the run has forgotten 1,497",
		"--all lists everything",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("the summary lacks %q:\n%s", want, text)
		}
	}
}

func TestATableWithNoRoomForAllKeepsItsWorstRows(t *testing.T) {
	r := result()
	off := dataVC()
	off.ID = 2
	off.Name = "off"
	off.SettledAfter = units.Never
	off.Drops[0] = 50_000
	r.End.VCs = append(r.End.VCs, off)
	r.End.Ports[1].Peak = 25_000
	text := summary(r, 1)
	for _, want := range []string{"settled\noff ", "loss\noff ", "dropped\nB:A "} {
		if !strings.Contains(text, want) {
			t.Errorf("the summary lacks %q:\n%s", want, text)
		}
	}
}

func TestAPhaseTooShortForFeedbackIsNotCalledAFailure(t *testing.T) {
	for roundTrip, want := range map[units.Time]string{700 * ms: "500 ms never", 800 * ms: "500 ms too short"} {
		r := result()
		r.End.VCs[0].RoundTrip = roundTrip
		r.End.VCs[1].RoundTrip = units.Second
		if text := summary(r, 10); !strings.Contains(text, want) {
			t.Errorf("with a round trip of %s, the summary lacks %q:\n%s", roundTrip, want, text)
		}
	}
}

func TestATransferThatLostCellsIsMarkedIncomplete(t *testing.T) {
	text := testnet.Link("A", "B", "rate=100Mbps loss=1%") + testnet.VC("v", "A,B", "size=1000")
	n := testnet.Start(t, text)
	for _, want := range []struct{ at, outcome string }{{"1ms", "unfinished"}, {"1s", "incomplete"}} {
		r := n.To(want.at).Result()
		if got := report.Of(&r).VCs[0]; string(got.Outcome) != want.outcome || got.Completion != 0 {
			t.Errorf("at %s it is %s, with a completion time of %v", want.at, got.Outcome, got.Completion)
		}
		if text := summary(&r, 10); !strings.Contains(text, " "+want.outcome+"\n") {
			t.Errorf("at %s the summary is:\n%s", want.at, text)
		}
	}
}

func TestALineGivesTheLongestQueueAndTheWorstActiveVCs(t *testing.T) {
	s := result().End
	s.Ports[1].Queue = 121
	s.VCs[1].Active = false
	testnet.SameText(t, "the line", report.Line(&s, false),
		"  2.000000 s  fairness 0.875  queue 121 at B:A  Mbps/target: data 42.00/45.00\n")

	s.VCs = slices.Repeat(s.VCs, 11)
	s.VCs[20].Name = "worst"
	s.VCs[20].SettledAfter = units.Never
	line := report.Line(&s, false)
	if strings.Count(line, "data") != 7 || !strings.Contains(line, ": worst") || !strings.HasSuffix(line, ", +3\n") {
		t.Errorf("with 11 active VCs, the line is %s", line)
	}
	if line := report.Line(&s, true); strings.Count(line, "data") != 10 {
		t.Errorf("with all of 11 active VCs, the line is %s", line)
	}
}

func TestSparklinesShowTheRateAndThePeakQueueOverTheRun(t *testing.T) {
	r := result()
	var h history.History
	for _, s := range []struct {
		time units.Time
		rate units.Rate
		peak int
	}{{time: 500 * ms, rate: 10, peak: 60}, {time: 2000 * ms, rate: 20, peak: 0}} {
		h.Add(&netmodel.Sample{
			Time:  s.time,
			VCs:   []netmodel.VCSample{{ID: 0, Active: true, Rate: s.rate, Target: 15}},
			Ports: []netmodel.PortSample{{Peak: s.peak}, {}},
		})
	}
	r.Frames = h.Frames()
	text := summary(r, 10)
	// The first sample covers a quarter of the run.
	for _, want := range []string{"data vvvvvv^^^^^^^^^^^^^^^^^^ ", "0 to 60", "A:B ######__________________ "} {
		if !strings.Contains(text, want) {
			t.Errorf("the summary lacks %q:\n%s", want, text)
		}
	}
}

func TestLosslessABRAndCBRNeedNoServiceTable(t *testing.T) {
	for class, want := range map[netmodel.Class]bool{
		netmodel.ABR: false, netmodel.CBR: false, netmodel.RTVBR: true, netmodel.NRTVBR: true, netmodel.UBR: true,
	} {
		r := result()
		vc := voiceVC()
		vc.Class = class
		vc.Completion = units.Never
		vc.Size = 0
		r.End.VCs = []netmodel.VCState{vc}
		if got := strings.Contains(summary(r, 10), "goodput"); got != want {
			t.Errorf("for a lossless %s VC, the service table's presence is %v", class, got)
		}
	}
}

func TestAPhaseIsTooShortIfItsFurthestVCHadNoTime(t *testing.T) {
	text := testnet.Link("A", "B", "rate=10Mbps") +
		testnet.VC("near", "A,B", "") + testnet.VC("far", "A,B", "access_delay=50ms")
	r := testnet.Start(t, text).To("90ms").Result()
	if text := summary(&r, 10); !strings.Contains(text, "0 s too short start") {
		t.Errorf("the summary is:\n%s", text)
	}
}

func TestTheLossOfVCsThatAreNoLongerListedIsTold(t *testing.T) {
	r := result()
	r.End.ForgottenVCs = 20
	r.End.Forgotten.Sent = 5000
	r.End.Forgotten.Drops[netmodel.DropOverflow] = 70
	want := "... and 1 more VCs\n... and 20 more VCs that left earlier, which lost 70 of their 5,000 cells\n"
	if text := summary(r, 1); !strings.Contains(text, want) {
		t.Errorf("the summary lacks %q:\n%s", want, text)
	}
}

func TestIncompleteTransfersAreCountedOnceTheyAreForgotten(t *testing.T) {
	text := testnet.Link("A", "B", "rate=10Mbps loss=100%") + testnet.VC("t", "A,B", "size=1 arrival_interval=1ms")
	r := testnet.Start(t, text).To("1.5s").Result()
	omitted := report.Of(&r).OmittedVCs
	if omitted == nil || omitted.Incomplete != omitted.Count {
		t.Fatalf("the report omits %+v; want all of them incomplete", omitted)
	}
	if want := fmt.Sprintf("(%d incomplete)", omitted.Count); !strings.Contains(summary(&r, 1), want) {
		t.Errorf("the summary lacks %q", want)
	}
}

func TestChangesCloseTogetherAreToldApart(t *testing.T) {
	r := result()
	r.Phases = append(r.Phases, netmodel.Phase{Start: 1981 * ms}, netmodel.Phase{Start: 1983 * ms})
	if text := summary(r, 10); !strings.Contains(text, "\n1.981 s 0 s\n1.983 s 0 s\n") {
		t.Errorf("the summary is:\n%s", text)
	}
}

func TestAVCThatDeliveredNothingHasNoDelay(t *testing.T) {
	text := testnet.Link("A", "B", "rate=10Mbps loss=100%") + testnet.VC("v", "A,B", "")
	r := testnet.Start(t, text).To("10ms").Result()
	if text := summary(&r, 10); !strings.Contains(text, "v 0 - - - ") {
		t.Errorf("the summary is:\n%s", text)
	}
}
