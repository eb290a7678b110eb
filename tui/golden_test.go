package tui

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/abrtui/abrtui/internal/host"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
)

// visitInMotion calls look on the screens that take time to come about. It moves the run on from 900 ms.
func (d *driver) visitInMotion(look func(name string)) {
	d.press("5").runTo("1.2s")
	look("loop-running")
	d.press("space", "f").ticks(12 * time.Second)
	look("loop-following")
	d.press("7").ticks(2 * time.Second)
	look("fill-rising")
	for d.animating() {
		d.tickAfter(time.Second)
	}
	look("fill-solved")
}

func TestGoldenFrames(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("the frames are from amd64; other processors round differently")
	}
	for _, tc := range []struct {
		name, scenario string
		screens        []screen
	}{
		{"playground", "playground", allScreens},
		{"gfc2", "gfc2", viewScreens},
		{"ma-500", "ma-500", viewScreens},
		{"ring", ring, viewScreens},
	} {
		for _, size := range []host.Size{smallScreen, largeScreen} {
			file := fmt.Sprintf("%s-%dx%d", tc.name, size.Columns, size.Rows)
			t.Run(file, func(t *testing.T) {
				t.Parallel()
				var frames strings.Builder
				d := drive(t, tc.scenario, size).runTo("600ms").press("b").runTo("900ms")
				keep := func(name string) { fmt.Fprintf(&frames, "== %s\n%s", name, d.text()) }
				d.visit(tc.screens, keep)
				d.visitInMotion(keep)
				Golden(t, "../testdata/frames/"+file+".txt", frames.String())
			})
		}
	}
}
