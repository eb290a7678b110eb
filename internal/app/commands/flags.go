package commands

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/presets"
)

// keyFlag is a flag whose value is checked, as it is parsed, like a scenario's key.
type keyFlag struct {
	key setting.Key
	setting.Value
	placeholder string
}

func (f *keyFlag) String() string { return f.Text }
func (f *keyFlag) Type() string   { return f.placeholder }

func (f *keyFlag) Set(text string) (err error) {
	f.Value, err = f.key.Parse(text)
	return err
}

func addFlag(cmd *cobra.Command, placeholder string, key setting.Key) *setting.Value {
	f := &keyFlag{key: key, placeholder: placeholder, Value: setting.Keys{key}.Defaults()[key.Name]}
	cmd.Flags().Var(f, key.Name, key.Help)
	return &f.Value
}

func explainFlag(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	if errors.As(err, &unknown) && unknown.GetSpecifiedShortnames() == "" {
		var known []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { known = append(known, "--"+f.Name) })
		return setting.Unknown("flag", "--"+unknown.GetSpecifiedName(), known)
	}
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}

func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fmt.Errorf("%s needs a scenario: a preset's name (see abrtui list), a TOML file, or - for standard input", cmd.Name())
		case len(args) > most && !cmd.HasParent() && !presets.Has(args[0]):
			return setting.Unknown("command", args[0], commandNames(cmd))
		case len(args) > most:
			return fmt.Errorf("%q is one argument too many; usage: %s", args[most], cmd.UseLine())
		}
		return nil
	}
}

func commandNames(root *cobra.Command) (names []string) {
	for _, cmd := range root.Commands() {
		if !cmd.Hidden {
			names = append(names, cmd.Name())
		}
	}
	return names
}

func completeWords(words func() []string, directive cobra.ShellCompDirective) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		return slices.DeleteFunc(words(), func(word string) bool { return !strings.HasPrefix(word, typed) }), directive
	}
}

var (
	completeScenario  = completeWords(presets.Names, cobra.ShellCompDirectiveDefault)
	completeAlgorithm = completeWords(func() []string { return algorithms.All().Names() }, cobra.ShellCompDirectiveNoFileComp)
)

// CompleteFlags teaches the shell the values of flags. Cobra keeps these in a
// table of the whole process, so a server must not do it for each client.
func CompleteFlags(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if checked, ok := f.Value.(*keyFlag); ok && len(checked.key.Words) > 0 {
			_ = cmd.RegisterFlagCompletionFunc(f.Name, cobra.FixedCompletions(checked.key.Words, cobra.ShellCompDirectiveNoFileComp))
		} else if strings.HasPrefix(f.Name, "algorithm") {
			_ = cmd.RegisterFlagCompletionFunc(f.Name, completeAlgorithm)
		}
	})
	for _, child := range cmd.Commands() {
		CompleteFlags(child)
	}
}
