package pcap

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestRMPayloadMatchesTheCheckValue(t *testing.T) {
	cells := func(exponent, mantissa int) units.Rate {
		return units.CellsPerSecond * units.Rate((512+mantissa)<<exponent/512)
	}
	rm := abr.RM{ER: cells(18, 0xB1), CCR: cells(13, 0x71), Outbound: units.Gbps}
	want := "018064b15a710000" + strings.Repeat("00", 8) + strings.Repeat("6a", 30) + "01f0"
	if got := hex.EncodeToString(appendRM(nil, &rm, 0, true)); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	rm.BN, rm.CI, rm.NI = true, true, true
	if flags := appendRM(nil, &rm, 0, false)[1]; flags != 0x70 {
		t.Errorf("BN, CI and NI give %#x", flags)
	}
}
