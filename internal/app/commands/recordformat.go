package commands

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/abrtui/abrtui/internal/output/cast"
	"github.com/abrtui/abrtui/internal/output/gif"
	"github.com/abrtui/abrtui/tui"
)

// partialMarker ends a recording that was cut short.
const partialMarker = "partial: the run was interrupted"

// partialEndStays is how long a GIF that was cut short shows its last frame before it starts again.
const partialEndStays = 2 * time.Second

// recordingFormat is a kind of recording. It is also the extension of its files.
type recordingFormat string

const (
	formatCast recordingFormat = "cast"
	formatGIF  recordingFormat = "gif"
)

// formatOfName returns the format that a file's extension names, in any case.
func formatOfName(name string) (format recordingFormat, found bool) {
	format = recordingFormat(strings.ToLower(strings.TrimPrefix(filepath.Ext(name), ".")))
	return format, format == formatCast || format == formatGIF
}

// checkLiveRecording refuses a name for --record that promises a GIF.
func (a *app) checkLiveRecording(name string) error {
	if format, _ := formatOfName(name); format == formatGIF {
		return fmt.Errorf("--record writes only asciicasts; for a GIF, save the run with s and use: "+
			"%s record SCENARIO -o FILE.gif", a.program.Name)
	}
	return nil
}

// isTerminal reports whether an output's name leads to the user's terminal.
func (a *app) isTerminal(name string) bool {
	leadsTo := func(other string) bool { return a.host.Files.Same(name, other) }
	isStdout := a.host.Terminal != nil && leadsTo(standardStream)
	isStderr := a.host.ShowProgress && leadsTo("/dev/stderr")
	return isStdout || isStderr || leadsTo("/dev/tty")
}

// recording is a file that takes a film's frames.
type recording interface {
	add(frame tui.FilmFrame) error
	// finish completes the file, and returns a warning unless all is well. The draft keeps any error in writing.
	finish(isPartial bool) (warning string)
}

type castRecording struct {
	writer      *cast.Writer
	lastFrameAt time.Duration
}

func (r *castRecording) add(frame tui.FilmFrame) error {
	r.writer.Output(frame.At, []byte(frame.Output))
	for _, event := range frame.Events {
		r.writer.Marker(frame.At, event)
	}
	r.lastFrameAt = frame.At
	return r.writer.Err()
}

func (r *castRecording) finish(isPartial bool) string {
	if isPartial {
		r.writer.Marker(r.lastFrameAt, partialMarker)
	}
	return ""
}

type gifRecording struct {
	writer      *gif.Writer
	lastFrameAt time.Duration
}

func (r *gifRecording) add(frame tui.FilmFrame) error {
	r.lastFrameAt = frame.At
	return r.writer.Output(frame.At, frame.Output)
}

func (r *gifRecording) finish(isPartial bool) string {
	comment := ""
	if isPartial {
		comment = partialMarker
		// If a quota refuses this, the GIF ends a frame earlier.
		_ = r.writer.Output(r.lastFrameAt+partialEndStays, "")
	}
	_ = r.writer.Close(comment)
	return r.writer.Warning()
}
