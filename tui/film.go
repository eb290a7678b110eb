package tui

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/charmbracelet/x/ansi"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/pace"
)

const (
	longestFilm = time.Hour
	// lastFrameStays is how long a player shows the end.
	lastFrameStays = 2 * time.Second
	// mostFramesPerSecond is as many as a recording, with its times in milliseconds, can tell apart.
	mostFramesPerSecond = 1000
)

// ErrTooLong is the error of a film that would last more than an hour.
var ErrTooLong = errors.New("the recording would be past the limit of 1 h")

// FilmFrame is one frame of a film.
type FilmFrame struct {
	// At is when the frame is shown, from the start of the film.
	At time.Duration
	// Output turns the frame before into this one.
	Output string
	// Events are the changes and captions since the frame before.
	Events []string
	// Progress is how much of the scenario has run, from 0 to 1.
	Progress float64
}

// Film renders a scenario from start to end as fast as it can. It reads no clock, so the frames are always the same.
// A dimension of zero is that of 80×24.
func Film(ctx context.Context, options Options, size host.Size, fps int, emit func(FilmFrame) error) error {
	if err := errors.Join(checkContext(ctx), options.check(), checkFilm(size, fps, emit)); err != nil {
		return err
	}
	frame := FilmFrame{Output: ansi.HideCursor + ansi.EraseEntireScreen}
	options.Exit = true
	caller := options
	options.OnEvent = func(text string) {
		frame.Events = append(frame.Events, text)
		caller.report(text)
	}
	m, err := newModel(options, host.Complete(size, host.Size{}))
	if err != nil {
		return err
	}
	defer m.session.Close()

	tooLong := fmt.Errorf("%w; raise --speed or lower --duration", ErrTooLong)
	if m.pace.End().Seconds()/m.pace.Speed() > longestFilm.Seconds() {
		return tooLong
	}
	var shown canvas.Canvas
	render := func() {
		m.draw()
		frame.Output += m.display.RenderChanges(&shown)
	}
	// The scenario may slow itself down, so the limit is checked at every frame too.
	for n := 1; frame.At <= longestFilm; n++ {
		if err := options.Run.Throttle.Do(render); err != nil {
			return err
		}
		frame.Progress = float64(m.session.Snapshot().Time) / float64(m.pace.End())
		if err := emit(frame); err != nil {
			return err
		}
		if m.ending.quit {
			restore := ansi.ResetStyle + ansi.ShowCursor
			return emit(FilmFrame{At: frame.At + lastFrameStays, Output: restore, Progress: 1})
		}
		frame = FilmFrame{At: time.Duration(n) * time.Second / time.Duration(fps)}
		if !m.pace.Paused() && !m.steered() {
			m.pace.AimAt(m.session.Now() + max(1, m.pace.Virtual(time.Second/time.Duration(fps))))
		}
		if err := m.playTo(ctx, frame.At); err != nil {
			return err
		}
	}
	return tooLong
}

// playTo moves a film on to a real time. While a view steers, it takes short steps however few frames there are.
func (m *model) playTo(ctx context.Context, clock time.Duration) error {
	for m.pace.Clock() < clock && !m.ending.quit {
		elapsed := clock - m.pace.Clock()
		if m.steered() {
			elapsed = min(elapsed, pace.LongestSteer/2)
		}
		m.passRealTime(elapsed)
		if err := m.catchUp(ctx); err != nil {
			return err
		}
	}
	return nil
}

func checkFilm(size host.Size, fps int, emit func(FilmFrame) error) error {
	faults := []error{checkSize("the film's size", size)}
	if fps < 1 || fps > mostFramesPerSecond {
		faults = append(faults, fmt.Errorf("the film's fps is %d; it must be from 1 to %d", fps, mostFramesPerSecond))
	}
	if emit == nil {
		faults = append(faults, errors.New("the film's emit is nil; give a function that takes each frame"))
	}
	return errors.Join(faults...)
}

// catchUp works until the run has reached its goal, however long that takes.
func (m *model) catchUp(ctx context.Context) error {
	for {
		for m.behind() && m.ending.failure == nil && ctx.Err() == nil {
			m.step()
		}
		if m.ending.failure != nil {
			return m.ending.failure
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		m.finishSteps() // This may start a replay, as a view command does.
		if !m.behind() {
			return nil
		}
	}
}
