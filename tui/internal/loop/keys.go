package loop

import (
	"errors"
	"fmt"
	"time"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tui/internal/scene"
	"github.com/abrtui/abrtui/tui/internal/ui"
)

// ownRank puts the view's keys ahead of the program's in a short footer.
const ownRank = -1

var (
	errNoVC      = errors.New("there is no VC to follow")
	errReplaying = errors.New("wait for the replay to finish, or cancel it with esc")
)

// Keys implements ui.KeyOwner.
func (v *View) Keys() []ui.Binding {
	follow := ui.Bind("f", "follow an RM cell, or stop", v.toggleFollowing)
	earlier := ui.Bind("[", "read the hop before", v.browse(-1))
	later := ui.Bind("]", "read the hop after", v.browse(1))
	if !v.Steering() {
		return []ui.Binding{follow.InFooter("follow an RM cell", ownRank), earlier, later}
	}
	return []ui.Binding{
		follow.InFooter("stop", ownRank),
		ui.Bind(".", "", ui.Always(ui.StepOnce{})).InFooter("next hop", ownRank),
		ui.Bind("+", "", v.changeTempo(2)).On("+", "=").InFooter("faster", ownRank),
		ui.Bind("-", "", v.changeTempo(0.5)).On("-", "_").InFooter("slower", ownRank),
		earlier, later,
	}
}

func (v *View) toggleFollowing(s *scene.Scene) ui.Request {
	if v.Steering() {
		v.StopSteering()
		return nil
	}
	return v.follow(s, s.Now.Time)
}

// follow starts with the first RM cell that is sent from a time on.
func (v *View) follow(s *scene.Scene, from units.Time) ui.Request {
	vc := Subject(s)
	switch {
	case s.Replaying:
		return ui.Complain{Err: errReplaying}
	case vc == nil:
		return ui.Complain{Err: errNoVC}
	case vc.Class != netmodel.ABR:
		return ui.Complain{Err: fmt.Errorf("%s is %s, which sends no RM cells", vc.Name, className(vc))}
	}
	v.follower = newFollower(vc, from)
	return nil
}

func (v *View) changeTempo(factor float64) ui.Action {
	return func(*scene.Scene) ui.Request {
		if v.Steering() { // A click may come from the footer of the frame before.
			v.follower.changeTempo(factor)
		}
		return nil
	}
}

// browse moves through the lines of a log. It first keeps that of the last RM cell, which would otherwise change.
func (v *View) browse(steps int) ui.Action {
	return func(s *scene.Scene) ui.Request {
		vc := v.subject(s)
		if vc == nil {
			return nil
		}
		if told := v.story(momentOf(s, vc)); !told.followed && len(told.Steps) > 0 {
			v.follower = finishedFollower(vc, told.Journey)
		}
		if v.follower != nil {
			v.follower.browse(steps, endsOf(s.Now, vc))
		}
		return nil
	}
}

// Intercept implements ui.Interceptor.
func (v *View) Intercept(s *scene.Scene, request ui.Request) ui.Request {
	switch request := request.(type) {
	case ui.Follow:
		// A scenario's command is heard of one picosecond after its time.
		return v.follow(s, s.Now.Time-units.Picosecond)
	case ui.Move:
		return v.move(s, request.Rows)
	case ui.SelectVC:
		v.stopUnlessOn(request.ID)
	case ui.SelectPort, ui.SwitchTable, ui.Filter, ui.Rewind:
		v.StopSteering()
	case ui.StepOnce:
		if v.Steering() {
			v.follower.owedSteps++
		}
	case ui.Back:
		if v.follower != nil && s.Timeline.Following() {
			v.StopSteering()
			return nil
		}
	}
	return request
}

// move keeps to the VCs, since this view does not list the ports.
func (v *View) move(s *scene.Scene, rows int) ui.Request {
	from := s.Selection.VC
	if vc := v.subject(s); vc != nil {
		from = vc.ID
	}
	listed, place := placeOf(s, from)
	if len(listed) == 0 {
		return nil
	}
	id := listed[min(max(place+rows, 0), len(listed)-1)].ID
	v.stopUnlessOn(id)
	return ui.SelectVC{ID: id}
}

func (v *View) stopUnlessOn(id netmodel.VCID) {
	if v.follower != nil && v.follower.vc.ID != id {
		v.StopSteering()
	}
}

// Steering implements ui.Steerer.
func (v *View) Steering() bool { return v.follower != nil && v.follower.stage != finished }

// Steer implements ui.Steerer.
func (v *View) Steer(s *scene.Scene, elapsed time.Duration) units.Time {
	return v.follower.steer(s, v.subject(s), elapsed)
}

// StopSteering implements ui.Steerer. It puts away the log too.
func (v *View) StopSteering() { v.follower = nil }

// Animating implements ui.Animator. While the run is paused, only a single step moves.
func (v *View) Animating(*scene.Scene) bool { return v.Steering() && v.follower.owedSteps > 0 }
