package endsystem

import (
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
)

// application is the user of a connection: whether it has data, how much, and in what frames.
type application struct {
	on bool
	// size is the data cells of a finite transfer, rounded up to whole frames. It is zero if there is no end.
	size int64
	// frameSize is in cells. It is zero if the data is not in frames.
	frameSize int64
}

func newApplication(vc *spec.VC) application {
	a := application{size: vc.Size, frameSize: int64(vc.Frame)}
	if a.frameSize > 0 {
		frames := (a.size + a.frameSize - 1) / a.frameSize
		a.size = frames * a.frameSize
	}
	return a
}

// hasMore reports whether there is a cell to send after so many.
func (a *application) hasMore(sent int64) bool { return a.on && (a.size == 0 || sent < a.size) }

// frameBits returns the header bits of the data cell that follows so many.
func (a *application) frameBits(sent int64) cell.Header {
	if a.frameSize == 0 {
		return 0
	}
	bits := cell.InFrame(sent / a.frameSize)
	if (sent+1)%a.frameSize == 0 {
		bits |= cell.FrameEnd
	}
	return bits
}
