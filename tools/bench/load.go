//go:build unix

package main

import (
	"fmt"
	"path/filepath"
	"strconv"

	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/tools/bench/synthetic"
)

// These parts check that cost follows traffic: not elapsed time, idle nodes or the number of flows.

func processorNanosecondsPerHop(r result) float64 {
	return float64(r.processor.Nanoseconds()) / float64(r.report.CellHops)
}

func (b *bench) flows() error {
	flags := []string{"--json", "--goroutines", "single"}
	short, steady, err := alternate(b.runs,
		b.today.runText(synthetic.ShortFlows(3000), flags...), b.today.run("gfc2", flags...))
	if err != nil {
		return err
	}
	detail := fmt.Sprintf("%.0f ns against %.0f ns",
		short.each(processorNanosecondsPerHop).median(), steady.each(processorNanosecondsPerHop).median())
	b.addRow("3,000 short flows against gfc2: processor time per cell-hop",
		ratios(short, steady, processorNanosecondsPerHop), "×", detail)
	return nil
}

func (b *bench) idle() error {
	idle, busy, err := alternate(quickRunsFactor*b.runs,
		b.today.runText(synthetic.IdleStar(400), "--duration", "100ms"), b.today.run("gfc2", "--duration", "6s"))
	if err != nil {
		return err
	}
	detail := fmt.Sprintf("%.3f s against %.3f s", idle.medianSeconds(), busy.medianSeconds())
	b.addRow("400 idle links for 100 ms, against 6 s of gfc2", ratios(idle, busy, seconds), "×", detail)
	return nil
}

func (b *bench) fatTree() error {
	generated, err := job{args: []string{string(b.today), "generate", "fat-tree", "k=8", "load=60%"}}.execute()
	if err != nil {
		return err
	}
	return b.addCoresRow("128-host fat-tree at 60% load", string(generated.output))
}

func (b *bench) millionFlows() error {
	lasting := func(duration string) job {
		rows := filepath.Join(b.folder, "flows.csv")
		return b.today.runText(synthetic.FlowAMicrosecond, "--json", "--duration", duration, "--flows", rows)
	}
	tenth, whole, err := alternate(min(b.runs, slowRuns), lasting("100ms"), lasting("1s"))
	if err != nil {
		return err
	}
	detail := fmt.Sprintf("%.1f s against %.2f s, for %s flows",
		whole.medianSeconds(), tenth.medianSeconds(), units.Grouped(int64(whole[0].report.Workloads[0].Started)))
	b.addRow("A million flows against a tenth of that: time", ratios(whole, tenth, seconds), "×", detail)
	peaks := whole.each(func(r result) float64 { return float64(r.peakBytes) / mebibyte })
	b.addRow("The same: peak memory", peaks, " MiB", "with --flows")
	return nil
}

// sharing times nothing. It gives the mean completion time on one link over that of processor sharing,
// E[size]/(C(1 − ρ)), which takes too many transfers for a test. C is what the link leaves for data.
func (b *bench) sharing() error {
	const bytesPerSecond = 100e6 / units.CellBits * 48 * 31 / 32
	for _, sizes := range []struct {
		name string
		mean float64
	}{{"100kB", 100e3}, {"spread", synthetic.SpreadMean}} {
		for _, load := range []float64{0.5, 0.8} {
			formula := sizes.mean / (bytesPerSecond * (1 - load))
			var figures spread
			for seed := range min(b.runs, slowRuns) {
				flags := []string{"--json", "--duration", "300s", "--seed", strconv.Itoa(seed + 1)}
				r, err := b.today.runText(synthetic.OneLink(sizes.name, load), flags...).execute()
				if err != nil {
					return err
				}
				figures = append(figures, float64(r.report.Workloads[0].Completion.Mean)/formula)
			}
			work := fmt.Sprintf("Mean completion against processor sharing: sizes %s, load %v", sizes.name, load)
			b.addRow(work, figures, "×", fmt.Sprintf("the formula gives %.1f ms", 1000*formula))
		}
	}
	return nil
}
