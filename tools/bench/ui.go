//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/creack/pty"
	"golang.org/x/tools/benchmark/parse"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/tools/internal/revision"
)

// terminalSize is that of the terminal in which the live UI is measured.
var terminalSize = pty.Winsize{Cols: 140, Rows: 44}

// frames gives the time of each view's frame, in the scenario and at the size where it is slowest.
func (b *bench) frames() error {
	timings, err := timeFrames(min(b.runs, slowRuns))
	if err != nil {
		return err
	}
	for _, view := range command.Views() {
		var slowest spread
		var where string
		for name, milliseconds := range timings {
			if strings.Contains(name, "/"+view) && (slowest == nil || milliseconds.median() > slowest.median()) {
				slowest = milliseconds
				where = name
			}
		}
		if slowest == nil {
			return fmt.Errorf("BenchmarkFrame does not draw the %s view", view)
		}
		b.addRow("The slowest frame: "+view, slowest, " ms", where)
	}
	return nil
}

// timeFrames runs the UI's own benchmark, since a frame cannot be timed from outside.
// It returns milliseconds by "scenario/screen/size".
func timeFrames(rounds int) (map[string]spread, error) {
	cmd := exec.Command("go", "test", "github.com/abrtui/abrtui/tui", "-run=none", "-bench=^BenchmarkFrame$",
		"-benchtime=100x", "-cpu=1", fmt.Sprintf("-count=%d", rounds))
	output, err := cmd.CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("%v: %w\n%s", cmd.Args, err, output)
	}
	results, err := parse.ParseSet(strings.NewReader(string(output)))
	if err != nil {
		return nil, err
	}
	timings := map[string]spread{}
	for name, repeats := range results {
		name = strings.TrimPrefix(name, "BenchmarkFrame/")
		for _, r := range repeats {
			timings[name] = append(timings[name], r.NsPerOp/float64(time.Millisecond))
		}
	}
	return timings, nil
}

// live gives the part of a core that the playground takes in each view, beside the earlier revision's overview.
func (b *bench) live() error {
	earlier, err := revision.Build(b.against, b.folder)
	if err != nil {
		return err
	}
	loads := map[string]spread{}
	var earlierLoads spread
	for range min(b.runs, slowRuns) {
		load, err := abrtui(earlier).playgroundLoad("overview")
		if err != nil {
			return err
		}
		earlierLoads = append(earlierLoads, load)
		for _, view := range command.Views() {
			if load, err = b.today.playgroundLoad(view); err != nil {
				return err
			}
			loads[view] = append(loads[view], load)
		}
	}
	for _, view := range command.Views() {
		ratio := loads[view].median() / earlierLoads.median()
		detail := fmt.Sprintf("%.1f× the overview of %s", ratio, b.against)
		b.addRow("The playground, live: "+view, loads[view], "% of a core", detail)
	}
	return nil
}

// playgroundLoad shows ten seconds of the playground in a terminal, and returns the percentage of a core used.
func (binary abrtui) playgroundLoad(view string) (float64, error) {
	cmd := exec.Command(string(binary), "playground", "--exit", "--duration", "1s", "--at", "0s view "+view)
	cmd.Env = append(os.Environ(), "TERM=xterm-256color", "COLORTERM=truecolor", "LC_ALL=C.UTF-8")
	began := time.Now()
	terminal, err := pty.StartWithSize(cmd, &terminalSize)
	if err != nil {
		return 0, err
	}
	defer func() { _ = terminal.Close() }()
	_, _ = io.Copy(io.Discard, terminal) // Linux reports the program's end as an error.
	if err := cmd.Wait(); err != nil {
		return 0, fmt.Errorf("%v: %w", cmd.Args, err)
	}
	used := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	return 100 * used.Seconds() / time.Since(began).Seconds(), nil
}
