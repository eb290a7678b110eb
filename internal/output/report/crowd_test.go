package report_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/command"
)

// crowd has 50 transfers that finish, of which f20 is the longest; then one that waits, and a VC that stays.
func crowd() string {
	text := testnet.Link("A", "B", "rate=1Mbps")
	for i := range 50 {
		size := 2
		if i == 20 {
			size = 12
		}
		text += testnet.VC(fmt.Sprint("f", i), "A,B", fmt.Sprintf("size=%d icr=1Mbps start=%dms", size, 20*i))
	}
	return text + testnet.VC("late", "A,B", "size=2 start=9s") + testnet.VC("stays", "A,B", "start=1.1s")
}

func has(t *testing.T, text string, want bool, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) != want {
			t.Errorf("the presence of %q should be %v in:\n%s", part, want, text)
		}
	}
}

func TestACrowdIsSummedUpUnlessAllRowsAreAskedFor(t *testing.T) {
	r := testnet.Start(t, crowd()).To("1.15s").Do("link A:B rate=2Mbps").To("1.2s").Result()
	text := summary(&r, 40)
	has(t, text, true, "settled\nstays ", "\n... and 51 more VCs: 1 waiting, 50 finished\n", "loss\nf20 ",
		"Completion time of 50 transfers: mean", "link A:B rate=2Mbps\n101 changes as VCs came and went", "--all")
	has(t, text, false, "(left)", "f49 starts", "\nf20 0 ")

	text = summary(&r, report.AllRows)
	has(t, text, false, "... and", "--all")
	for i := range 50 {
		has(t, text, true, fmt.Sprintf("\nf%d 0 ", i), fmt.Sprintf(" f%d has sent all\n", i))
	}
}

func TestACrowdWithNoLiveVCSaysSo(t *testing.T) {
	r := testnet.Start(t, crowd()).To("1.05s").Result()
	has(t, summary(&r, 8), true, "No VC is live: 2 waiting, 50 finished\n", "loss\nf20 ")
}

func TestAllRowsSayWhatTheRunHasForgotten(t *testing.T) {
	r := result()
	r.End.ForgottenVCs = 20
	r.PhasesOmitted = 300
	r.Refusals = slices.Repeat(r.Refusals, 7)
	r.End.Refusals = 47
	r.End.Notices = slices.Repeat(r.End.Notices, 9)
	text := summary(r, report.AllRows)
	const forgotten = ", which the run has forgotten\n"
	has(t, text, true, "20 more VCs"+forgotten, "300 more changes before these"+forgotten, "40 more refusals"+forgotten)
	if strings.Count(text, "Refused at") != 7 || strings.Count(text, "the MCRs do not fit") != 9 {
		t.Errorf("the summary is:\n%s", text)
	}
	has(t, summary(r, 40), true, "... and 1 more notices")
}

func TestManyEventsInAnIntervalAreSummedUpButCommandsAreListed(t *testing.T) {
	entries := slices.Repeat([]netmodel.Entry{{Time: ms, Text: "f starts"}}, 9)
	entries = append(entries, netmodel.Entry{Text: "link A:B down", Command: command.Command{Verb: command.Mark}})
	text := report.Events(entries, 5, false)
	has(t, text, true, "link A:B down", "14 events of VCs that come and go; --all")
	has(t, text, false, "f starts")
	has(t, report.Events(entries[1:], 0, false), true, "f starts")

	text = report.Events(entries, 5, true)
	if strings.Count(text, "f starts") != 9 || !strings.Contains(text, "5 more events, which the run has forgotten") {
		t.Errorf("with all events, the lines are:\n%s", text)
	}
}
