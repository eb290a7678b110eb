package engine_test

import (
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/internal/shortcut"
)

func TestShortcutsChangeNothingWithHostsTracesAndWorkloads(t *testing.T) {
	testnet.ForSeeds(t, 15, func(t *testing.T, r *testnet.Random) {
		tr := trial{scenario: testnet.Scenario(t, r.Campus(), "duration=40ms"), placement: netmodel.Auto}
		for range 8 {
			tr.commands = append(tr.commands, r.CampusCommand())
		}
		tr.check(t, shortcut.All)
	})
}
