package tui

import (
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	framesPerSecond = 25
	framePeriod     = time.Second / framesPerSecond
	// longestDebt is the most real time that the run tries to make up, so that a stall brings no burst.
	longestDebt = 200 * time.Millisecond
)

type tickMsg time.Time

// pace ties virtual time to real time.
type pace struct {
	speed           float64
	paused, pastEnd bool
	ticking         bool
	lastTick        time.Time
	goal            units.Time // where the run should be by now
	// What was achieved lately: sums that fade.
	virtualSeconds, realSeconds float64

	task         string // what a replay is for
	whenReplayed func()
	replayed     bool // the journal is about to repeat the past
}

// trueSpeed returns the speed achieved, if that is clearly below the one asked for.
func (p *pace) trueSpeed() (speed float64, lagging bool) {
	speed = p.virtualSeconds / p.realSeconds
	return speed, !p.paused && p.realSeconds > 0.3 && speed < 0.9*p.speed
}

func (m *model) setSpeed(speed float64) {
	m.speed, m.virtualSeconds, m.realSeconds = speed, 0, 0
	m.retime()
}

func (m *model) setPaused(paused bool) {
	m.paused, m.lastTick, m.goal = paused, time.Time{}, m.session.Now()
}

func (m *model) behind() bool { return m.session.Busy() || m.session.Now() < m.goal }

// nextTick keeps one tick on its way while there is work. A paused program sleeps.
func (m *model) nextTick() tea.Cmd {
	if m.ticking || m.paused && !m.behind() {
		return nil
	}
	m.ticking = true
	wait := framePeriod - time.Since(m.lastTick)
	if m.behind() || m.lastTick.IsZero() {
		wait = 0
	}
	return tea.Tick(wait, func(t time.Time) tea.Msg { return tickMsg(t) })
}

func (m *model) tick(msg tickMsg) {
	m.ticking = false
	var elapsed time.Duration
	if !m.lastTick.IsZero() {
		elapsed = min(time.Time(msg).Sub(m.lastTick), 10*longestDebt)
	}
	m.lastTick = time.Time(msg)
	before := m.session.Now()
	if !m.paused && !m.session.Busy() {
		m.goal = min(m.goal+m.virtual(elapsed), before+m.virtual(longestDebt), m.end())
		fade := max(0, 1-elapsed.Seconds())
		defer func() {
			m.virtualSeconds = m.virtualSeconds*fade + (m.session.Now() - before).Seconds()
			m.realSeconds = m.realSeconds*fade + elapsed.Seconds()
		}()
	}
	m.step()
	m.settle()
}

func (m *model) virtual(d time.Duration) units.Time { return units.Second.Scale(d.Seconds() * m.speed) }

// step lets the emulator work for some milliseconds.
func (m *model) step() {
	replaying := m.session.Busy()
	err := m.session.Step(m.goal)
	switch {
	case errors.As(err, new(*netmodel.Crash)) || err != nil && m.options.Exit:
		m.failure, m.quit = err, true
	case err != nil:
		m.setPaused(true)
		m.complain(err)
	case replaying && !m.session.Busy() && m.whenReplayed != nil:
		m.whenReplayed()
	}
}

// settle takes in the steps made, and stops at the end.
func (m *model) settle() {
	if m.failure != nil {
		return
	}
	m.refresh()
	if m.session.Now() >= m.end() && !m.paused {
		m.setPaused(true)
		if m.quit = m.quit || m.options.Exit; !m.quit {
			m.inform("The scenario has ended. Space runs on, r restarts, q quits.")
		}
	}
}

func (m *model) togglePause() {
	m.pastEnd = m.pastEnd || m.session.Now() >= m.end()
	m.cursor = following
	m.setPaused(!m.paused)
}

// stepOnce pauses, and moves on by a hundredth of the chart.
func (m *model) stepOnce() {
	m.pastEnd = m.pastEnd || m.session.Now() >= m.end()
	m.paused, m.cursor = true, following
	m.goal = min(max(m.goal, m.session.Now())+max(1, m.span/100), m.end())
}
