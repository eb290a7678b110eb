package netmodel

import (
	"fmt"
	"strconv"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Share is a rate that may also be given as a percentage of another. The zero Share is not given.
type Share struct{ text string }

// Exactly returns the Share that is just this rate, which may be zero.
func Exactly(rate units.Rate) Share { return Share{format(rate)} }

// Percent returns a Share of whatever rate its field refers to.
func Percent(percent float64) Share { return Share{format(percent) + "%"} }

// AtRandom returns the ICR that is drawn at random, up to the PCR.
func AtRandom() Share { return Share{spec.Random} }

// ParamValue is the types that an algorithm's parameters have. A string is for a word, such as "auto".
type ParamValue interface {
	units.Rate | units.Time | float64 | int | bool | string
}

// Param returns the setting of one of an algorithm's parameters. A time of units.Never is written "none".
func Param[V ParamValue](name string, value V) setting.Setting {
	return setting.Setting{Key: name, Value: format(value)}
}

// fieldValue is the types of the fields of a Design.
type fieldValue interface {
	~float64 | ~int | ~int64 | ~uint64 | ~bool | ~string
}

// put adds a field to a list, unless it is zero.
func put[V fieldValue](list *setting.List, key setting.Key, value V) {
	var zero V
	if value != zero {
		putOptional(list, key, &value)
	}
}

// putOptional adds a field to a list, unless it is nil.
func putOptional[V fieldValue](list *setting.List, key setting.Key, value *V) {
	if value != nil {
		*list = append(*list, setting.Setting{Key: key.Name, Value: format(*value)})
	}
}

// putOrWord is like putOptional, for a field in which zero stands for a word.
func putOrWord[V int | float64](list *setting.List, key setting.Key, value *V, word string) {
	if value != nil && *value == 0 {
		put(list, key, word)
		return
	}
	putOptional(list, key, value)
}

// format writes a value so that it reads back exactly.
func format[V fieldValue](value V) string {
	switch value := any(value).(type) {
	case units.Rate:
		return formatRate(value)
	case units.Time:
		if value == units.Never {
			return spec.None
		}
		return value.String()
	}
	// For a float64, this gives the fewest digits that tell it from all others.
	return fmt.Sprint(value)
}

// formatRate prefers the usual unit, which messages quote, but dividing by that may round off the last bit.
func formatRate(rate units.Rate) string {
	usual := rate.String()
	if back, err := units.ParseRate(usual); err != nil || back == rate {
		return usual
	}
	return strconv.FormatFloat(float64(rate), 'f', -1, 64) + "bps"
}
