package topology

import "github.com/abrtui/abrtui/tui/internal/graph"

// stroke is the characters of one kind of wire. They differ so that no meaning rests on colour.
type stroke struct {
	horizontal, vertical                       rune
	topLeft, topRight, bottomLeft, bottomRight rune
}

var (
	plainStroke      = stroke{'─', '│', '╭', '╮', '╰', '╯'}
	bottleneckStroke = stroke{'━', '┃', '┏', '┓', '┗', '┛'}
	litStroke        = stroke{'═', '║', '╔', '╗', '╚', '╝'}
	downStroke       = stroke{'╌', '╎', '╭', '╮', '╰', '╯'}
)

// joints are drawn in a box's frame, by the heading of the wire that leaves there.
var joints = [graph.Headings]rune{graph.East: '├', graph.South: '┬', graph.West: '┤', graph.North: '┴'}

func (s stroke) at(step graph.Step) rune {
	reaches := func(side graph.Heading) bool { return step.Out == side || step.In.Opposite() == side }
	switch {
	case step.In == step.Out && step.In.IsHorizontal():
		return s.horizontal
	case step.In == step.Out:
		return s.vertical
	case reaches(graph.South) && reaches(graph.East):
		return s.topLeft
	case reaches(graph.South):
		return s.topRight
	case reaches(graph.East):
		return s.bottomLeft
	}
	return s.bottomRight
}
