package verify

import (
	"context"
	"fmt"
	"sync"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/study/analyze"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// trial is one run, and the probes that watch it.
type trial struct {
	scenario *presets.Scenario
	probes   []*probe
}

// end returns when the last probe is done. The run need go no further.
func (t *trial) end() units.Time {
	var end units.Time
	for _, p := range t.probes {
		end = max(end, p.to)
	}
	return end
}

// nextStop returns the first time after now at which any probe must look.
func (t *trial) nextStop(now units.Time) units.Time {
	next := units.Never
	for _, p := range t.probes {
		next = min(next, p.nextStop(now))
	}
	return next
}

func (t *trial) run(ctx context.Context, options run.Options) error {
	r, err := run.Start(t.scenario, options)
	if err != nil {
		return err
	}
	defer r.Close()

	// An analysis and a snapshot are costly, so each is made only if some probe asks for it.
	analysis := sync.OnceValues(func() (analyze.Analysis, error) { return analyze.Scenario(t.scenario) })
	var sample netmodel.Sample
	for r.Now() < t.end() {
		if err := r.Until(ctx, t.nextStop(r.Now())); err != nil {
			return fmt.Errorf("%s: %w", t.scenario.Name(), err)
		}
		r.Sample(&sample)
		snapshot := sync.OnceValue(r.Snapshot)
		for _, p := range t.probes {
			p.observe(&sample)
			switch r.Now() {
			case p.from:
				p.begin(snapshot())
			case p.to:
				p.finish(snapshot(), r.Network, analysis)
			}
		}
	}
	return nil
}
