//go:build unix

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/netmodel/units"
)

type job struct {
	args, env []string
	input     string
	patience  time.Duration // zero for no limit
}

type result struct {
	seconds, peakBytes float64
	output             []byte
}

var errTooSlow = errors.New("too slow")

func execute(j job) (result, error) {
	ctx := context.Background()
	if j.patience > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, j.patience)
		defer cancel()
	}
	var output, faults bytes.Buffer
	cmd := exec.CommandContext(ctx, j.args[0], j.args[1:]...)
	cmd.Env, cmd.Stdin, cmd.Stdout, cmd.Stderr = append(os.Environ(), j.env...), strings.NewReader(j.input), &output, &faults
	began := time.Now()
	if err := cmd.Run(); ctx.Err() != nil {
		return result{}, errTooSlow
	} else if err != nil {
		return result{}, fmt.Errorf("%v: %w\n%s", j.args, err, &faults)
	}
	r := result{seconds: time.Since(began).Seconds(), output: output.Bytes()}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		if r.peakBytes = float64(usage.Maxrss); runtime.GOOS != "darwin" {
			r.peakBytes *= 1024
		}
	}
	return r, nil
}

func (r result) report() (doc report.Report) {
	_ = json.Unmarshal(r.output, &doc) // a report that is missing shows as a ratio that is not a number
	return doc
}

func (r result) nanosecondsPerHop() float64 { return 1e9 * r.seconds / float64(r.report().CellHops) }

// abrtui is a headless run of a preset, or of a scenario's text.
func (b *bench) abrtui(scenario string, flags ...string) job {
	if strings.Contains(scenario, "\n") {
		return job{args: append([]string{b.binary, "run", "-"}, flags...), input: scenario}
	}
	return job{args: append([]string{b.binary, "run", scenario}, flags...)}
}

// rounds runs the jobs in turn, again and again, and returns each round's results.
func rounds(count int, jobs ...job) (all [][]result, err error) {
	for range count {
		round := make([]result, len(jobs))
		for i, j := range jobs {
			if round[i], err = execute(j); err != nil {
				return nil, err
			}
		}
		all = append(all, round)
	}
	return all, nil
}

// spread is one figure from each round, sorted.
type spread []float64

func spreadOf(all [][]result, figure func([]result) float64) (s spread) {
	for _, round := range all {
		s = append(s, figure(round))
	}
	slices.Sort(s)
	return s
}

func (s spread) median() float64 { return (s[(len(s)-1)/2] + s[len(s)/2]) / 2 }

func (b *bench) row(work string, s spread, unit, detail string) {
	b.table.Add(work, units.Digits(s.median(), 3)+unit, units.Digits(s[0], 3)+"-"+units.Digits(s[len(s)-1], 3), detail)
}

func secondsOf(all [][]result, job int) float64 {
	return spreadOf(all, func(r []result) float64 { return r[job].seconds }).median()
}

func secondOverFirst(r []result) float64 { return r[1].seconds / r[0].seconds }
