package gif

import "math"

const (
	mostColours = 256
	// transparent is the index of the pixels that a frame leaves as they were.
	transparent = 0
	// finestSteps is the number of steps from a background to a character's colour. More add bytes and do not show.
	finestSteps = 8
)

// ramp gives the index in a palette for each coverage of a pixel.
type ramp [math.MaxUint8 + 1]byte

// palette holds the colours of one frame: exactly those of its cells, and blends of them for the edges of characters.
type palette struct {
	colours []rgb
	indexes map[rgb]byte
	ramps   map[ink]*ramp
}

// newPalette gives the inks as many steps as fit.
func newPalette(inks []ink) *palette {
	steps := finestSteps
	for steps > 1 && countColours(inks, steps) >= mostColours {
		steps--
	}
	p := &palette{colours: []rgb{transparent: 0}, indexes: map[rgb]byte{}, ramps: map[ink]*ramp{}}
	for _, k := range inks {
		p.ramps[k] = p.newRamp(k, steps)
	}
	return p
}

func countColours(inks []ink, steps int) int {
	colours := map[rgb]bool{}
	for _, k := range inks {
		for step := range steps + 1 {
			colours[k.blend(step, steps)] = true
		}
	}
	return len(colours)
}

func (p *palette) newRamp(k ink, steps int) *ramp {
	var indexes [finestSteps + 1]byte
	for step := range steps + 1 {
		indexes[step] = p.indexOf(k.blend(step, steps))
	}
	var r ramp
	for coverage := range r {
		r[coverage] = indexes[(coverage*steps+math.MaxUint8/2)/math.MaxUint8]
	}
	return &r
}

// indexOf adds a colour if it is new. If the palette is full, it returns the nearest.
func (p *palette) indexOf(c rgb) byte {
	if index, found := p.indexes[c]; found {
		return index
	}
	if len(p.colours) == mostColours {
		return p.nearest(c)
	}
	p.indexes[c] = byte(len(p.colours))
	p.colours = append(p.colours, c)
	return p.indexes[c]
}

func (p *palette) nearest(c rgb) byte {
	red, green, blue := c.parts()
	best, least := 0, math.MaxInt
	for index := transparent + 1; index < len(p.colours); index++ {
		r, g, b := p.colours[index].parts()
		if distance := (r-red)*(r-red) + (g-green)*(g-green) + (b-blue)*(b-blue); distance < least {
			best, least = index, distance
		}
	}
	return byte(best)
}
