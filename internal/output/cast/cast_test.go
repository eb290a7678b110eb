package cast_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/cast"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
)

func TestVersions(t *testing.T) {
	for version, want := range map[int][]string{
		2: {
			`"version":2`, `"width":80`, `"height":24`,
			`[1.5,"o","a"]`, `[2,"o","⠿b"]`, `[2.25,"m","burst"]`, `[3,"r","100x30"]`,
		},
		3: {
			`"version":3`, `"cols":80`, `"rows":24`,
			`[1.5,"o","a"]`, `[0.5,"o","⠿b"]`, `[0.25,"m","burst"]`, `[0.75,"r","100x30"]`,
		},
	} {
		var file strings.Builder
		w := cast.NewWriter(&file, version, host.Size{Columns: 80, Rows: 24}, "title")
		split := []byte("a⠿b")
		w.Output(1500*time.Millisecond, split[:2])
		w.Output(1600*time.Millisecond, split[2:3])
		w.Output(2*time.Second, split[3:])
		w.Marker(2250*time.Millisecond, "burst")
		w.Resize(3*time.Second, host.Size{Columns: 100, Rows: 30})
		var compact []byte
		for line := range strings.Lines(file.String()) {
			compact = append(compact, normal(t, line)...)
		}
		for _, part := range want {
			if !strings.Contains(string(compact), part) {
				t.Errorf("version %d lacks %s:\n%s", version, part, compact)
			}
		}
	}
}

// normal rewrites a line of JSON with no spaces or trailing zeros.
func normal(t *testing.T, line string) []byte {
	t.Helper()
	var value any // It is a header or an event.
	if err := json.Unmarshal([]byte(line), &value); err != nil {
		t.Fatalf("%v: %s", err, line)
	}
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestIntervalsDoNotDrift(t *testing.T) {
	var file strings.Builder
	w := cast.NewWriter(&file, 3, host.Size{}, "")
	for frame := range 3001 {
		w.Output(time.Duration(frame)*time.Second/30, []byte("x"))
	}
	total := 0.0
	for _, line := range strings.Split(strings.TrimSpace(file.String()), "\n")[1:] {
		var event [1]float64
		if err := json.Unmarshal([]byte(line), &event); err != nil {
			t.Fatal(err)
		}
		total += event[0]
	}
	Near(t, "the length", total, 100, 1e-5)
}
