//go:build unix

package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/tools/bench/synthetic"
)

func (b *bench) cores() error {
	two, one := b.abrtui(synthetic.WideArea(8, 8, 4, "500ms"), "--json"), b.abrtui(synthetic.WideArea(8, 8, 4, "500ms"), "--json")
	two.env, one.env = []string{"GOMAXPROCS=2"}, []string{"GOMAXPROCS=1"}
	all, err := rounds(b.runs, two, one)
	if err == nil {
		b.row("64 switches, wide area: 2 cores against 1", spreadOf(all, secondOverFirst), "×", fmt.Sprintf("%.2f s against %.2f s", secondsOf(all, 0), secondsOf(all, 1)))
	}
	return err
}

func (b *bench) realTime() error {
	for _, preset := range []string{"ma-three", "ma-500"} {
		all, err := rounds(b.runs, b.abrtui(preset, "--json"))
		if err != nil {
			return err
		}
		speeds := spreadOf(all, func(r []result) float64 { return float64(r[0].report().Duration) / r[0].seconds })
		b.row(preset+" against real time", speeds, "×", fmt.Sprintf("%.3f s", secondsOf(all, 0)))
	}
	return nil
}

func perHop(all [][]result) (ratios spread, detail string) {
	cost := func(job int) float64 {
		return spreadOf(all, func(r []result) float64 { return r[job].nanosecondsPerHop() }).median()
	}
	return spreadOf(all, func(r []result) float64 { return r[1].nanosecondsPerHop() / r[0].nanosecondsPerHop() }),
		fmt.Sprintf("%.0f ns against %.0f ns", cost(1), cost(0))
}

func (b *bench) crowd() error {
	for i, start := range []string{"equal", "random"} {
		for _, algorithm := range algorithms.All().Names() {
			crowd := func(vcs int) job { return b.abrtui(synthetic.Crowd(vcs, i == 1, algorithm, "3s"), "--json") }
			all, err := rounds(min(b.runs, 3), crowd(500), crowd(5000))
			if err != nil {
				return err
			}
			ratios, detail := perHop(all)
			b.row(fmt.Sprintf("Cell-hop at 5,000 VCs against 500, %s ICRs: %s", start, algorithm), ratios, "×", detail)
		}
	}
	return nil
}

func (b *bench) large() error {
	all, err := rounds(min(b.runs, 3), b.abrtui(synthetic.WideArea(25, 10, 10, "50ms"), "--json"), b.abrtui(synthetic.WideArea(40, 25, 10, "50ms"), "--json"))
	if err != nil {
		return err
	}
	b.row("1,000 switches and 10,000 VCs: peak memory", spreadOf(all, func(r []result) float64 { return r[1].peakBytes / (1 << 20) }), " MiB",
		fmt.Sprintf("%d million cell-hops in %.1f s", all[0][1].report().CellHops/1e6, secondsOf(all, 1)))
	ratios, detail := perHop(all)
	b.row("The same: a cell-hop against one in a quarter of that network", ratios, "×", detail)
	return nil
}

func (b *bench) memory() error {
	const flood = "algorithm = \"none\"\n[[link]]\nfrom = \"A\"\nto = \"B\"\nrate = \"1Mbps\"\n[[vc]]\nname = \"a\"\npath = [\"A\", \"B\"]\naccess_rate = \"1Gbps\"\n"
	all, err := rounds(b.runs, b.abrtui(flood, "--json", "--duration", "4s"))
	if err != nil {
		return err
	}
	queued := func(r result) float64 { return float64(r.report().Ports[0].Queue) }
	b.row("Memory per queued cell", spreadOf(all, func(r []result) float64 { return r[0].peakBytes / queued(r[0]) }),
		" B", fmt.Sprintf("the whole process, over %.1f million cells", queued(all[0][0])/1e6))
	return nil
}

// placement reports the preset on which auto is furthest behind the best placement.
func (b *bench) placement() error {
	var (
		worst  spread
		detail string
	)
	for _, preset := range presets.Names() {
		jobs := []job{b.abrtui(preset, "--json", "--goroutines", "auto"), b.abrtui(preset, "--json", "--goroutines", "single"), b.abrtui(preset, "--json", "--goroutines", "node")}
		// Over microsecond links, node takes minutes. Then it is not the best, which is all that matters here.
		first, err := execute(jobs[0])
		if err != nil {
			return err
		}
		probe := jobs[2]
		probe.patience = time.Duration(3 * first.seconds * float64(time.Second))
		if _, err := execute(probe); errors.Is(err, errTooSlow) {
			jobs = jobs[:2]
		}
		all, err := rounds(3*b.runs, jobs...)
		if err != nil {
			return err
		}
		best := 0
		for i := range jobs {
			if secondsOf(all, i) < secondsOf(all, best) {
				best = i
			}
		}
		if ratios := spreadOf(all, func(r []result) float64 { return r[0].seconds / r[best].seconds }); worst == nil || ratios.median() > worst.median() {
			worst, detail = ratios, fmt.Sprintf("%s: %.0f ms against %.0f ms", preset, 1000*secondsOf(all, 0), 1000*secondsOf(all, best))
		}
	}
	b.row("auto against the best placement, on its worst preset", worst, "×", detail)
	return nil
}
