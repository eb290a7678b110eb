// Package gif turns what a terminal is sent into an animated GIF.
//
// A terminal emulator gives the cells, package glyph gives their pixels, and each frame holds only the cells that
// changed. Frames are written as they come, since image/gif would need them all in memory.
package gif

import (
	"fmt"
	"image"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/glyph"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/theme"
)

// longestSide is in pixels. The format allows 65,535, but a viewer needs gigabytes for a picture near that size.
const longestSide = 8192

// SizeError is the error of a picture with too many pixels across or down.
type SizeError struct{ Pixels image.Point }

func (e SizeError) Error() string {
	return fmt.Sprintf("a GIF of %dx%d pixels is past the limit of %d a side", e.Pixels.X, e.Pixels.Y, longestSide)
}

// Options describe a GIF.
type Options struct {
	Size host.Size
	// FontSize is in pixels.
	FontSize int
	// Theme gives the colours of the margin and of cells that have none of their own.
	Theme theme.Theme
	// Throttle runs the drawing and compressing, but not the writing, which may wait for a slow reader.
	Throttle run.Throttle
}

// Writer writes one GIF. The same output at the same times gives the same bytes.
type Writer struct {
	screen   *screen
	painter  *painter
	stream   *stream
	throttle run.Throttle
	// since is when the screen as it stands begins to be shown.
	since hundredths
}

// NewWriter starts a GIF. It writes nothing until the first frame is complete.
func NewWriter(w io.Writer, options Options) (*Writer, error) {
	grid := grid{size: options.Size, cell: glyph.CellSize(options.FontSize)}
	size := grid.picture().Size()
	if max(size.X, size.Y) > longestSide {
		return nil, SizeError{Pixels: size}
	}
	glyphs, err := glyph.NewSet(options.FontSize)
	if err != nil {
		return nil, err
	}
	plain := plainInk(options.Theme)
	return &Writer{
		screen:   newScreen(options.Size, plain),
		painter:  &painter{grid: grid, glyphs: glyphs, margin: plain.back},
		stream:   newStream(w, size, plain.back),
		throttle: options.Throttle,
	}, nil
}

// Output takes what the terminal is sent at a time. With no text, it shows the screen as it stands until then.
func (w *Writer) Output(at time.Duration, text string) error {
	// Absolute times are rounded, so that rounding never adds up.
	now := hundredths(at.Round(hundredth) / hundredth)
	// A screen that would be shown too briefly gives its time to the next.
	lasted := now - w.since
	isShown := lasted >= leastDelay

	var changes *frame
	err := w.throttle.Do(func() {
		if isShown {
			changes = w.painter.paint(w.screen.cells())
		}
		w.screen.write(text)
	})
	if err != nil || !isShown {
		return err
	}
	w.since = now
	if changes != nil {
		w.stream.add(changes)
	}
	w.stream.hold(lasted)
	return w.stream.err
}

// Close ends the GIF at the time of the last Output, with a comment unless that is empty.
// It draws nothing, so it leaves a whole file even when the throttle refuses more work.
func (w *Writer) Close(comment string) error {
	w.stream.close(comment)
	return w.stream.err
}

// Warning names the characters that were drawn as boxes. It is empty if there were none.
func (w *Writer) Warning() string {
	const mostNamed = 40
	missing := w.painter.glyphs.Missing()
	if len(missing) == 0 {
		return ""
	}
	var named []string
	for _, text := range missing[:min(len(missing), mostNamed)] {
		named = append(named, strconv.Quote(text))
	}
	if len(missing) > mostNamed {
		named = append(named, fmt.Sprintf("%d more", len(missing)-mostNamed))
	}
	return "the GIF shows a box for each character that its font lacks: " + strings.Join(named, ", ")
}
