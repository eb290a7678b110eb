// Package linktest stands at the far end of a link, so that a part can be tested without a network around it.
package linktest

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/cell"
	"github.com/abrtui/abrtui/netmodel/internal/link"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Arrival is a cell that has reached the far end.
type Arrival struct {
	At units.Time
	cell.Cell
	// RM is a copy of the payload, or nil.
	RM *abr.RM
}

// FarEnd collects what an output sends.
type FarEnd struct{ link *link.Link }

// Attach joins an output to a new far end.
func Attach(out *link.Output) FarEnd { return FarEnd{link.New(out, nil, nil)} }

// Take returns all that has been sent since the last call.
func (f FarEnd) Take() []Arrival { return Drain(f.link) }

// Drain takes every cell in flight off a link.
func Drain(l *link.Link) []Arrival {
	var arrivals []Arrival
	for !l.Empty() {
		arrival := Arrival{At: l.FirstArrival()}
		c, rm := l.Pop()
		arrival.Cell = c
		if rm != nil {
			payload := *rm
			arrival.RM = &payload
		}
		arrivals = append(arrivals, arrival)
	}
	return arrivals
}

// Forecast is a link.Listener that keeps the next arrival as it was last told of it, as a shard does.
type Forecast struct {
	Link *link.Link
	Next units.Time
}

// Listen joins a sender's output to a local link, whose listener is a new Forecast.
func Listen(out *link.Output, sender link.Sender) *Forecast {
	f := &Forecast{Link: link.New(out, sender, nil)}
	f.Link.ConnectLocally(f)
	return f
}

// Reschedule implements link.Listener.
func (f *Forecast) Reschedule() { f.Next = f.Link.NextArrival() }

// Times returns when each cell arrived.
func Times(arrivals []Arrival) []units.Time {
	times := make([]units.Time, len(arrivals))
	for i, arrival := range arrivals {
		times[i] = arrival.At
	}
	return times
}

// Every returns the rate at which cells are a given time apart.
func Every(gap units.Time) units.Rate {
	return units.Rate(units.CellBits * float64(units.Second) / float64(gap))
}
