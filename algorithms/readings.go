package algorithms

import (
	"math"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

func rateReading(name string, rate units.Rate) abr.Reading {
	if rate > units.MaxRate {
		return abr.Reading{Name: name, Value: "no limit"}
	}
	return abr.Reading{Name: name, Value: rate.Short()}
}

func numberReading(name string, value float64) abr.Reading {
	const digits = 4
	// A port with no capacity has an infinite load factor.
	if math.IsInf(value, 1) {
		return abr.Reading{Name: name, Value: "infinite"}
	}
	return abr.Reading{Name: name, Value: units.Digits(value, digits)}
}

func yesNoReading(name string, yes bool) abr.Reading {
	if yes {
		return abr.Reading{Name: name, Value: "yes"}
	}
	return abr.Reading{Name: name, Value: "no"}
}
