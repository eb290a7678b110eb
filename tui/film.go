package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/charmbracelet/x/ansi"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

const (
	longestFilm = time.Hour
	// lastFrameStays is how long a player shows the end.
	lastFrameStays = 2 * time.Second
)

// ErrTooLong is the error of a film that would last more than an hour.
var ErrTooLong = errors.New("the recording would be past the limit of 1 h")

// FilmFrame is one frame of a film.
type FilmFrame struct {
	At time.Duration
	// Output turns the frame before into this one.
	Output string
	// Events are the changes and captions since the frame before.
	Events   []string
	Progress float64
}

// Film renders a scenario from start to end as fast as it can. It reads no clock, so the frames are always the same.
func Film(ctx context.Context, options Options, size host.Size, fps int, emit func(FilmFrame) error) error {
	var frame FilmFrame
	options.Exit, options.OnEvent = true, func(text string) { frame.Events = append(frame.Events, text) }
	m, err := newModel(options, size)
	if err != nil {
		return err
	}
	defer func() { m.session.Close() }()
	var shown canvas.Canvas
	frame.Output = ansi.HideCursor + ansi.EraseEntireScreen
	for n := 1; ; n++ {
		if n == 1 && m.end().Seconds()/m.speed > longestFilm.Seconds() || frame.At > longestFilm {
			return fmt.Errorf("%w; raise --speed or lower --duration", ErrTooLong)
		}
		if err := options.Run.Throttle.Do(func() { m.draw(); frame.Output += m.canvas.Update(&shown, m.palette) }); err != nil {
			return err
		}
		frame.Progress = float64(m.now.Time) / float64(m.end())
		if err := emit(frame); err != nil {
			return err
		}
		if m.quit {
			return emit(FilmFrame{At: frame.At + lastFrameStays, Output: ansi.ResetStyle + ansi.ShowCursor, Progress: 1})
		}
		frame = FilmFrame{At: time.Duration(n) * time.Second / time.Duration(fps)}
		if err := m.runFor(ctx, time.Second/time.Duration(fps)); err != nil {
			return err
		}
	}
}

// runFor moves on by what a span of real time is worth, however long that takes.
func (m *model) runFor(ctx context.Context, d time.Duration) error {
	m.goal = min(m.session.Now()+max(1, m.virtual(d)), m.end())
	for done := false; !done; done = !m.behind() {
		for m.behind() && m.failure == nil && ctx.Err() == nil {
			m.step()
		}
		if err := cmp.Or(m.failure, context.Cause(ctx)); err != nil {
			return err
		}
		m.settle() // which may start a replay, as a view command does
	}
	return nil
}
