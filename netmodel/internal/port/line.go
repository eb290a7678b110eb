package port

import (
	"math/rand/v2"

	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// line is a port's transmitter. It counts what it sends, and it can be cut or lossy.
type line struct {
	link.Line
	sent [spec.Classes]int64
	// idle is the time that the line stood unused before the present or last busy period.
	idle  units.Time
	delay units.Time

	down bool
	// loss is the chance that a cell is lost.
	loss   float64
	random *rand.Rand
}

func (l *line) occupy(now units.Time, class spec.Class) {
	l.Occupy(now)
	l.sent[class]++
}

// endIdleTime starts a busy period.
func (l *line) endIdleTime(now units.Time) { l.idle += now - l.FreeAt() }

// busyTime returns how long the line has spent sending since the run began.
func (l *line) busyTime(now units.Time) units.Time { return min(l.FreeAt(), now) - l.idle }

func (l *line) isReliable() bool { return !l.down && l.loss == 0 }

// loses decides whether the cell that starts now is lost on the way.
func (l *line) loses() (cell.DropReason, bool) {
	if l.down {
		return cell.LinkDown, true
	}
	return cell.LineLoss, l.loss > 0 && l.random.Float64() < l.loss
}
