package glyph

import (
	"image"
	"math"
	"strings"
)

// weight is the kind of line that runs from the centre of a cell to one of its sides.
type weight int

const (
	none weight = iota
	light
	heavy
	double
)

// side is a side of a cell. They go clockwise.
type side int

const (
	top side = iota
	right
	bottom
	left
	sideCount
)

// outward is one pixel toward each side.
var outward = [sideCount]image.Point{top: {0, -1}, right: {1, 0}, bottom: {0, 1}, left: {-1, 0}}

func (s side) opposite() side { return (s + 2) % sideCount }

// arms are the lines of one character.
type arms [sideCount]weight

// beside returns the two arms that are at right angles to the one toward a side.
func (a arms) beside(s side) (weight, weight) { return a[(s+1)%sideCount], a[(s+3)%sideCount] }

// withArm lists the characters that have an arm of each weight toward each side.
var withArm = [sideCount][double + 1]string{
	top: {
		light:  "│┆┊└┕┘┙├┝┟┢┤┥┧┪┴┵┶┷┼┽┾┿╁╅╆╈╎╘╛╞╡╧╪╵╽",
		heavy:  "┃┇┋┖┗┚┛┞┠┡┣┦┨┩┫┸┹┺┻╀╂╃╄╇╉╊╋╏╹╿",
		double: "║╙╚╜╝╟╠╢╣╨╩╫╬",
	},
	right: {
		light:  "─┄┈┌┎└┖├┞┟┠┬┭┰┱┴┵┸┹┼┽╀╁╂╃╅╉╌╓╙╟╥╨╫╶╾",
		heavy:  "━┅┉┍┏┕┗┝┡┢┣┮┯┲┳┶┷┺┻┾┿╄╆╇╈╊╋╍╺╼",
		double: "═╒╔╘╚╞╠╤╦╧╩╪╬",
	},
	bottom: {
		light:  "│┆┊┌┍┐┑├┝┞┡┤┥┦┩┬┭┮┯┼┽┾┿╀╃╄╇╎╒╕╞╡╤╪╷╿",
		heavy:  "┃┇┋┎┏┒┓┟┠┢┣┧┨┪┫┰┱┲┳╁╂╅╆╈╉╊╋╏╻╽",
		double: "║╓╔╖╗╟╠╢╣╥╦╫╬",
	},
	left: {
		light:  "─┄┈┐┒┘┚┤┦┧┨┬┮┰┲┴┶┸┺┼┾╀╁╂╄╆╊╌╖╜╢╥╨╫╴╼",
		heavy:  "━┅┉┑┓┙┛┥┩┪┫┭┯┱┳┵┷┹┻┽┿╃╅╇╈╉╋╍╸╾",
		double: "═╕╗╛╝╡╣╤╦╧╩╪╬",
	},
}

// dashCounts gives the number of dashes in each dashed line.
var dashCounts = map[rune]int{
	'╌': 2, '╍': 2, '╎': 2, '╏': 2,
	'┄': 3, '┅': 3, '┆': 3, '┇': 3,
	'┈': 4, '┉': 4, '┊': 4, '┋': 4,
}

// roundCorners gives the directions, across and down, in which each round corner's two ends point.
var roundCorners = map[rune]image.Point{'╭': {1, 1}, '╮': {-1, 1}, '╯': {-1, -1}, '╰': {1, -1}}

// boxDrawing draws the characters from U+2500 to U+257F.
func (p pen) boxDrawing(r rune) bool {
	switch {
	case r < '─' || r > '╿':
		return false
	case '╭' <= r && r <= '╰':
		p.roundCorner(roundCorners[r])
	case '╱' <= r && r <= '╳':
		p.diagonals(r != '╲', r != '╱')
	default:
		lines := armsOf(r)
		p.arms(lines)
		p.cutDashes(dashCounts[r], lines[top] != none)
	}
	return true
}

func armsOf(r rune) arms {
	var a arms
	for s := range sideCount {
		for w, characters := range withArm[s] {
			if strings.ContainsRune(characters, r) {
				a[s] = weight(w)
			}
		}
	}
	return a
}

// thickness is in pixels. That of a double line includes the gap inside it.
func (p pen) thickness(w weight) int {
	switch w {
	case heavy:
		return p.light + 2*((p.light+1)/2)
	case double:
		return 3 * p.light
	default:
		return p.light
	}
}

// arms draws double lines as thick ones whose middles are then cleared, which gives every corner and junction.
func (p pen) arms(a arms) {
	for s := range sideCount {
		if a[s] == double {
			p.fill(p.arm(s, p.thickness(double), p.thickness(max(a.beside(s)))), opaque)
		}
	}
	for s := range sideCount {
		if a[s] == double {
			p.fill(p.arm(s, p.light, p.light), 0)
		}
	}
	for s := range sideCount {
		if a[s] != light && a[s] != heavy {
			continue
		}
		// A line that ends on a double one stops at the nearer of the two.
		if one, other := a.beside(s); one == double && other == double && a[s.opposite()] == none {
			p.fill(p.arm(s, p.light, p.light).Add(outward[s].Mul(p.light)), opaque)
		} else {
			p.fill(p.arm(s, p.thickness(a[s]), p.thickness(max(one, other))), opaque)
		}
	}
}

// arm returns the pixels of a line from a side to the far edge of another line that crosses it.
func (p pen) arm(s side, thickness, crossed int) image.Rectangle {
	level, upright := p.crossing(crossed, thickness), p.crossing(thickness, crossed)
	switch s {
	case top:
		return image.Rect(upright.Min.X, 0, upright.Max.X, upright.Max.Y)
	case bottom:
		return image.Rect(upright.Min.X, upright.Min.Y, upright.Max.X, p.size.Y)
	case left:
		return image.Rect(0, level.Min.Y, level.Max.X, level.Max.Y)
	default:
		return image.Rect(level.Min.X, level.Min.Y, p.size.X, level.Max.Y)
	}
}

// cutDashes leaves a gap at the end of each of so many equal parts of a line.
func (p pen) cutDashes(count int, isUpright bool) {
	length := p.size.X
	if isUpright {
		length = p.size.Y
	}
	for dash := 1; dash <= count; dash++ {
		// The gap is two fifths of a part, and half of it is at each end of the cell.
		gap := max(1, 2*length/(5*count))
		end := dash*length/count + gap/2
		for at := end - gap; at < end; at++ {
			line := image.Rect(at%length, 0, at%length+1, p.size.Y)
			if isUpright {
				line = image.Rect(0, at%length, p.size.X, at%length+1)
			}
			p.fill(line, 0)
		}
	}
}

// roundCorner draws a quarter of a circle, and straight lines from its ends to the sides.
func (p pen) roundCorner(toward image.Point) {
	centreX, centreY := p.centre()
	halfLine := float64(p.light) / 2
	// The curve ends a pixel short of the side, so that the last pixels there are those of a straight line.
	radius := centreX - 1
	p.paint(func(x, y float64) bool {
		across, down := (x-centreX)*float64(toward.X), (y-centreY)*float64(toward.Y)
		distance := math.Hypot(max(0, radius-across), max(0, radius-down))
		return math.Abs(distance-radius) < halfLine
	})
}

// diagonals draws lines from corner to corner.
func (p pen) diagonals(rising, falling bool) {
	width, height := float64(p.size.X), float64(p.size.Y)
	reach := float64(p.light) / 2 * math.Hypot(width, height)
	p.paint(func(x, y float64) bool {
		onRising := math.Abs(x*height-(height-y)*width) < reach
		onFalling := math.Abs(x*height-y*width) < reach
		return rising && onRising || falling && onFalling
	})
}
