//go:build unix

package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/tools/bench/synthetic"
	"github.com/abrtui/abrtui/tools/internal/revision"
)

const (
	million  = 1e6
	mebibyte = 1 << 20
)

// release gives today's time over an earlier revision's, so a figure above 1 is a slowdown.
func (b *bench) release() error {
	binary, err := revision.Build(b.against, b.folder)
	if err != nil {
		return err
	}
	today, earlier, err := alternate(quickRunsFactor*b.runs, b.today.run("gfc2"), abrtui(binary).run("gfc2"))
	if err != nil {
		return err
	}
	detail := fmt.Sprintf("%.3f s against %.3f s", today.medianSeconds(), earlier.medianSeconds())
	b.addRow("run gfc2: its time against that of "+b.against, ratios(today, earlier, seconds), "×", detail)
	return nil
}

func (b *bench) cores() error {
	return b.addCoresRow("64 switches, wide area", synthetic.WideArea(8, 8, 4, "500ms"))
}

// addCoresRow gives how many times as fast a scenario runs on two cores as on one.
func (b *bench) addCoresRow(work, scenario string) error {
	withCores := func(count int) job {
		j := b.today.runText(scenario, "--json")
		j.env = []string{fmt.Sprintf("GOMAXPROCS=%d", count)}
		return j
	}
	two, one, err := alternate(b.runs, withCores(2), withCores(1))
	if err != nil {
		return err
	}
	detail := fmt.Sprintf("%.2f s against %.2f s", two.medianSeconds(), one.medianSeconds())
	b.addRow(work+": 2 cores against 1", ratios(one, two, seconds), "×", detail)
	return nil
}

func (b *bench) realTime() error {
	for _, preset := range []string{"ma-three", "ma-500"} {
		runs, err := repeat(b.runs, b.today.run(preset, "--json"))
		if err != nil {
			return err
		}
		speeds := runs.each(func(r result) float64 { return float64(r.report.Duration) / seconds(r) })
		b.addRow(preset+" against real time", speeds, "×", fmt.Sprintf("%.3f s", runs.medianSeconds()))
	}
	return nil
}

// addHopCostRow gives the cost of a cell-hop in a large network over that in a small one.
func (b *bench) addHopCostRow(work string, large, small series) {
	detail := fmt.Sprintf("%.0f ns against %.0f ns",
		large.each(nanosecondsPerHop).median(), small.each(nanosecondsPerHop).median())
	b.addRow(work, ratios(large, small, nanosecondsPerHop), "×", detail)
}

func (b *bench) crowd() error {
	for _, initialRates := range []string{"equal", "random"} {
		for _, algorithm := range algorithms.All().Names() {
			withVCs := func(count int) job {
				return b.today.runText(synthetic.Crowd(count, initialRates == "random", algorithm, "3s"), "--json")
			}
			few, many, err := alternate(min(b.runs, slowRuns), withVCs(500), withVCs(5000))
			if err != nil {
				return err
			}
			work := fmt.Sprintf("Cell-hop at 5,000 VCs against 500, %s ICRs: %s", initialRates, algorithm)
			b.addHopCostRow(work, many, few)
		}
	}
	return nil
}

func (b *bench) large() error {
	quarterJob := b.today.runText(synthetic.WideArea(25, 10, 10, "50ms"), "--json")
	wholeJob := b.today.runText(synthetic.WideArea(40, 25, 10, "50ms"), "--json")
	quarter, whole, err := alternate(min(b.runs, slowRuns), quarterJob, wholeJob)
	if err != nil {
		return err
	}
	peaks := whole.each(func(r result) float64 { return float64(r.peakBytes) / mebibyte })
	detail := fmt.Sprintf("%d million cell-hops in %.1f s", whole[0].report.CellHops/million, whole.medianSeconds())
	b.addRow("1,000 switches and 10,000 VCs: peak memory", peaks, " MiB", detail)
	b.addHopCostRow("The same: a cell-hop against one in a quarter of that network", whole, quarter)
	return nil
}

// flood sends far more than its link carries, with no control, so that millions of cells queue.
const flood = `
algorithm = "none"
duration = "4s"

[[link]]
from = "A"
to = "B"
rate = "1Mbps"

[[vc]]
name = "a"
path = ["A", "B"]
access_rate = "1Gbps"
`

func (b *bench) memory() error {
	runs, err := repeat(b.runs, b.today.runText(flood, "--json"))
	if err != nil {
		return err
	}
	// Every run queues the same cells.
	queued := float64(runs[0].report.Ports[0].Queue)
	bytesPerCell := runs.each(func(r result) float64 { return float64(r.peakBytes) / queued })
	detail := fmt.Sprintf("the whole process, over %.1f million cells", queued/million)
	b.addRow("Memory per queued cell", bytesPerCell, " B", detail)
	return nil
}

// placement reports the preset on which auto is furthest behind the best placement.
func (b *bench) placement() error {
	const millisecondsPerSecond = 1000
	var (
		worst  spread
		detail string
	)
	for _, preset := range presets.Names() {
		auto, best, err := b.timePlacements(preset)
		if err != nil {
			return err
		}
		lag := ratios(auto, best, seconds)
		if worst == nil || lag.median() > worst.median() {
			worst = lag
			detail = fmt.Sprintf("%s: %.0f ms against %.0f ms",
				preset, millisecondsPerSecond*auto.medianSeconds(), millisecondsPerSecond*best.medianSeconds())
		}
	}
	b.addRow("auto against the best placement, on its worst preset", worst, "×", detail)
	return nil
}

func (b *bench) timePlacements(preset string) (auto, best series, err error) {
	placed := func(placement string) job {
		return b.today.run(preset, "--json", "--goroutines", placement)
	}
	jobs := []job{placed("auto"), placed("single")}

	// Over microsecond links, node takes minutes. Then it is not the best, which is all that matters here.
	hopeless, err := isFarSlower(placed("node"), placed("auto"))
	if err != nil {
		return nil, nil, err
	}
	if !hopeless {
		jobs = append(jobs, placed("node"))
	}

	all, err := takeTurns(quickRunsFactor*b.runs, jobs...)
	if err != nil {
		return nil, nil, err
	}
	auto = all[0]
	best = auto
	for _, runs := range all {
		if runs.medianSeconds() < best.medianSeconds() {
			best = runs
		}
	}
	return auto, best, nil
}

// isFarSlower reports whether a job takes several times as long as another, without waiting for its end.
func isFarSlower(j, other job) (bool, error) {
	const factor = 3
	reference, err := other.execute()
	if err != nil {
		return false, err
	}
	j.timeout = factor * reference.elapsed
	_, err = j.execute()
	if errors.Is(err, errTooSlow) {
		return true, nil
	}
	return false, err
}

// script gives the processor time of RCP in Starlark over that of the built-in one.
func (b *bench) script() error {
	path := filepath.Join(b.folder, "rcp.star")
	if _, err := (job{args: []string{string(b.today), "new", path, "--from", "rcp"}}).execute(); err != nil {
		return err
	}
	// A long run keeps the start-up, which both sides have, from flattering the script.
	under := func(algorithm string) job {
		return b.today.run("playground", "--duration", "20s", "--goroutines", "single", "--algorithm", algorithm)
	}
	scripted, builtIn, err := alternate(b.runs, under(path), under("rcp"))
	if err != nil {
		return err
	}
	detail := fmt.Sprintf("%.2f s against %.2f s",
		scripted.each(processorSeconds).median(), builtIn.each(processorSeconds).median())
	b.addRow("rcp.star against rcp: processor time", ratios(scripted, builtIn, processorSeconds), "×", detail)
	return nil
}
