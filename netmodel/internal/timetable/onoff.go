package timetable

import (
	"github.com/abrtui/abrtui/netmodel/internal/vctable"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Turn turns a running VC on, which starts its on/off cycle afresh if it has one, or off until further notice.
func (t *Timetable) Turn(record *vctable.Record, on bool) { t.restartCycle(t.lives[record.ID], on) }

// StartEarly starts a waiting VC now, with its source on even if it was declared inactive.
func (t *Timetable) StartEarly(record *vctable.Record) {
	l := t.lives[record.ID]
	t.start(l)
	if record.State == vctable.Running && !record.On {
		t.restartCycle(l, true)
	}
}

func (t *Timetable) restartCycle(l *life, on bool) {
	l.cycle++
	l.record.On = on
	if on && l.record.Spec.On > 0 {
		t.scheduleTurn(l)
	}
	t.setOn(l, on)
}

func (t *Timetable) setOn(l *life, on bool) {
	l.record.Call.SetOn(on)
	t.forgetEnd(l)
}

// scheduleTurn schedules the end of the on or off period that starts now.
func (t *Timetable) scheduleTurn(l *life) {
	vc := l.record.Spec
	period := vc.Off
	if l.record.On {
		period = vc.On
	}
	if vc.RandomPeriods {
		period = max(units.Picosecond, period.Scale(t.randomOf(l).ExpFloat64()))
	}
	cycle := l.cycle
	t.after(l, period, func() {
		if l.cycle == cycle {
			t.toggle(l)
		}
	})
}

func (t *Timetable) toggle(l *life) {
	record := l.record
	if record.On {
		t.announce(record, "off")
	} else {
		t.announce(record, "on")
	}
	record.On = !record.On
	t.setOn(l, record.On)
	t.scheduleTurn(l)
}
