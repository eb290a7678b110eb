package netmodel

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/interpreter"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/maxmin"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// These functions make the commands that carry values. The others need only a
// name, as command.Command{Verb: command.RemoveVC, Subject: "a"} does.

// AddVC returns the command that adds a VC.
func AddVC(vc VC) command.Command { return vcCommand(command.AddVC, vc) }

// SetVC returns the command that changes the VC of that Name, in the other fields that are given.
func SetVC(changes VC) command.Command { return vcCommand(command.SetVC, changes) }

func vcCommand(verb command.Verb, vc VC) command.Command {
	return command.Command{Verb: verb, Subject: vc.Name, Settings: vc.settings().Without(spec.KeyName.Name)}
}

// SetLink returns the command that changes a link in the direction From To, in the other fields that are given.
// A Delay is for both directions. Only the PortKeys can change, and SetPortAlgorithm changes the algorithm.
func SetLink(changes Link) command.Command {
	return command.Command{
		Verb:     command.SetLink,
		Subject:  changes.From + ":" + changes.To,
		Settings: changes.settings().Without(spec.KeyLinkFrom.Name, spec.KeyLinkTo.Name),
	}
}

// Burst returns the command that sends CBR through a port, such as "A:B", for a span of time.
// A percentage is of the port's rate.
func Burst(port string, rate Share, span units.Time) command.Command {
	var list setting.List
	put(&list, spec.KeyBurstRate, rate.text)
	put(&list, spec.KeyBurstSpan, span)
	return command.Command{Verb: command.CBRBurst, Subject: port, Settings: list}
}

// SetAlgorithm returns the command that gives all ports an algorithm. [Param] makes its parameters.
func SetAlgorithm(name string, params ...setting.Setting) command.Command {
	return command.Command{Verb: command.Algorithm, Subject: name, Settings: params}
}

// SetPortAlgorithm is like SetAlgorithm for one port, such as "A:B".
func SetPortAlgorithm(port, name string, params ...setting.Setting) command.Command {
	return SetAlgorithm(name, slices.Concat(setting.Pairs(interpreter.PortKey, port), params)...)
}

// SetFairness returns the command that chooses the fairness criterion. A blend of zero is not given.
func SetFairness(criterion maxmin.Criterion, blend float64) command.Command {
	var list setting.List
	put(&list, spec.KeyFairnessBlend, blend)
	return command.Command{Verb: command.Fairness, Subject: string(criterion), Settings: list}
}

// SetAdmission returns the command that turns admission control on or off.
func SetAdmission(on bool) command.Command {
	if on {
		return command.Command{Verb: command.Admission, Subject: "on"}
	}
	return command.Command{Verb: command.Admission, Subject: "off"}
}
