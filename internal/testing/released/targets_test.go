package released

import (
	"encoding/json"
	"maps"
	"math"
	"strings"
	"testing"
)

const (
	// recordedPhases keeps the record small, since some presets have hundreds of phases.
	recordedPhases = 16
	// tolerance allows for rounding, which differs between processors.
	tolerance = 1e-9
)

// allocation is the target of each active ABR VC, in Mbps, from a time on.
type allocation struct {
	From    float64            `json:"from_s"`
	Targets map[string]float64 `json:"mbps"`
}

func TestScenariosGiveTheSameTargets(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		answer := func(t *testing.T, commandLine string) []string {
			allocations := allocationsOf(t, commandLine)
			if r.recording {
				allocations = allocations[:min(len(allocations), recordedPhases)]
			}
			return encode(t, allocations)
		}
		r.checkAnswers(t, "targets.txtar", answer, requireSameTargets)
	})
}

// allocationsOf returns every phase of an analysis, or the end of a run.
func allocationsOf(t *testing.T, commandLine string) []allocation {
	output := abrtui(t, commandLine+" --json")
	if strings.HasPrefix(commandLine, "run ") {
		return []allocation{finalAllocation(t, output)}
	}
	return analyzedAllocations(t, output)
}

func finalAllocation(t *testing.T, output string) allocation {
	type report struct {
		Duration float64 `json:"duration_s"`
		VCs      []struct {
			Name   string  `json:"name"`
			Class  string  `json:"class"`
			Active bool    `json:"active"`
			Target float64 `json:"target_mbps"`
		} `json:"vcs"`
	}
	run := decode[report](t, output)
	final := allocation{From: run.Duration, Targets: map[string]float64{}}
	for _, vc := range run.VCs {
		if vc.Active && vc.Class == "abr" {
			final.Targets[vc.Name] = vc.Target
		}
	}
	return final
}

func analyzedAllocations(t *testing.T, output string) []allocation {
	type analysis struct {
		Phases []struct {
			Start float64 `json:"start_s"`
			VCs   []struct {
				Name   string  `json:"name"`
				Target float64 `json:"target_mbps"`
			} `json:"vcs"`
		} `json:"phases"`
	}
	var allocations []allocation
	for _, phase := range decode[analysis](t, output).Phases {
		targets := map[string]float64{}
		for _, vc := range phase.VCs {
			targets[vc.Name] = vc.Target
		}
		allocations = append(allocations, allocation{From: phase.Start, Targets: targets})
	}
	return allocations
}

// requireSameTargets compares by time and not phase by phase, so a later release may divide a run differently.
func requireSameTargets(t *testing.T, recorded, today []string) {
	if len(recorded) == 0 {
		t.Fatal("nothing is recorded")
	}
	var allocations []allocation
	for _, line := range today {
		allocations = append(allocations, decode[allocation](t, line))
	}
	for _, line := range recorded {
		want := decode[allocation](t, line)
		got := targetsAt(allocations, want.From)
		if !maps.EqualFunc(got, want.Targets, nearlyEqual) {
			t.Errorf("at %g s the targets are\n%v\nand the release had\n%v", want.From, got, want.Targets)
		}
	}
}

func targetsAt(allocations []allocation, seconds float64) map[string]float64 {
	var targets map[string]float64
	for _, a := range allocations {
		if a.From <= seconds {
			targets = a.Targets
		}
	}
	return targets
}

func nearlyEqual(got, want float64) bool {
	return math.Abs(got-want) <= tolerance*want
}

func encode(t *testing.T, allocations []allocation) []string {
	var lines []string
	for _, a := range allocations {
		line, err := json.Marshal(a)
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, string(line))
	}
	return lines
}

func decode[T any](t *testing.T, text string) T {
	t.Helper()
	var value T
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}
