package importer

import (
	"fmt"
	"strconv"

	"github.com/abrtui/abrtui/internal/input/graphfile"
	"github.com/abrtui/abrtui/netmodel/units"
)

// usualRate is for a file that gives no rate at all. It is ATM's commonest.
const usualRate = 155 * units.Mbps

type rate = measure[units.Rate]

// rateOf returns an edge's rate. Zero is how some files say that they do not know it.
func (im *importer) rateOf(edge graphfile.Edge) rate {
	if value := im.statedRate(edge); value > 0 {
		return rate{value: value, origin: stated}
	}
	for _, name := range captionNames {
		if value := im.captionRate(edge.Attributes[name].Text); value > 0 {
			return rate{value: value, origin: inferred}
		}
	}
	return rate{}
}

func (im *importer) captionRate(caption string) units.Rate {
	value, isKnown := im.captions[caption]
	if !isKnown {
		value, _ = rateInCaption(caption)
		im.captions[caption] = value
	}
	return value
}

func (im *importer) statedRate(edge graphfile.Edge) units.Rate {
	if raw, found := edge.First(zooRawSpeed); found {
		bitsPerSecond := im.number(raw, "bit/s, such as 155000000")
		if bitsPerSecond < 0 {
			im.refuse(raw, fmt.Errorf("%q is negative", raw.Text))
		}
		return units.Rate(bitsPerSecond)
	}
	if speed, found := edge.First(zooSpeed); found {
		return im.captionRate(speed.Text + edge.Attributes[zooSpeedUnits].Text)
	}
	attribute, found := edge.First(rateNames...)
	if !found {
		return 0
	}
	text, err := withUnit(attribute.Text, im.RateUnit, "Mbps", "--rate-unit")
	if err != nil {
		im.refuse(attribute, err)
		return 0
	}
	value, err := units.ParseRate(text)
	if err == nil {
		return value
	}
	if value, found := namedRate(text); found {
		return value
	}
	im.refuse(attribute, err)
	return 0
}

// withUnit gives a bare number the unit that the user has named with a flag. Without one, it could mean anything.
func withUnit(text, unit, example, flag string) (string, error) {
	number, err := strconv.ParseFloat(text, 64)
	if isBare := err == nil && number != 0; !isBare {
		return text, nil
	}
	if unit == "" {
		return "", fmt.Errorf("%s has no unit; write %q, or import the file with, say, %s %s",
			text, text+example, flag, example)
	}
	return text + unit, nil
}

// fillRates gives a rate to the links that have none, and notes every guess.
func (im *importer) fillRates(rates measures[units.Rate]) {
	if count := rates.count(inferred); count > 0 {
		im.note("%s read from a caption, as OC-3 means 155.52 Mbps", counted(count, "rate is", "rates are"))
	}
	if count := rates.count(raised) + rates.count(lowered); count > 0 {
		im.note("%s brought within %s to %s",
			counted(count, "rate is", "rates are"), units.MinLinkRate.Short(), units.MaxRate.Short())
	}
	rates.fillMissing(im, "rate", usualRate, option[units.Rate]{im.Rate.Rate, im.Rate.Present})
}
