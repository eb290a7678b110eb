//go:build unix

package e2e

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

// lastFrame replays an asciicast through a terminal emulator.
func lastFrame(t *testing.T, name string) (frame string, markers []string) {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	screen := newScreen(t, 100, 30)
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		var kind, text string
		if err := json.Unmarshal([]byte(line), &[]any{new(float64), &kind, &text}); err != nil || strings.ContainsRune(text, utf8.RuneError) {
			t.Fatalf("%v in %s", err, line)
		}
		if kind == "o" {
			_, _ = screen.WriteString(text)
		} else {
			markers = append(markers, text)
		}
	}
	return screen.String(), markers
}

func TestRecordingsPlayAndRepeat(t *testing.T) {
	t.Parallel()
	need(t, "asciinema")
	folder := t.TempDir()
	must(t, folder, `abrtui record tour -o a.cast; GOMAXPROCS=1 abrtui record tour -o b.cast; cmp a.cast b.cast
		abrtui record tour -o v3.cast --cast-version 3 --fps 2; abrtui record tour -o block.cast --glyphs block --fps 2`)
	if info, _ := os.Stat(folder + "/a.cast"); info.Size() > 3e6 {
		t.Errorf("the tour takes %d bytes", info.Size())
	}
	frame, markers := lastFrame(t, folder+"/a.cast")
	contains(t, frame, "virtual-queue", "4.600 s", "Your turn")
	contains(t, strings.Join(markers, "\n"), "vc remove short", "One VC, alone")
	if v3, _ := lastFrame(t, folder+"/v3.cast"); v3 != frame {
		t.Errorf("the last frames differ:\n%s\n%s", frame, v3)
	}
	if strings.ContainsFunc(must(t, folder, "cat block.cast"), func(r rune) bool { return unicode.Is(unicode.Braille, r) }) {
		t.Error("the block glyphs include braille")
	}
	if played := open(t, folder, "asciinema play --speed 100 a.cast").exits(0).text(); played != frame {
		t.Errorf("asciinema ends on\n%s\nwant\n%s", played, frame)
	}
}

func TestLiveRunsCanBeRecorded(t *testing.T) {
	t.Parallel()
	need(t, "asciinema")
	folder := t.TempDir()
	open(t, folder, "asciinema rec -q -c 'abrtui tour --exit --speed 5' outer.cast").exits(0)
	contains(t, must(t, folder, "cat outer.cast"), "Queue", "virtual-queue")

	open(t, folder, "abrtui --record own.cast").sees("playground").press("n").sees("new1").resize(120, 40).sees("(?m)^.{120}$").press("\x03").exits(130)
	_, markers := lastFrame(t, folder+"/own.cast")
	contains(t, strings.Join(markers, "\n"), "vc add new1", "120x40", "partial")
}

const sweep = "abrtui sweep vbr-background --duration 300ms --vary algorithm=erica,maxmin --vary defaults.rif=1,1/16 --seeds 10 "

func TestASweepIsTheSameHoweverItIsSplit(t *testing.T) {
	t.Parallel()
	need(t, "parallel")
	folder := t.TempDir()
	plain := must(t, folder, sweep+"--json")

	must(t, folder, "parallel --will-cite "+sweep+"--out part{} --shard {}/3 ::: 1 2 3")
	if merged := must(t, folder, "abrtui sweep --merge part3 part1 part2 --json"); merged != plain {
		t.Errorf("merged:\n%s\nplain:\n%s", merged, plain)
	}
	if o := try(t, folder, "abrtui sweep --merge part1 part3"); o.status != 1 || !strings.Contains(o.stderr, "2/3") {
		t.Errorf("a missing shard gives %+v", o)
	}
	contains(t, try(t, folder, sweep+"--out part1 --seed 9").stderr, "part1", "a different sweep")

	killed := shell(t, folder, "GOMAXPROCS=1 exec "+sweep+"--out kept")
	if err := killed.Start(); err != nil {
		t.Fatal(err)
	}
	awaitFile(t, folder+"/kept/run*")
	_ = killed.Process.Kill()
	_ = killed.Wait()
	if resumed := must(t, folder, sweep+"--out kept --json"); resumed != plain {
		t.Errorf("resumed:\n%s\nplain:\n%s", resumed, plain)
	}
}

func TestWiresharkDecodesACapture(t *testing.T) {
	t.Parallel()
	need(t, "tshark")
	got := must(t, t.TempDir(), `abrtui run playground --duration 50ms --pcap c.pcap --pcap-port SW3:SW4 > /dev/null
		tshark -n -r c.pcap -T fields -e atm.vci -e atm.payload_type | sort -u | xargs`)
	// The first, fourth and fifth VCs cross that port, with data and RM cells.
	if want := "32 0 32 6 35 0 35 6 36 0 36 6\n"; got != want {
		t.Errorf("got %q; want %q", got, want)
	}
}
