package verify

import (
	"math"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// This file holds the metrics of transfers and of traced lines.

// workloadFigure is one number about a workload's transfers so far.
type workloadFigure func(*netmodel.TransferStats) float64

func started(s *netmodel.TransferStats) float64    { return float64(s.Started) }
func complete(s *netmodel.TransferStats) float64   { return float64(s.Complete) }
func incomplete(s *netmodel.TransferStats) float64 { return float64(s.Incomplete) }
func unfinished(s *netmodel.TransferStats) float64 { return float64(s.Unfinished) }

func meanCompletion(s *netmodel.TransferStats) float64   { return ifComplete(s, s.Completion.Mean) }
func medianCompletion(s *netmodel.TransferStats) float64 { return ifComplete(s, s.Completion.P50) }
func tailCompletion(s *netmodel.TransferStats) float64   { return ifComplete(s, s.Completion.P99) }
func meanSlowdown(s *netmodel.TransferStats) float64     { return ifComplete(s, s.Slowdown.Mean) }
func medianSlowdown(s *netmodel.TransferStats) float64   { return ifComplete(s, s.Slowdown.P50) }
func tailSlowdown(s *netmodel.TransferStats) float64     { return ifComplete(s, s.Slowdown.P99) }

// ifComplete keeps a workload that has completed nothing from passing an upper bound with its zeros.
func ifComplete(s *netmodel.TransferStats, figure float64) float64 {
	if s.Complete == 0 {
		return math.Inf(1)
	}
	return figure
}

func slowdown(_ *observation, vc *netmodel.VCState) float64 {
	if run.OutcomeOf(vc) != run.TransferComplete {
		return math.Inf(1)
	}
	return vc.Slowdown
}

func throughput(o *observation, port int) float64 {
	return float64(units.RateOf(o.Sent(port), o.Span()))
}

func queueDelay(o *observation, port int) float64 {
	return seconds(o.QueueDelay(port))
}
