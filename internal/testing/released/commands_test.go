package released

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/app/process"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/theme"
)

func TestEveryCommandAndFlagIsStillThere(t *testing.T) {
	root := process.Root(program)
	// Cobra adds these only as it executes.
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	root.InitDefaultVersionFlag()

	today := commandFacts(root)
	forEachRelease(t, func(t *testing.T, r release) {
		r.checkFacts(t, "commands.txt", today)
	})
}

// commandFacts lists a command, its flags and the words that they take, and then the same for its subcommands.
func commandFacts(cmd *cobra.Command) []string {
	path := cmd.CommandPath()
	facts := []string{path}
	cmd.InitDefaultHelpFlag()
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		value := ""
		if flag.NoOptDefVal == "" {
			value = " VALUE"
		}
		facts = append(facts, fmt.Sprintf("%s --%s%s", path, flag.Name, value))
		if flag.Shorthand != "" {
			facts = append(facts, fmt.Sprintf("%s -%s for --%s", path, flag.Shorthand, flag.Name))
		}
		for _, word := range choicesOf(cmd, flag.Name) {
			facts = append(facts, fmt.Sprintf("%s --%s=%s", path, flag.Name, word))
		}
	})
	for _, child := range cmd.Commands() {
		facts = append(facts, commandFacts(child)...)
	}
	return facts
}

// choicesOf returns the words that a flag takes. The algorithms are left out, since names.txt lists them once.
func choicesOf(cmd *cobra.Command, flagName string) []string {
	complete, ok := cmd.GetFlagCompletionFunc(flagName)
	if !ok || strings.HasPrefix(flagName, "algorithm") {
		return nil
	}
	words, _ := complete(cmd, nil, "")
	return words
}

func TestEveryPresetThemeAlgorithmAndParameterIsStillThere(t *testing.T) {
	var today []string
	for _, name := range presets.Names() {
		today = append(today, "preset "+name)
	}
	for _, name := range theme.Names() {
		today = append(today, "theme "+name)
	}
	for _, spec := range algorithms.All() {
		today = append(today, "algorithm "+spec.Name)
		for _, alias := range spec.Aliases {
			today = append(today, "algorithm "+spec.Name+" is also "+alias)
		}
		for _, parameter := range spec.Params.Names() {
			today = append(today, "algorithm "+spec.Name+" takes "+parameter)
		}
	}
	forEachRelease(t, func(t *testing.T, r release) {
		r.checkFacts(t, "names.txt", today)
	})
}
