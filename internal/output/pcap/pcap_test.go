package pcap

import (
	"bytes"
	"encoding/hex"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/netmodel"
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
	rm = abr.RM{BN: true, CI: true, NI: true}
	flags := appendRM(nil, &rm, 0, false)[1]
	if flags != 0x70 {
		t.Errorf("BN, CI and NI give %#x", flags)
	}
}

func TestACaptureOfOneDataCell(t *testing.T) {
	var file bytes.Buffer
	NewWriter(&file).Add(netmodel.TappedCell{Time: 2500 * units.Millisecond, VC: 1, EFCI: true, CLP: true})
	want := strings.Join([]string{
		"4d3cb2a1 0200 0400 0000000000000000 ffff0000 c5000000", // The file is pcap 2.4, of link type 197.
		"02000000 0065cd1d 44000000 44000000",                   // At 2 s and 500,000,000 ns come 68 octets.
		"00000080 02000000 03 04 0044 0000 0034",                // ERF has the same time, and a cell of 52 octets.
		"00000215",                                              // VCI 33 has payload type 2, and CLP.
		strings.Repeat("6a", 48),
	}, "")
	want = strings.ReplaceAll(want, " ", "")
	if got := hex.EncodeToString(file.Bytes()); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
