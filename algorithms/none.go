package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
)

var noneSpec = abr.Spec{
	Name:    "none",
	Summary: "No feedback: every source sends at its peak rate; the baseline",
	Ignores: []string{"rdf", "backward_notification"},
	New:     func(abr.Port, setting.Values) abr.Algorithm { return none{} },
}

// none does nothing, and says so.
type none struct{ abr.Base }

func (none) Explain(abr.Decision) string {
	return "it runs no congestion control, so it allows any rate"
}
