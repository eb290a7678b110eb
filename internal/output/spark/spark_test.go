package spark_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/output/spark"
	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
)

// off stands for a sample in which the source was silent.
const off = -1

// stripOf has a sample for each value: as a VC's rate against a target of 100, and as a port's queue.
func stripOf(glyphs theme.Glyphs, width int, values ...int) spark.Strip {
	var h history.History
	for i, value := range values {
		h.Add(&netmodel.Sample{
			Time:  units.Time(i+1) * units.Second,
			VCs:   []netmodel.VCSample{{Active: value != off, Rate: units.Rate(value), Target: 100}},
			Ports: []netmodel.PortSample{{Peak: max(0, value)}},
		})
	}
	return spark.Strip{Frames: h.Frames(), To: units.Time(len(values)) * units.Second, Width: width, Glyphs: glyphs}
}

var abrVC = &netmodel.VCState{Class: netmodel.ABR}

func TestARateShowsWhichSideOfItsTargetItWasOn(t *testing.T) {
	for glyphs, want := range map[theme.Glyphs]string{
		theme.Braille: " ▂▂▃───▆▇ ", theme.Block: " ▂▂▃───▆▇ ", theme.ASCII: " __v---^# ",
	} {
		strip := stripOf(glyphs, 10, off, 0, 40, 94, 96, 100, 104, 106, 900, off)
		if got := string(strip.Rate(abrVC)); got != want {
			t.Errorf("in %s it is %q; want %q", glyphs, got, want)
		}
	}
}

func TestASwingWithinAColumnIsNotShownAsOnTarget(t *testing.T) {
	if got := string(stripOf(theme.Block, 2, 70, 130, 99, 101).Rate(abrVC)); got != "~─" {
		t.Errorf("it is %q", got)
	}
}

func TestAVCWithNoTargetShowsOnlyWhenItSent(t *testing.T) {
	if got := string(stripOf(theme.Block, 3, 10, off, 500).Rate(&netmodel.VCState{Class: netmodel.CBR})); got != "┈ ┈" {
		t.Errorf("it is %q", got)
	}
}

func TestAColumnShowsThePeakOfAQueue(t *testing.T) {
	values := make([]int, 300)
	values[137] = 600
	lines, top := stripOf(theme.Block, 3, values...).Queues([]netmodel.PortID{0}, false)
	if string(lines[0]) != "▁▇▁" || top != 600 {
		t.Errorf("it is %q, up to %d", string(lines[0]), top)
	}
}

func TestQueuesShareAScaleThatNothingSpoils(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	// The cases run in order, so a scale that never shrank would fail those after the first.
	for _, tc := range []struct {
		name   string
		series [][]float64
		log    bool
		want   string
		top    int64
	}{
		{"shared", [][]float64{{0, 6000}, {1, 3000}}, false, "▁▇|▁▄", 6000},
		{"one cell", [][]float64{{0, 1, 1}}, false, "▁▁▁", 20},
		{"logarithmic", [][]float64{{0, 1, 100, 10_000}}, true, "▁▁▄▇", 10_000},
		{"empty", [][]float64{{}}, false, "", 20},
		{"flat", [][]float64{{0, 0}}, false, "▁▁", 20},
		{"no data", [][]float64{{nan, 60, nan, 0, nan}, {nan}}, false, " ▇ ▁ | ", 60},
		{"no data, logarithmic", [][]float64{{nan, 60}}, true, " ▇", 60},
		{"infinite", [][]float64{{inf, 30, 60, -inf}}, false, "▇▄▇▁", 60},
	} {
		lines, top := spark.OnOneScale(theme.Block, tc.series, tc.log)
		var texts []string
		for _, line := range lines {
			texts = append(texts, string(line))
		}
		if got := strings.Join(texts, "|"); got != tc.want || top != tc.top {
			t.Errorf("%s: %q up to %d; want %q up to %d", tc.name, got, top, tc.want, tc.top)
		}
	}
}

func TestQueuesAreTheBarsThatAThemeNames(t *testing.T) {
	values := make([]float64, 101)
	for i := range values {
		values[i] = float64(i)
	}
	for _, glyphs := range []theme.Glyphs{theme.Braille, theme.Block, theme.ASCII} {
		lines, _ := spark.OnOneScale(glyphs, [][]float64{values}, false)
		if want := glyphs.Sparkline(values, 100); string(lines[0]) != want {
			t.Errorf("in %s it is %q; want %q", glyphs, string(lines[0]), want)
		}
	}
}

func TestALineIsAsWideAsAskedWithAnyHistory(t *testing.T) {
	for _, values := range [][]int{nil, {50}, slices.Repeat([]int{50}, 100)} {
		for _, width := range []int{-1, 0, 1, 7} {
			strip := stripOf(theme.Block, width, values...)
			queues, _ := strip.Queues([]netmodel.PortID{0}, false)
			if rate := strip.Rate(abrVC); len(rate) != max(0, width) || len(queues[0]) != max(0, width) {
				t.Errorf("%d samples in %d columns give %q and %q", len(values), width, string(rate), string(queues[0]))
			}
		}
	}
}
