package topology

import (
	"math"
	"strings"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/theme"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// leastQueueScale is in cells. On a smaller scale, a few cells of jitter would look like a queue.
const leastQueueScale = 100

// A bar grows by eighths of a character.
const eighths = 8

var (
	wideningBlocks = []rune("▏▎▍▌▋▊▉")
	risingBlocks   = []rune("▂▂▃▄▅▆▇█") // The lowest block would be taken for a wire.
)

// queueScale turns queues into the lengths of bars.
type queueScale struct {
	// full is the cells of a full bar.
	full int
	log  bool
}

// newQueueScale rounds the longest queue up. It stops at the largest buffer, so that a full one makes a full bar.
func newQueueScale(longest float64, buffer int, log bool) queueScale {
	full := int(math.Round(units.RoundUp(max(longest, leastQueueScale))))
	if float64(buffer) >= max(longest, 1) {
		full = min(full, buffer)
	}
	return queueScale{full: full, log: log}
}

// steps returns a queue's length in a bar of so many steps.
func (s queueScale) steps(queue, steps int) int {
	part := float64(queue) / float64(s.full)
	if s.log {
		part = math.Log1p(float64(queue)) / math.Log1p(float64(s.full))
	}
	return int(math.Round(min(part, 1) * float64(steps)))
}

// bar returns a horizontal bar and the empty rest of its track.
func (s queueScale) bar(queue, columns int, style canvas.Style) canvas.Line {
	length := s.steps(queue, columns*eighths)
	filled := strings.Repeat("█", length/eighths)
	if part := length % eighths; part > 0 {
		filled += string(wideningBlocks[part-1])
	}
	track := strings.Repeat("·", columns-(length+eighths-1)/eighths)
	return canvas.Line{style.Span(filled), canvas.Muted.Span(track)}
}

// column returns a bar of one character, and false if the queue is too short to show.
// In ASCII, where bars would be taken for wires, it is a digit for the eighths.
func (s queueScale) column(queue int, glyphs theme.Glyphs) (rune, bool) {
	height := s.steps(queue, eighths)
	switch {
	case height == 0:
		return 0, false
	case glyphs == theme.ASCII:
		return rune('0' + height), true
	}
	return risingBlocks[height-1], true
}
