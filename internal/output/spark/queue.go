package spark

import (
	"math"

	"github.com/abrtui/abrtui/internal/run/history"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/theme"
)

// leastQueueTop is the fewest cells that a full bar stands for, so that jitter does not look like a queue.
const leastQueueTop = 20

// Queues draws a line for each port, all on one scale from no cells to top. A column is the peak of its interval.
func (s Strip) Queues(ports []netmodel.PortID, logarithmic bool) (lines [][]rune, top int64) {
	peaks := make([][]float64, len(ports))
	for i, id := range ports {
		peaks[i] = make([]float64, max(0, s.Width))
		s.Frames.Columns(peaks[i], s.From, s.To, func(f *history.Frame) float64 { return f.Queue(id) })
	}
	return OnOneScale(s.Glyphs, peaks, logarithmic)
}

// OnOneScale draws series of queue lengths, and returns the length that a full bar stands for.
// NaN is no data. An infinite value is a full bar, and has no part in the scale.
func OnOneScale(glyphs theme.Glyphs, series [][]float64, logarithmic bool) (lines [][]rune, top int64) {
	highest := float64(leastQueueTop)
	for _, values := range series {
		for _, value := range values {
			if value > highest && !math.IsInf(value, 1) {
				highest = value
			}
		}
	}
	for _, values := range series {
		fractions := make([]float64, len(values))
		for x, value := range values {
			fractions[x] = fractionOf(value, highest, logarithmic)
		}
		lines = append(lines, drawFractions(glyphs, fractions))
	}
	return lines, int64(highest)
}

// fractionOf places a queue on a scale. A logarithmic one starts at one cell, which is a line at work and no queue.
func fractionOf(cells, top float64, logarithmic bool) float64 {
	if logarithmic {
		return math.Log(max(cells, 1)) / math.Log(top)
	}
	return cells / top
}

// drawFractions draws heights from 0 to 1. Zero still shows, so that an empty queue differs from no data.
func drawFractions(glyphs theme.Glyphs, fractions []float64) []rune {
	if glyphs == theme.ASCII {
		return []rune(glyphs.Sparkline(fractions, 1))
	}
	heights := make([]float64, len(fractions))
	for x, fraction := range fractions {
		if !math.IsNaN(fraction) {
			heights[x] = math.Round(lowestBar + (highestBar-lowestBar)*min(max(fraction, 0), 1))
		}
	}
	return drawBars(heights)
}
