package pace

import (
	"time"

	"github.com/abrtui/abrtui/netmodel/units"
)

// LongestSteer is the most real time that a view should steer for at once, so that a stall skips nothing.
const LongestSteer = 200 * time.Millisecond

// steering is a time in which a view moves the goal, and the speed does not.
type steering struct {
	on    bool
	since units.Time
	speed float64
	// These are how the run is to stand afterwards.
	thenPaused bool
	thenWait   wait
}

// BeginSteering hands the goal to a view, and sets a paused run going.
func (p *Pace) BeginSteering(now units.Time) {
	p.steering = steering{on: true, since: now, thenPaused: p.paused, thenWait: p.wait}
	if p.paused {
		p.TogglePause(now)
	}
	p.goal = now
}

// Steer moves the goal for a frame that took so much real time.
func (p *Pace) Steer(goal units.Time, elapsed time.Duration) {
	before := p.goal
	p.AimAt(max(goal, before))
	if elapsed > 0 {
		// The picosecond that takes a run past an arrival is no speed worth showing.
		p.steering.speed = max(0, p.goal-before-units.Picosecond).Seconds() / elapsed.Seconds()
	}
}

// Steered reports whether a view moves the goal, and at what speed it did so in the last frame.
func (p *Pace) Steered() (speed float64, steered bool) { return p.steering.speed, p.steering.on }

// PutOffWait moves a scenario's pause to the end of the steering, if that began at the same time.
func (p *Pace) PutOffWait() {
	if !p.steering.on || p.steering.since != p.goal {
		return
	}
	p.steering.thenPaused = true
	p.steering.thenWait = p.wait
	p.setPaused(false, p.goal)
}

// EndSteering returns the run to its speed, or to its pause. One that has been paused since stays so.
func (p *Pace) EndSteering(now units.Time) {
	ended := p.steering
	p.steering = steering{}
	p.achieved = meter{}
	p.goal = now
	switch {
	case ended.thenWait.holding:
		p.Hold(now)
	case ended.thenWait.forKey:
		p.WaitForKey(now)
	case ended.thenPaused:
		p.Pause(now)
	}
}
