package pcap

import (
	"bytes"
	"encoding/binary"
	"math"
	"testing"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// twoWay has queues in both directions, so that RM cells wait on the way out and on the way back.
var twoWay = testnet.Table("[defaults]", "access_rate=10Mbps icr=3Mbps") +
	testnet.Link("A", "B", "rate=6Mbps delay=2ms") + testnet.Link("B", "C", "rate=2Mbps delay=1ms") +
	testnet.VC("long", "A,B,C", "") + testnet.VC("short", "A,B", "") + testnet.VC("back", "C,B,A", "")

// capturedRM is an RM cell as a reader of the file finds it.
type capturedRM struct {
	er, ccr          units.Rate
	backward, ci, ni bool
}

// readRMCells returns the first VC's RM cells in a capture, by their time in nanoseconds.
func readRMCells(file []byte) map[units.Time]capturedRM {
	const fileHeaderSize, packetHeaderSize = 24, 16
	cells := map[units.Time]capturedRM{}
	for rest := file[fileHeaderSize:]; len(rest) > 0; rest = rest[packetHeaderSize+recordSize:] {
		seconds := units.Time(binary.LittleEndian.Uint32(rest))
		nanoseconds := seconds*1e9 + units.Time(binary.LittleEndian.Uint32(rest[4:]))
		cell := rest[packetHeaderSize+erfHeaderSize:]
		header, payload := binary.BigEndian.Uint32(cell), cell[cellHeaderSize:]
		if header>>vciShift == FirstVCI && header>>payloadTypeShift&0b111 == rmType {
			cells[nanoseconds] = capturedRM{
				er:       decodeRate(payload[2:]),
				ccr:      decodeRate(payload[4:]),
				backward: payload[1]&backwardBit != 0,
				ci:       payload[1]&ciBit != 0,
				ni:       payload[1]&niBit != 0,
			}
		}
	}
	return cells
}

func decodeRate(field []byte) units.Rate {
	bits := binary.BigEndian.Uint16(field)
	return units.CellsPerSecond.Scale(float64(bits>>14) * math.Ldexp(1+float64(bits&511)/512, int(bits>>9&31)))
}

// roundsDownTo reports whether a rate is a captured one, to the nine bits that the format keeps.
func roundsDownTo(rate, captured units.Rate) bool {
	return rate >= captured.Scale(1-1e-12) && rate <= captured.Scale(1+1.0/512)
}

// capture runs a network with a tap on every port, and returns each port's RM cells.
func capture(t *testing.T, n testnet.Net) []map[units.Time]capturedRM {
	ports := n.Snapshot().Ports
	files := make([]bytes.Buffer, len(ports))
	for i, port := range ports {
		if err := n.Tap(port.Name, NewWriter(&files[i]).Add); err != nil {
			t.Fatal(err)
		}
	}
	n.To("150ms")
	var cells []map[units.Time]capturedRM
	for i := range files {
		cells = append(cells, readRMCells(files[i].Bytes()))
	}
	return cells
}

// A tap switches shortcuts off, so the journeys are checked both beside it and in a run that has none.
func TestJourneysAreThoseInACapture(t *testing.T) {
	for _, algorithm := range algorithms.All().Names() {
		t.Run(algorithm, func(t *testing.T) {
			scenario := testnet.Scenario(t, twoWay, "algorithm="+algorithm)
			tapped := testnet.StartWith(t, scenario, run.Options{Placement: netmodel.PerNode})
			untapped := testnet.StartWith(t, scenario, run.Options{Placement: netmodel.Single})
			tapped.Trace(0, 0)
			untapped.Trace(0, 0)
			captured := capture(t, tapped)
			checkJourneys(t, tapped, captured)
			checkJourneys(t, untapped.To("150ms"), captured)
		})
	}
}

func checkJourneys(t *testing.T, n testnet.Net, captured []map[units.Time]capturedRM) {
	t.Helper()
	legs := n.Legs(0, 0)
	departures := make([]int, len(captured))
	for _, journey := range n.Journeys(0, units.Never) {
		for i, step := range journey.Steps {
			if i == len(legs) || legs[i].Port == netmodel.NoPort || step.Left == units.Never {
				continue
			}
			departures[legs[i].Port]++
			rm := step.After
			got, found := captured[legs[i].Port][step.Left/units.Nanosecond]
			if !found || !roundsDownTo(rm.ShownER(), got.er) || !roundsDownTo(rm.CCR, got.ccr) ||
				got.ci != rm.CI || got.ni != rm.NI || got.backward != (step.Kind == netmodel.StepBackward) {
				t.Fatalf("step %d is %+v, and the capture has %+v", i, step, got)
			}
		}
	}
	for port, cells := range captured {
		if len(cells) == 0 || departures[port] != len(cells) {
			t.Errorf("port %d has %d RM cells in the capture, and %d in journeys", port, len(cells), departures[port])
		}
	}
}
