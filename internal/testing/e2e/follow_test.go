//go:build unix

package e2e

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
)

// followed is a VC that sends an RM cell about every 10 ms, through a port that two others have overloaded.
// It is alone on its first link, where its cells therefore leave as they arrive.
var followed = "speed = 1\nduration = '200ms'\n" +
	testnet.Table("[defaults]", "access_rate=20Mbps access_delay=1ms egress_delay=1ms") +
	testnet.Link("A", "B", "rate=20Mbps delay=2ms") +
	testnet.Link("B", "C", "rate=10Mbps delay=3ms") +
	testnet.VC("x", "A,B,C", "icr=1Mbps rif=1/256") +
	testnet.VC("y", "B,C", "icr=9Mbps") +
	testnet.Event("40ms", "vc add z path=B,C icr=9Mbps") +
	testnet.Event("70ms", "select x") + testnet.Event("70ms", "follow")

// These are in seconds.
const followedFrom, accessLatency = 0.070, 0.001 + 424/20e6

// capturedRM is an RM cell as TM 4.0 lays it out. The rates are in Mbps, and the time is in seconds.
type capturedRM struct {
	at, er, ccr float64
	ci          bool
}

// readRMCells decodes the RM cells that the first VC's source sent, from a capture of ERF records.
func readRMCells(t *testing.T, file string) (cells []capturedRM) {
	t.Helper()
	const (
		fileHeader, packetHeader, erfHeader, cell = 24, 16, 16, 52
		firstVCI, rmType, bnBit, ciBit            = 32, 0b110, 0x40, 0x20
	)
	mbps := func(field []byte) float64 {
		bits := binary.BigEndian.Uint16(field)
		nonZero, exponent, mantissa := bits>>14&1, bits>>9&31, bits&511
		return float64(nonZero) * math.Ldexp(1+float64(mantissa)/512, int(exponent)) * 424 / 1e6
	}
	for record := range slices.Chunk([]byte(readFile(t, file))[fileHeader:], packetHeader+erfHeader+cell) {
		header := binary.BigEndian.Uint32(record[packetHeader+erfHeader:])
		payload := record[packetHeader+erfHeader+4:]
		if header>>4&0xFFFF != firstVCI || header>>1&0b111 != rmType || payload[1]&bnBit != 0 {
			continue
		}
		at := float64(binary.LittleEndian.Uint32(record)) + float64(binary.LittleEndian.Uint32(record[4:]))/1e9
		ci := payload[1]&ciBit != 0
		cells = append(cells, capturedRM{at: at, er: mbps(payload[2:]), ccr: mbps(payload[4:]), ci: ci})
	}
	return cells
}

// shownHop is a line of the log: when the cell left a node, counted from the send, and with what.
type shownHop struct {
	left, er, ccr float64
	ci            bool
}

var (
	logLine = regexp.MustCompile(`([\d.]+ [mu]?s) ([▶◀] \w+) +[a-z ]+ ER (?:[\d.]+ → )?([\d.]+)([^:│]*)`)
	sentAt  = regexp.MustCompile(`sent at ([\d.]+) s`)
	waited  = regexp.MustCompile(`waited ([\d.]+ [mu]?s)`)
	ccr     = regexp.MustCompile(`CCR ([\d.]+)`)
	// The followed cell's tag is in the row of the top or the bottom of the hosts' boxes.
	tag = regexp.MustCompile(`(?m)^│ *[╭╰]─+[╮╯].*?ER ([\d.]+)`)
)

func numberOf(t *testing.T, text string) float64 {
	t.Helper()
	number, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return number
}

func readLog(t *testing.T, frame string) map[string]shownHop {
	t.Helper()
	seconds := func(text string) float64 { return testnet.Time(t, strings.ReplaceAll(text, " ", "")).Seconds() }
	hops := map[string]shownHop{}
	for _, line := range logLine.FindAllStringSubmatch(frame, -1) {
		hop := shownHop{left: seconds(line[1]), er: numberOf(t, line[3]), ci: strings.Contains(line[4], "CI")}
		if wait := waited.FindStringSubmatch(line[4]); wait != nil {
			hop.left += seconds(wait[1])
		}
		if rate := ccr.FindStringSubmatch(line[4]); rate != nil {
			hop.ccr = numberOf(t, rate[1])
		}
		hops[line[2]] = hop
	}
	return hops
}

