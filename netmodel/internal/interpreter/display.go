package interpreter

import (
	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/netmodel/internal/review"
)

// displayOnly is a command that steers the display, which finds it in the journal.
type displayOnly struct{}

// readDisplayOnly holds a command that a program made to what the parser accepts, so that it can be saved.
func readDisplayOnly(_ scope, c command.Command) (change, error) {
	if _, err := command.Parse(c.String()); err != nil {
		return nil, err
	}
	return displayOnly{}, nil
}

// readSelect reads "select NAME", where the name is that of a port or else of a VC.
func readSelect(s scope, c command.Command) (change, error) {
	if _, err := s.plan.Topology.FindPort(c.Subject); err == nil {
		return displayOnly{}, nil
	}
	return readVersus(s, c)
}

// readVersus reads "versus NAME", where the name is that of a VC.
func readVersus(s scope, c command.Command) (change, error) {
	if err := s.vcs.checkKnown(c.Subject); err != nil {
		return nil, err
	}
	return displayOnly{}, nil
}

func (displayOnly) assume(*Forecast) error { return nil }

func (displayOnly) check(*Network) error { return nil }

func (displayOnly) apply(*Network) {}

func (displayOnly) record(*review.Review, review.Origin, command.Command) {}
