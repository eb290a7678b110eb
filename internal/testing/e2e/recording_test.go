//go:build unix

package e2e

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

// playback is what an asciicast shows.
type playback struct {
	lastFrame string
	// markers has a line for each event that is not output.
	markers string
}

// play runs an asciicast through a terminal emulator.
func play(t *testing.T, name string) playback {
	t.Helper()
	screen := newScreen()
	var markers strings.Builder
	_, events, _ := strings.Cut(readFile(t, name), "\n")
	for line := range strings.Lines(events) {
		var (
			seconds    float64
			kind, text string
		)
		if err := json.Unmarshal([]byte(line), &[]any{&seconds, &kind, &text}); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
		if strings.ContainsRune(text, utf8.RuneError) {
			t.Fatalf("a character is broken in %s", line)
		}
		if kind == "o" {
			_, _ = screen.WriteString(text)
		} else {
			markers.WriteString(text + "\n")
		}
	}
	return playback{lastFrame: screen.String(), markers: markers.String()}
}

func TestRecordingsPlayAndRepeat(t *testing.T) {
	t.Parallel()
	need(t, "asciinema")
	folder := t.TempDir()

	must(t, folder, "abrtui record tour -o a.cast")
	must(t, folder, "GOMAXPROCS=1 abrtui record tour -o b.cast")
	must(t, folder, "cmp a.cast b.cast")
	const mostBytes = 3_000_000
	if size := len(readFile(t, folder+"/a.cast")); size > mostBytes {
		t.Errorf("the tour takes %d bytes", size)
	}
	tour := play(t, folder+"/a.cast")
	contains(t, tour.lastFrame, "virtual-queue", "4.600 s", "Your turn")
	contains(t, tour.markers, "vc remove short", "One VC, alone")

	must(t, folder, "abrtui record tour -o v3.cast --cast-version 3 --fps 2")
	if version3 := play(t, folder+"/v3.cast"); version3.lastFrame != tour.lastFrame {
		t.Errorf("the last frames differ:\n%s\n%s", tour.lastFrame, version3.lastFrame)
	}

	blocks := must(t, folder, "abrtui record tour -o - --glyphs block --fps 2")
	if strings.ContainsFunc(blocks, func(r rune) bool { return unicode.Is(unicode.Braille, r) }) {
		t.Error("the block glyphs include braille")
	}

	player := openTerminal(t, folder, "asciinema play --speed 100 a.cast")
	player.exits(statusOK)
	if player.text() != tour.lastFrame {
		t.Errorf("asciinema ends on\n%s\nwant\n%s", player.text(), tour.lastFrame)
	}
}

func TestAsciinemaCanRecordALiveRun(t *testing.T) {
	t.Parallel()
	need(t, "asciinema")
	folder := t.TempDir()
	term := openTerminal(t, folder, "asciinema rec -q -c 'abrtui tour --exit --speed 5' outer.cast")
	term.exits(statusOK)
	contains(t, readFile(t, folder+"/outer.cast"), "Queue", "virtual-queue")
}

func TestALiveRunCanRecordItself(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	term := openTerminal(t, folder, "abrtui --record own.cast")
	term.sees("playground")
	term.press("n")
	term.sees("new1")
	term.resize(120, 40)
	term.sees("(?m)^.{120}$")
	term.press(ctrlC)
	term.exits(statusInterrupted)

	contains(t, play(t, folder+"/own.cast").markers, "vc add new1", "120x40", "partial")
}
