package script

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// utilizationParam is the parameter that also sets the targets.
	utilizationParam = "utilization"
	mostParams       = 100
	paramsAdvice     = `write, say, params = {"utilization": 0.9}`
)

// paramName leaves the length to be counted apart. As {0,63} it would take 10 ms to compile, at every start.
var paramName = regexp.MustCompile(`^[\pL\pN][\pL\pN_+-]*$`)

// params are a script's parameters, in the order in which it gives them.
type params []param

type param struct {
	key setting.Key
	// byDefault is the value in the script. A value that is given takes its type.
	byDefault starlark.Value
}

func readParams(value starlark.Value) (params, error) {
	if value == nil {
		return nil, nil
	}
	dict, isDict := value.(*starlark.Dict)
	if !isDict {
		return nil, advise(fmt.Sprintf("params is %s, not a dict", describe(value)), paramsAdvice)
	}
	if dict.Len() > mostParams {
		return nil, advise(fmt.Sprintf("params is past the limit of %d", mostParams), "make some of them constants")
	}
	var all params
	for key, byDefault := range dict.Entries() {
		name, _ := starlark.AsString(key)
		// The command that switches algorithm has a setting of its own called port.
		if !paramName.MatchString(name) || setting.CheckName(name) != nil || setting.Fold(name) == "port" {
			return nil, advise(describe(key)+" cannot name a parameter",
				"use a word of letters, digits and _, other than port")
		}
		if earlier, repeated := all.keys().Find(name); repeated {
			return nil, advise(fmt.Sprintf("the parameters %s and %s count as one", earlier.Name, name), "rename one")
		}
		p, err := newParam(name, byDefault)
		if err != nil {
			return nil, err
		}
		all = append(all, p)
	}
	return all, nil
}

func newParam(name string, byDefault starlark.Value) (param, error) {
	key := setting.Key{Name: name}
	switch value := byDefault.(type) {
	case starlark.Bool:
		key.Kind = setting.Bool
		key.Default = strconv.FormatBool(bool(value))
	case starlark.String:
		key.Kind = setting.Text
		key.Default = setting.Printable(string(value))
	case starlark.Int, starlark.Float:
		number, _ := starlark.AsFloat(value)
		key.Kind = setting.Number
		key.Default = strconv.FormatFloat(number, 'g', -1, 64)
		if _, err := parseSigned(key.Default); err != nil {
			return param{}, advise(fmt.Sprintf("the parameter %s is %s", name, value), "give it a finite number")
		}
		// A scenario's numbers have no sign, so one that may be negative is read here.
		if math.Signbit(number) {
			key.Kind = setting.Text
		}
	default:
		return param{}, advise(fmt.Sprintf("the parameter %s is %s", name, describe(value)),
			"give it a number, a string, True or False; any other constant can be a global")
	}
	return param{key: key, byDefault: byDefault}, nil
}

func parseSigned(text string) (float64, error) {
	magnitude, isNegative := strings.CutPrefix(strings.TrimSpace(text), "-")
	number, err := units.ParseNumber(magnitude)
	if isNegative {
		number = -number
	}
	return number, err
}

func (ps params) keys() setting.Keys {
	keys := make(setting.Keys, len(ps))
	for i, p := range ps {
		keys[i] = p.key
	}
	return keys
}

// check is the Check of the script's abr.Spec.
func (ps params) check(values setting.Values) setting.Errors {
	var faults setting.Errors
	for _, p := range ps {
		if _, err := p.valueIn(values); err != nil {
			faults = append(faults, setting.Error{Key: p.key.Name, Err: err})
		}
	}
	return faults
}

func (p param) valueIn(values setting.Values) (starlark.Value, error) {
	given := values[p.key.Name]
	if !given.Given {
		return p.byDefault, nil
	}
	switch p.byDefault.(type) {
	case starlark.Bool:
		return starlark.Bool(given.Bool), nil
	case starlark.String:
		return starlark.String(given.Text), nil
	}
	number, err := parseSigned(given.Text)
	if _, isInt := p.byDefault.(starlark.Int); isInt && err == nil && number == math.Trunc(number) {
		return starlark.NumberToInt(starlark.Float(number))
	}
	return starlark.Float(number), err
}

// dict returns what a script sees as port.params. The values must have passed check.
func (ps params) dict(values setting.Values) *starlark.Dict {
	dict := starlark.NewDict(len(ps))
	for _, p := range ps {
		value, _ := p.valueIn(values)
		_ = dict.SetKey(starlark.String(p.key.Name), value) // A new dict takes any string.
	}
	dict.Freeze()
	return dict
}

// utilizationIn returns the part of its capacity that a script aims to fill, or zero if it does not say.
func utilizationIn(dict *starlark.Dict) float64 {
	value, found, _ := dict.Get(starlark.String(utilizationParam))
	if !found {
		return 0
	}
	utilization, _ := starlark.AsFloat(value)
	return min(max(utilization, 0), 1)
}
