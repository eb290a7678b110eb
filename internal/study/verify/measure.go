package verify

import (
	"math"
	"slices"

	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/internal/study/analyze"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// theory is the scenario's analysis, made when first needed.
type theory func() (analyze.Analysis, error)

// read takes the measurements, at the window's end.
func (p *probe) read(theory theory) {
	end := &p.window.End
	var names []string
	take := func(name string, value func() float64) {
		if names = append(names, name); p.concerns(name) {
			p.readings = append(p.readings, reading{name, value()})
		}
	}
	switch p.metric.Subject {
	case expect.OfNetwork:
		p.readings = []reading{{"network", p.ofNetwork()}}
	case expect.OfVC:
		for i := range end.VCs {
			take(end.VCs[i].Name, func() float64 { return p.ofVC(&end.VCs[i], theory) })
		}
	case expect.OfPort:
		for i := range end.Ports {
			take(end.Ports[i].Name, func() float64 { return p.ofPort(i, theory) })
		}
	}
	for _, pattern := range p.patterns {
		if !slices.ContainsFunc(names, func(name string) bool { return matches(pattern, name) }) {
			p.err = setting.Unknown(string(p.metric.Subject), pattern, names)
		}
	}
}

func (p *probe) ofNetwork() (value float64) {
	end := &p.window.End
	switch p.metric.Name {
	case "fairness_index":
		return end.FairnessIndex
	case "converged_after":
		return seconds(end.Phase.ConvergedAfter)
	case "bound_used":
		return seconds(end.Phase.ConvergedAfter) / analyze.BoundOf(end).Time().Seconds()
	}
	for i := range end.VCs {
		if p.metric.Name == "total_goodput" {
			value += float64(p.window.Goodput(&end.VCs[i]))
		} else if end.VCs[i].State == netmodel.Refused {
			value++
		}
	}
	return value
}

func (p *probe) ofVC(vc *netmodel.VCState, theory theory) float64 {
	switch rates := p.rates[vc.ID]; p.metric.Name {
	case "rate":
		return float64(vc.Rate)
	case "mean_rate":
		return float64(p.window.MeanRate(vc))
	case "target":
		return float64(vc.Target)
	case "rate_swing":
		if len(rates) > 0 {
			return (slices.Max(rates) - slices.Min(rates)) / 2
		}
	case "goodput":
		return float64(p.window.Goodput(vc))
	case "settled_after":
		return seconds(vc.SettledAfter)
	case "steady_after":
		return p.steadyAfter(rates)
	case "estimated_response":
		return p.estimatedResponse(vc.Name, theory)
	case "completion":
		return seconds(vc.Completion)
	case "mean_delay":
		return run.MeanDelay(&vc.Counts).Seconds()
	case "max_delay":
		return vc.MaxDelay.Seconds()
	case "loss_ratio":
		return run.LossRatio(&vc.Counts)
	}
	return math.NaN()
}

func (p *probe) estimatedResponse(name string, theory theory) float64 {
	analysis, err := theory()
	p.err = err
	for _, phase := range analysis.Phases {
		for _, share := range phase.Shares {
			if phase.Start == p.window.End.Phase.Start && share.VC == name {
				return share.Response.Seconds()
			}
		}
	}
	return math.NaN()
}

func (p *probe) ofPort(port int, theory theory) float64 {
	switch p.metric.Name {
	case "peak_queue":
		return float64(p.peaks[port])
	case "mean_queue":
		return p.window.MeanQueue(port)
	case "utilization":
		return p.window.Utilization(port)
	}
	analysis, err := theory()
	p.err = err
	for _, peak := range analysis.PeakQueues {
		if peak.Port == p.window.End.Ports[port].Name {
			return peak.Cells
		}
	}
	return 0 // it is never a bottleneck
}
