package importer

import (
	"fmt"
	"math"

	"github.com/abrtui/abrtui/internal/input/graphfile"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// usualDelay is for a file that gives no delay, length or place at all.
	usualDelay = units.Millisecond
	// shortestDistance is for two nodes that a map puts in one town.
	shortestDistance = delayPerKilometre
	// LongestDelay is that of a scenario's link.
	LongestDelay = units.Hour
)

type delay = measure[units.Time]

func (im *importer) delayOf(edge graphfile.Edge) delay {
	if value, found := im.statedDelay(edge); found {
		return delay{value: value, origin: stated}.within(0, LongestDelay)
	}
	if value, found := im.statedLength(edge); found {
		return delay{value: value, origin: stated}.within(0, LongestDelay)
	}
	from, to := im.scenario.Switches[edge.From].Place, im.scenario.Switches[edge.To].Place
	if from == nil || to == nil {
		return delay{}
	}
	// Whole kilometres hide the last digits of sines, which differ between processors.
	value := units.Time(math.Round(greatCircleKm(*from, *to))) * delayPerKilometre
	return delay{value: value, origin: inferred}.within(shortestDistance, LongestDelay)
}

func (im *importer) statedDelay(edge graphfile.Edge) (units.Time, bool) {
	attribute, found := edge.First(delayNames...)
	if !found {
		return 0, false
	}
	var value units.Time
	text, err := withUnit(attribute.Text, im.DelayUnit, "ms", "--delay-unit")
	if err == nil {
		value, err = units.ParseTime(text)
	}
	if err != nil {
		im.refuse(attribute, err)
	}
	return value, true
}

// statedLength passes over a length that has no unit, since it is as likely to be about a drawing.
func (im *importer) statedLength(edge graphfile.Edge) (units.Time, bool) {
	if attribute, found := edge.First(kilometres); found {
		km := im.number(attribute, "kilometres, such as 278.8")
		if km < 0 {
			im.refuse(attribute, fmt.Errorf("%q is negative", attribute.Text))
		}
		return delayPerKilometre.Scale(km), km >= 0
	}
	attribute, _ := edge.First(lengthNames...)
	value, err := units.ParseLength(attribute.Text)
	return value, err == nil
}

// fillDelays gives a delay to the links that have none, and notes every guess.
func (im *importer) fillDelays(delays measures[units.Time]) {
	if count := delays.count(inferred); count > 0 {
		im.note("%s from the great-circle distance, at 5 us/km", counted(count, "delay is", "delays are"))
	}
	if count := delays.count(raised); count > 0 {
		subject := counted(count, "link of no length gets", "links of no length get")
		im.note("%s a delay of %s", subject, shortestDistance)
	}
	if count := delays.count(lowered); count > 0 {
		im.note("%s cut to %s", counted(count, "delay is", "delays are"), LongestDelay.Short())
	}
	delays.fillMissing(im, "delay", usualDelay, option[units.Time]{im.Delay.Time, im.Delay.Present})
}
