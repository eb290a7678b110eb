package pace

import (
	"time"

	"github.com/abrtui/abrtui/netmodel/units"
)

// HoldTime is how long a scenario's pause lasts when no one is there to end it.
const HoldTime = 3 * time.Second

// wait is a pause that the scenario asked for. Any key that pauses, steps or goes on ends it.
type wait struct {
	forKey  bool
	holding bool
	until   time.Duration // It is when a hold ends, by the clock.
}

// WaitForKey pauses as the scenario asked, until the person goes on.
func (p *Pace) WaitForKey(now units.Time) {
	p.Pause(now)
	p.wait = wait{forKey: true}
}

// WaitsForKey reports whether the scenario has paused itself, so that the person must be told how to go on.
func (p *Pace) WaitsForKey() bool { return p.wait.forKey }

// Hold pauses for HoldTime.
func (p *Pace) Hold(now units.Time) {
	p.Pause(now)
	p.wait = wait{holding: true, until: p.clock + HoldTime}
}

// Holding reports whether the pause is one that ends by itself.
func (p *Pace) Holding() bool { return p.wait.holding }

// EndHoldIfDue goes on if a hold has lasted its time.
func (p *Pace) EndHoldIfDue(now units.Time) {
	if p.wait.holding && p.clock >= p.wait.until {
		p.setPaused(false, now)
	}
}