// watch plays a recording, and returns its last frame and the ER beside the followed cell each time that it changes.
func watch(t *testing.T, recording string, columns, rows int) (lastFrame string, tags []float64) {
	t.Helper()
	screen := newScreen()
	screen.Resize(columns, rows)
	_, events, _ := strings.Cut(recording, "\n")
	for line := range strings.Lines(events) {
		var kind, text string
		if err := json.Unmarshal([]byte(line), &[]any{new(float64), &kind, &text}); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
		if kind != "o" {
			continue
		}
		_, _ = screen.WriteString(text)
		lastFrame = screen.String()
		if found := tag.FindStringSubmatch(lastFrame); found != nil {
			tags = append(tags, numberOf(t, found[1]))
		}
	}
	return lastFrame, slices.Compact(tags)
}

// A capture rounds a rate down by up to a part in 512, and the screen has three digits.
const shownRounding = 0.007

func TestAFollowedCellShowsWhatACaptureHolds(t *testing.T) {
	t.Parallel()
	for _, algorithm := range []string{"erica-plus", "efci", "charny", "maxmin", "virtual-queue"} {
		t.Run(algorithm, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			if err := os.WriteFile(filepath.Join(folder, "net.toml"), []byte(followed), 0o600); err != nil {
				t.Fatal(err)
			}
			scenario := "net.toml --algorithm " + algorithm
			const columns, rows = 110, 60 // Every hop has a line of the log.
			record := fmt.Sprintf("abrtui record %s -o - --size %dx%d --fps 1", scenario, columns, rows)
			frame, tags := watch(t, must(t, folder, record), columns, rows)
			capture := func(port string) []capturedRM {
				must(t, folder, fmt.Sprintf("abrtui run %s --pcap port.pcap --pcap-port %s", scenario, port))
				return readRMCells(t, filepath.Join(folder, "port.pcap"))
			}
			// No RM cell is lost or passed, so the followed one has the same place in each port's capture.
			first := capture("A:B")
			place := slices.IndexFunc(first, func(c capturedRM) bool { return c.at >= followedFrom+accessLatency })
			checkSendTime(t, frame, first[place].at-accessLatency)
			onTheWay := []capturedRM{first[place], capture("B:C")[place], capture("C:B")[place], capture("B:A")[place]}
			checkLog(t, readLog(t, frame), onTheWay)
			checkTags(t, tags, onTheWay)
			if wantsCI := algorithm == "efci"; onTheWay[3].ci != wantsCI {
				t.Errorf("CI comes back as %v", onTheWay[3].ci)
			}
		})
	}
}

func checkSendTime(t *testing.T, frame string, sent float64) {
	t.Helper()
	if found := sentAt.FindStringSubmatch(frame); found == nil || found[1] != fmt.Sprintf("%.3f", sent) {
		t.Fatalf("the capture's cell was sent at %v s, and the screen shows\n%s", sent, frame)
	}
}

func checkLog(t *testing.T, hops map[string]shownHop, onTheWay []capturedRM) {
	t.Helper()
	const timeRounding = 0.01
	sent := onTheWay[0].at - hops["▶ A"].left
	for i, node := range []string{"▶ A", "▶ B", "◀ C", "◀ B"} {
		shown, captured := hops[node], onTheWay[i]
		testnet.Near(t, "ER after "+node, shown.er, captured.er, shownRounding)
		testnet.Near(t, "CCR after "+node, hops["▶ source"].ccr, captured.ccr, shownRounding)
		testnet.Near(t, "the time of leaving "+node, shown.left, captured.at-sent, timeRounding)
		if shown.ci != captured.ci {
			t.Errorf("CI after %s is shown as %v", node, shown.ci)
		}
	}
	home := hops["◀ source"]
	testnet.Near(t, "ER at the source", home.er, onTheWay[3].er, shownRounding)
	if home.ci != onTheWay[3].ci {
		t.Errorf("CI at the source is shown as %v", home.ci)
	}
}

// checkTags requires that the cell was drawn with each captured ER, in their order.
func checkTags(t *testing.T, tags []float64, onTheWay []capturedRM) {
	t.Helper()
	rest := tags
	for _, captured := range onTheWay {
		at := slices.IndexFunc(rest, func(er float64) bool { return math.Abs(er/captured.er-1) <= shownRounding })
		if at < 0 {
			t.Fatalf("the cell was drawn with ER %v; the captures have %v", tags, onTheWay)
		}
		rest = rest[at:]
	}
}
