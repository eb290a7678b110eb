package presets

import (
	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/input/textfile"
)

// These types are declared in internal packages. The aliases let an outside program name them.
type (
	// Expectation is one [[expect]] entry of a scenario.
	Expectation = expect.Expectation
	// Metric is what an Expectation measures.
	Metric = expect.Metric
	// Subject is the kind of thing that a Metric is about.
	Subject = expect.Subject
	// Place is where something was written: a file and a line, or a flag.
	Place = textfile.Place
)

// The subjects of metrics.
const (
	OfVC       = expect.OfVC
	OfPort     = expect.OfPort
	OfWorkload = expect.OfWorkload
	OfNetwork  = expect.OfNetwork
)
