package commands

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/run/pool"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// scenarioFlags are the flags of every command that takes a scenario.
type scenarioFlags struct {
	app
	cmd              *cobra.Command
	set, at, scripts []string
	placement        *setting.Value
	stdinUsed        bool
}

func (a app) scenarioFlags(cmd *cobra.Command) *scenarioFlags {
	f := &scenarioFlags{app: a, cmd: cmd}
	cmd.ValidArgsFunction = completeScenario
	flags := cmd.Flags()
	flags.String("algorithm", "", "the switch algorithm's `NAME`; see abrtui algorithms")
	flags.String("duration", "", "the virtual `TIME` to run for, such as 2s")
	flags.String("seed", "", "the seed `N` of all random numbers")
	flags.StringArrayVar(&f.set, "set", nil, "change a scenario `KEY=VALUE`, such as defaults.rif=1; may be repeated")
	flags.StringArrayVar(&f.at, "at", nil, "add an event, as `'TIME COMMAND'`; may be repeated")
	flags.StringArrayVar(&f.scripts, "script", nil, "add the events of a `FILE`, a TIME COMMAND on each line; - for standard input")
	f.placement = addFlag(cmd, "PLACEMENT", setting.Key{
		Name: "goroutines", Kind: setting.Word, Words: []string{"auto", "node", "single"},
		Help: "auto, node (one for each) or single; results are the same",
	})
	return f
}

// read returns a file, or standard input for "-".
func (f *scenarioFlags) read(name string) (label string, text io.Reader, err error) {
	source, label := f.Stdin, "standard input"
	if name != "-" {
		file, err := f.Files.Open(name)
		if err != nil {
			return "", nil, err
		}
		defer func() { _ = file.Close() }()
		source, label = file, name
	} else if f.stdinUsed {
		return "", nil, errors.New("standard input can be read only once")
	}
	f.stdinUsed = f.stdinUsed || name == "-"
	limit := textfile.MaxSize
	if f.Quota != nil {
		limit = f.Quota.InputBytes
	}
	data, err := textfile.ReadBytes(f.cmd.Context(), source, limit)
	if err != nil {
		return "", nil, fmt.Errorf("%s: %w", label, err)
	}
	return label, bytes.NewReader(data), nil
}

// limits are the changes that every scenario on this host gets.
func (a app) limits() []presets.Change {
	if a.Quota == nil {
		return nil
	}
	return []presets.Change{presets.Within(a.Quota.Network)}
}

func (f *scenarioFlags) changes() ([]presets.Change, error) {
	changes := f.limits()
	for _, assignment := range f.set {
		changes = append(changes, presets.Set("--set "+assignment, assignment))
	}
	for _, key := range []string{"algorithm", "duration", "seed"} {
		if flag := f.cmd.Flag(key); flag.Changed {
			if strings.TrimSpace(flag.Value.String()) == "" {
				return nil, fmt.Errorf("--%s needs a value", key)
			}
			changes = append(changes, presets.Set("--"+key, key+"="+flag.Value.String()))
		}
	}
	for _, name := range f.scripts {
		label, text, err := f.read(name)
		if err != nil {
			return nil, err
		}
		changes = append(changes, presets.Script(label, text))
	}
	for _, line := range f.at {
		changes = append(changes, presets.At("--at '"+line+"'", line))
	}
	return changes, nil
}

// load reads a preset or a file, with the flags applied. A preset's name wins over a file's; ./name is the file.
func (f *scenarioFlags) load(name string) (*presets.Scenario, error) {
	all, err := f.loadAll([]string{name})
	if err != nil {
		return nil, err
	}
	return all[0], nil
}

func (f *scenarioFlags) loadAll(names []string) (all []*presets.Scenario, err error) {
	changes, err := f.changes()
	if err != nil {
		return nil, err
	}
	var faults []error
	for _, name := range names {
		scenario, err := f.loadOne(name, changes)
		all, faults = append(all, scenario), append(faults, err)
	}
	return all, errors.Join(faults...)
}

func (f *scenarioFlags) loadOne(name string, changes []presets.Change) (*presets.Scenario, error) {
	if presets.Has(name) {
		return presets.Load(name, changes...)
	}
	label, text, err := f.read(name)
	if errors.Is(err, fs.ErrNotExist) && filepath.Ext(name) == "" && filepath.Base(name) == name {
		if f.cmd.HasParent() {
			return nil, setting.Unknown("preset or file", name, presets.Names())
		}
		return nil, setting.Unknown("command, preset or file", name, slices.Concat(commandNames(f.cmd), presets.Names()))
	}
	if err != nil {
		return nil, err
	}
	return presets.Read(label, text, changes...)
}

// warnOfLateEvents says so if an event of the user's own would never happen.
func (f *scenarioFlags) warnOfLateEvents(scenario *presets.Scenario) {
	if presets.Has(scenario.Name()) && len(f.at)+len(f.scripts) == 0 {
		return
	}
	for _, event := range slices.Backward(scenario.Config().Events) {
		if event.At >= scenario.Duration() {
			f.note("abrtui: warning: the run ends at %s, so %q does not happen", scenario.Duration(), event)
			return
		}
	}
}

// options returns how to run. A server's clients each get one goroutine, so that their time can be counted.
func (f *scenarioFlags) options() run.Options {
	if f.Quota != nil {
		return run.Options{Placement: netmodel.Single, Throttle: f.Quota.Throttle}
	}
	return run.Options{Placement: netmodel.Placement(f.placement.Text)}
}

func (f *scenarioFlags) pool(window units.Time, bar *progressBar) pool.Pool {
	options := f.options()
	return pool.Pool{
		Workers: f.Workers, Placement: options.Placement, Throttle: options.Throttle, Window: window,
		Progress: func(done, total int) { bar.show(float64(done)/float64(total), fmt.Sprintf("%d/%d runs", done, total)) },
	}
}

func windowFlag(cmd *cobra.Command) *setting.Value {
	return addFlag(cmd, "TIME", setting.Key{Name: "window", Kind: setting.Time, Min: 1, Help: "the time before the end that means cover (default a tenth of the run)"})
}

func checkWindow(window *setting.Value, scenario *presets.Scenario) error {
	if window.Time > scenario.Duration() {
		return fmt.Errorf("--window %s is longer than the run of %s", window.Time, scenario.Duration())
	}
	return nil
}
