package ui

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// Surface is a canvas that also knows the colours of VCs and ports, and which of its areas answer the mouse.
type Surface struct {
	canvas.Canvas
	Palette *canvas.Palette

	// Later areas lie over earlier ones.
	clicks []clickArea
	wheels []wheelArea
}

// clickArea has either a fixed request, or a function that decides on one.
type clickArea struct {
	area    canvas.Rect
	request Request
	decide  func(x int) Request
}

type wheelArea struct {
	area   canvas.Rect
	decide func(steps int) Request
}

// VCStyle returns a VC's colour.
func (s *Surface) VCStyle(id netmodel.VCID) canvas.Style { return s.Palette.Series(int(id)) }

// PortStyle returns a port's colour. Links take the colours in turn, and a link's second port is further on.
func (s *Surface) PortStyle(id netmodel.PortID) canvas.Style {
	const reverseOffset = 5
	link := int(id) / 2
	direction := int(id) % 2
	return s.Palette.Port(link + direction*reverseOffset)
}

// OnClick makes a click in an area ask for something. With a nil request, the area only shields what is under it.
func (s *Surface) OnClick(area canvas.Rect, request Request) {
	s.clicks = append(s.clicks, clickArea{area: area, request: request})
}

// OnClickFunc makes a click in an area call decide with the pointer's column.
func (s *Surface) OnClickFunc(area canvas.Rect, decide func(x int) Request) {
	s.clicks = append(s.clicks, clickArea{area: area, decide: decide})
}

// OnWheel makes the wheel over an area call decide, with 1 for a step down and -1 for a step up.
func (s *Surface) OnWheel(area canvas.Rect, decide func(steps int) Request) {
	s.wheels = append(s.wheels, wheelArea{area: area, decide: decide})
}

// ClearMouseAreas makes everything drawn so far ignore the mouse.
func (s *Surface) ClearMouseAreas() {
	s.clicks = s.clicks[:0]
	s.wheels = s.wheels[:0]
}

// Click returns what a click at a point asks for, and whether anything there takes clicks.
func (s *Surface) Click(x, y int) (request Request, taken bool) {
	for _, click := range slices.Backward(s.clicks) {
		if !click.area.Has(x, y) {
			continue
		}
		if click.decide != nil {
			return click.decide(x), true
		}
		return click.request, true
	}
	return nil, false
}

// Wheel returns what turning the wheel at a point asks for.
func (s *Surface) Wheel(x, y, steps int) Request {
	for _, wheel := range slices.Backward(s.wheels) {
		if wheel.area.Has(x, y) {
			return wheel.decide(steps)
		}
	}
	return nil
}
