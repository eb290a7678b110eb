package commands_test

import (
	"strings"
	"testing"
)

func TestAllListsTheVCsThatASummaryLeavesOut(t *testing.T) {
	const manyTransfers = " churn --duration 100ms --set vc.transfer.arrival_interval=1ms --set vc.transfer.size=2"
	for _, command := range []string{"run", "", "run --follow --speed 100"} {
		brief := expect(t, newHost(), plainProgram(), command+manyTransfers, 0)
		whole := expect(t, newHost(), plainProgram(), command+manyTransfers+" --all", 0)
		checkContains(t, brief, "--all lists everything")
		checkContains(t, whole, "transfer50 starts")
		if strings.Contains(brief, "transfer50 starts") || strings.Contains(whole, "--all") {
			t.Errorf("%q gives\n%s\nand with --all\n%s", command, brief, whole)
		}
	}
	plain := expect(t, newHost(), plainProgram(), "run --json"+manyTransfers, 0)
	if expect(t, newHost(), plainProgram(), "run --json --all"+manyTransfers, 0) != plain {
		t.Error("--all changes the JSON")
	}
}
