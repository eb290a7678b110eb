package sweep

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// MaxRuns is the size of the largest sweep.
const MaxRuns = 100_000

// Axis is one key and its values.
type Axis struct {
	Key    string   `json:"key"`
	Values []string `json:"values"`
}

// Grid says what a sweep runs. A point is one value of each axis, and has a run for each seed.
// Runs are numbered with the seed varying fastest, then the last axis.
type Grid struct {
	Axes  []Axis `json:"axes"`
	Seeds int    `json:"seeds"`
	// Fingerprint covers all else that the results depend on.
	Fingerprint string `json:"fingerprint"`
}

// NewGrid reads "KEY=a,b,c" axes, and checks the scenario at every point before anything runs.
func NewGrid(
	ctx context.Context, base *presets.Scenario, vary []string, seeds int, window units.Time, maxRuns int,
) (Grid, error) {
	if seeds < 1 {
		return Grid{}, errors.New("--seeds must be at least 1")
	}
	g := Grid{Axes: []Axis{}, Seeds: seeds}
	for _, text := range vary {
		if err := g.addAxis(text); err != nil {
			return Grid{}, fmt.Errorf("--vary %s: %w", setting.Printable(text), err)
		}
	}
	if g.size() > float64(maxRuns) {
		limit := units.Grouped(int64(maxRuns))
		return Grid{}, fmt.Errorf("the sweep has %.0f runs, past the limit of %s", g.size(), limit)
	}
	for point := 0; point < g.points() && ctx.Err() == nil; point++ {
		if _, err := g.scenario(base, point*seeds); err != nil {
			return Grid{}, err
		}
	}
	inputs := fmt.Appendf(nil, "%q %q %d %d", base.Canonical(), g.Axes, seeds, window)
	g.Fingerprint = fmt.Sprintf("%x", sha256.Sum256(inputs))
	return g, context.Cause(ctx)
}

func (g *Grid) addAxis(text string) error {
	key, values, found := strings.Cut(text, "=")
	axis := Axis{Key: strings.TrimSpace(key), Values: setting.Value{Text: values}.Names()}
	if !found || axis.Key == "" || slices.Contains(axis.Values, "") {
		return errors.New("write KEY=a,b,c")
	}
	for _, other := range g.Axes {
		if setting.Fold(other.Key) == setting.Fold(axis.Key) {
			return errors.New("that key is varied twice")
		}
	}
	if err := setting.CheckText(text); err != nil {
		return err
	}
	g.Axes = append(g.Axes, axis)
	return nil
}

// size counts the runs of a grid that is not checked yet, which could overflow an int.
func (g Grid) size() float64 {
	runs := float64(g.Seeds)
	for _, axis := range g.Axes {
		runs *= float64(len(axis.Values))
	}
	return runs
}

// valid reports whether a grid that was read from a file is safe to print and to run.
func (g Grid) valid() bool {
	for _, axis := range g.Axes {
		if setting.CheckText(axis.Key+strings.Join(axis.Values, "")) != nil {
			return false
		}
	}
	return g.size() >= 1 && g.size() <= MaxRuns
}

func (g Grid) points() int {
	points := 1
	for _, axis := range g.Axes {
		points *= len(axis.Values)
	}
	return points
}

// Runs counts the runs.
func (g Grid) Runs() int {
	return g.points() * g.Seeds
}

// valuesAt returns each axis's value at a point.
func (g Grid) valuesAt(point int) []string {
	values := make([]string, len(g.Axes))
	for i, axis := range slices.Backward(g.Axes) {
		values[i] = axis.Values[point%len(axis.Values)]
		point /= len(axis.Values)
	}
	return values
}

// scenario returns that of one run. It is a changed copy of base, and so has base's algorithms.
func (g Grid) scenario(base *presets.Scenario, runIndex int) (*presets.Scenario, error) {
	var changes []presets.Change
	for i, value := range g.valuesAt(runIndex / g.Seeds) {
		assignment := g.Axes[i].Key + "=" + value
		changes = append(changes, presets.Set("--vary "+assignment, assignment))
	}
	changes = append(changes, presets.LaterSeed(runIndex%g.Seeds))
	return base.With(changes...)
}
