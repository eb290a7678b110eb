package command_test

import (
	"reflect"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel/command"
)

var writtenForms = map[string]string{
	"vc add a path=SW1,SW2 pcr=50Mbps":       "vc add a path=SW1,SW2 pcr=50Mbps",
	"VC  Add\ta path=SW1, SW2 pcr=50 Mbps":   `vc add a path="SW1, SW2" pcr="50 Mbps"`,
	`vc remove "New York"`:                   `vc remove "New York"`,
	"vc remove “東京 1”":                       `vc remove "東京 1"`,
	`vc set "a=\"b\"" rif=1/16`:              `vc set "a=\"b\"" rif=1/16`,
	"cbr burst SW1:SW2 rate=50% for=100ms":   "cbr burst SW1:SW2 rate=50% for=100ms",
	"algorithm ERICA+ port=A:B interval=1ms": "algorithm ERICA+ port=A:B interval=1ms",
	"link A:B up":                            "link A:B up",
	"link A:B DOWN":                          "link A:B down",
	`mark It's 5 "cells" = fine`:             `mark It's 5 "cells" = fine`,
	`mark "quoted"`:                          "mark quoted",
	"view Topology":                          "view topology",
	"speed 2x":                               "speed 2x",
	"Pause ":                                 "pause",
	"follow":                                 "follow",
	`versus "New York"`:                      `versus "New York"`,
}

func TestCommandsHaveOneWrittenForm(t *testing.T) {
	for text, want := range writtenForms {
		if c, err := command.Parse(text); err != nil || c.String() != want {
			t.Errorf("%q is written %q, %v; want %q", text, c, err, want)
		}
	}
}

func TestMistakesNameTheirCause(t *testing.T) {
	for text, cause := range map[string]string{
		"":                "empty",
		"vc ad a":         `did you mean "vc add"`,
		"vc add path=A,B": "usage: vc add NAME",
		"vc remove a b":   "too many",
		"vc set a":        "nothing to change",
		"link A:B":        "nothing to change",
		"link A:B fast":   "KEY=VALUE",
		`vc remove "a`:    "never closed",
		"mark":            "missing",
		"mark \x1b[2J":    "control character",
		"speed 0":         "limits",
		"view graph":      "overview",
		"pause 2s":        `"2s" is one word too many; usage: pause`,
		"versus":          "usage: versus NAME",
	} {
		_, err := command.Parse(text)
		testnet.Fails(t, err, cause)
	}
}

func TestEventsStartWithATime(t *testing.T) {
	for _, line := range []string{"1.5s vc remove a", "1500 ms  vc remove a"} {
		if e, err := command.ParseEvent(line); err != nil || e.String() != "1.5s vc remove a" {
			t.Errorf("%q is %q, %v", line, e, err)
		}
	}
	for line, cause := range map[string]string{
		"vc remove a":       "TIME COMMAND",
		"1 vc remove a":     "no unit",
		"1 5ms vc remove a": "no unit",
		"1s":                "must follow",
	} {
		_, err := command.ParseEvent(line)
		testnet.Fails(t, err, cause)
	}
}

// A saved run depends on this: whatever parses reads back the same after being written.
func FuzzCommands(f *testing.F) {
	for text := range writtenForms {
		f.Add("1s " + text)
	}
	f.Fuzz(func(t *testing.T, line string) {
		e, err := command.ParseEvent(line)
		if err != nil {
			return
		}
		if again, err := command.ParseEvent(e.String()); err != nil || !reflect.DeepEqual(again, e) {
			t.Errorf("%q is %#v; written as %q, it is %#v, %v", line, e, e, again, err)
		}
	})
}
