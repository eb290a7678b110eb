package run

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel"
)

// WithoutWorkloads returns a snapshot that lists only the VCs of no workload. A workload's transfers are
// summed up whole in Workloads, whereas VCs has only the latest of them.
func WithoutWorkloads(s netmodel.Snapshot) netmodel.Snapshot {
	if len(s.Workloads) == 0 {
		return s
	}
	listed := len(s.VCs)
	s.VCs = slices.DeleteFunc(slices.Clone(s.VCs), func(vc netmodel.VCState) bool { return vc.Workload != "" })
	forgotten := len(s.VCs) - listed
	for _, workload := range s.Workloads {
		forgotten += workload.Started + workload.Refused
	}
	s.ForgottenVCs = max(0, s.ForgottenVCs-forgotten)
	s.ForgottenIncomplete = min(s.ForgottenIncomplete, s.ForgottenVCs)
	if s.ForgottenVCs == 0 {
		s.Forgotten = netmodel.Counts{}
	}
	return s
}

// OtherTransfers sums up the finite transfers that a snapshot lists, that have started and that are of no workload.
func OtherTransfers(s *netmodel.Snapshot) netmodel.TransferStats {
	var stats netmodel.TransferStats
	var seconds, slowdowns []float64
	for i := range s.VCs {
		vc := &s.VCs[i]
		if vc.Size == 0 || vc.Workload != "" || vc.Started > s.Time {
			continue
		}
		stats.Started++
		switch OutcomeOf(vc) {
		case TransferComplete:
			stats.Complete++
			seconds = append(seconds, vc.Completion.Seconds())
			slowdowns = append(slowdowns, vc.Slowdown)
		case TransferIncomplete:
			stats.Incomplete++
		case TransferUnfinished:
			stats.Unfinished++
		}
	}
	stats.Completion = summaryOf(seconds)
	stats.Slowdown = summaryOf(slowdowns)
	return stats
}

// summaryOf sorts its argument. The percentiles are by nearest rank, as a workload's are.
func summaryOf(values []float64) netmodel.Summary {
	if len(values) == 0 {
		return netmodel.Summary{}
	}
	slices.Sort(values)
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	const whole = 100
	percentile := func(percent int) float64 { return values[(len(values)*percent+whole-1)/whole-1] }
	return netmodel.Summary{Mean: sum / float64(len(values)), P50: percentile(50), P99: percentile(99)}
}
