package interpreter

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/command"
)

func TestEveryVerbHasItsInterpreter(t *testing.T) {
	forms := command.Forms()
	for _, form := range forms {
		if verbs[form.Verb].read == nil {
			t.Errorf("%q has no row in verbs", form.Verb)
		}
	}
	if len(verbs) != len(forms) {
		t.Errorf("there are %d verbs, but %d forms", len(verbs), len(forms))
	}
}
