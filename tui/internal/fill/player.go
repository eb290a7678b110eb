package fill

import (
	"math"
	"time"
)

const (
	// In each step the level rises for riseTime, unless the step is a tie, and then stands for holdTime.
	riseTime = 1600 * time.Millisecond
	holdTime = 1400 * time.Millisecond
	// longestPlay is the most that all steps take together. Many steps go faster.
	longestPlay = 18 * time.Second
	// glideTime is how long the level takes to follow a key.
	glideTime = 300 * time.Millisecond
)

type mode int

const (
	resting mode = iota
	playing
	stepping
)

// player says how far the filling has come, by the screen's clock. Its position is a number of steps.
type player struct {
	mode mode
	// began is when the play, or the last glide, began.
	began time.Duration
	// A glide goes from one position to another.
	from float64
	to   int
}

// playOn plays from the step at which the keys left off.
func (p *player) playOn(clock time.Duration, steps []step) {
	*p = player{mode: playing, began: clock - playTime(steps[:min(p.to, len(steps))], steps)}
}

// stepBy glides to the next whole step in a direction, which is 1 or -1. The last is followed by the beginning.
func (p *player) stepBy(direction int, clock time.Duration, steps []step) {
	from := p.position(clock, steps)
	var to int
	switch {
	case p.mode == stepping:
		to = min(p.to, len(steps)) + direction
	case direction > 0:
		to = int(from) + 1
	default:
		to = int(math.Ceil(from)) - 1
	}
	if to > len(steps) {
		to = 0
	}
	*p = player{mode: stepping, began: clock, from: from, to: max(to, 0)}
}

// restIfDone comes to rest once the last step has been shown.
func (p *player) restIfDone(clock time.Duration, steps []step) {
	playedOut := p.mode == playing && clock-p.began >= playTime(steps, steps)
	steppedOut := p.mode == stepping && p.to >= len(steps) && !p.moving(clock)
	if playedOut || steppedOut {
		p.mode = resting
	}
}

func (p *player) moving(clock time.Duration) bool {
	return p.mode == playing || p.mode == stepping && clock-p.began < glideTime
}

func (p *player) position(clock time.Duration, steps []step) float64 {
	last := float64(len(steps))
	switch {
	case p.mode == playing:
		return positionInPlay(clock-p.began, steps)
	case p.moving(clock):
		return min(last, p.from+(float64(p.to)-p.from)*float64(clock-p.began)/float64(glideTime))
	case p.mode == stepping:
		return min(last, float64(p.to))
	}
	return last
}

func positionInPlay(elapsed time.Duration, steps []step) float64 {
	elapsed = time.Duration(float64(elapsed) * haste(steps))
	for i := range steps {
		rise := steps[i].riseTime()
		switch {
		case elapsed < rise:
			return float64(i) + float64(elapsed)/float64(rise)
		case elapsed < rise+holdTime:
			return float64(i + 1)
		}
		elapsed -= rise + holdTime
	}
	return float64(len(steps))
}

func (s *step) riseTime() time.Duration {
	if s.tied {
		return 0
	}
	return riseTime
}

// playTime is how long the first of all the steps take to play.
func playTime(first, all []step) time.Duration {
	return time.Duration(float64(unhurriedTime(first)) / haste(all))
}

func unhurriedTime(steps []step) time.Duration {
	var total time.Duration
	for i := range steps {
		total += steps[i].riseTime() + holdTime
	}
	return total
}

// haste is how many times faster than usual some steps must play, so as to end in time.
func haste(steps []step) float64 { return max(1, float64(unhurriedTime(steps))/float64(longestPlay)) }
