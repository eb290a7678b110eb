// Package report writes the result of a run as JSON, text or CSV. None holds a wall-clock value.
package report

import (
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
)

// Report is the JSON document of a run.
type Report struct {
	Schema        int       `json:"schema"`
	Algorithm     string    `json:"algorithm"`
	Seed          uint64    `json:"seed"`
	Duration      Number    `json:"duration_s"`
	Window        Number    `json:"window_s"`
	Partial       bool      `json:"partial"`
	CellHops      int64     `json:"cell_hops"`
	Fairness      string    `json:"fairness"`
	FairnessIndex Number    `json:"fairness_index"`
	VCs           []VC      `json:"vcs"`
	OmittedVCs    *Omitted  `json:"omitted_vcs,omitempty"`
	Ports         []Port    `json:"ports"`
	Phases        []Phase   `json:"phases"`
	OmittedPhases int       `json:"omitted_phases,omitempty"`
	Notices       []string  `json:"notices,omitempty"`
	Refusals      []Refusal `json:"refusals,omitempty"`
}

// VC is one VC in a Report.
type VC struct {
	Name         string           `json:"name"`
	Class        string           `json:"class"`
	Active       bool             `json:"active"`
	State        netmodel.State   `json:"state"`
	ACR          Number           `json:"acr_mbps"`
	Mean         Number           `json:"mean_mbps"`
	Target       Number           `json:"target_mbps"`
	Bottleneck   string           `json:"bottleneck"`
	SettledAfter Number           `json:"settled_after_s"`
	Sent         int64            `json:"sent"`
	Delivered    int64            `json:"delivered"`
	Dropped      int64            `json:"dropped"`
	InNetwork    int64            `json:"in_network"`
	Goodput      Number           `json:"goodput_mbps"`
	MeanDelay    Number           `json:"mean_delay_s"`
	MaxDelay     Number           `json:"max_delay_s"`
	Variation    Number           `json:"delay_variation_s"`
	LossRatio    Number           `json:"loss_ratio"`
	Drops        map[string]int64 `json:"drops,omitempty"`
	Tagged       int64            `json:"tagged,omitempty"`
	BNCells      int64            `json:"bn_cells,omitempty"`
	Completion   Number           `json:"completion_s,omitzero"`
	Refusal      string           `json:"refusal,omitempty"`
}

// Omitted sums the departed VCs that a long run no longer lists.
type Omitted struct {
	Count     int   `json:"count"`
	Sent      int64 `json:"sent"`
	Delivered int64 `json:"delivered"`
	Dropped   int64 `json:"dropped"`
}

// Port is one port in a Report.
type Port struct {
	Name        string `json:"name"`
	Algorithm   string `json:"algorithm"`
	Queue       int    `json:"queue_cells"`
	PeakQueue   int    `json:"peak_queue_cells"`
	MeanQueue   Number `json:"mean_queue_cells"`
	Utilization Number `json:"utilization"`
	Dropped     int64  `json:"dropped"`
	Down        bool   `json:"down,omitempty"`
}

// Phase is the time from one change to the next.
type Phase struct {
	Start          Number            `json:"start_s"`
	Cause          string            `json:"cause"`
	ConvergedAfter Number            `json:"converged_after_s"`
	SettledAfter   map[string]Number `json:"settled_after_s,omitempty"`
}

// Refusal is an event or a start that could not apply.
type Refusal struct {
	Time   Number `json:"time_s"`
	What   string `json:"what"`
	Reason string `json:"reason"`
}

// JSON writes the report of a run.
func JSON(r *run.Result) string { return Marshal(Of(r)) }

// Of builds the report of a run.
func Of(r *run.Result) Report {
	end := &r.End
	report := Report{
		Schema: Schema, Algorithm: end.Algorithm, Seed: end.Seed, Duration: Seconds(end.Time), Window: Seconds(r.Span()),
		Partial: r.Partial, CellHops: end.CellHops, Fairness: string(end.Fairness), FairnessIndex: Number(end.FairnessIndex),
		VCs: []VC{}, OmittedPhases: r.PhasesOmitted, Notices: end.Notices,
	}
	for i := range end.VCs {
		report.VCs = append(report.VCs, vcOf(r, &end.VCs[i]))
	}
	if end.ForgottenVCs > 0 {
		report.OmittedVCs = &Omitted{end.ForgottenVCs, end.Forgotten.Sent, end.Forgotten.Delivered, end.Forgotten.Dropped()}
	}
	for i, p := range end.Ports {
		report.Ports = append(report.Ports, Port{p.Name, p.Algorithm, p.Queue, p.Peak, Number(r.MeanQueue(i)), Number(r.Utilization(i)), p.Dropped, p.Down})
	}
	for _, p := range r.Phases {
		phase := Phase{Seconds(p.Start), p.Cause, Seconds(p.ConvergedAfter), map[string]Number{}}
		for _, settling := range p.Settlings {
			phase.SettledAfter[settling.VC] = Seconds(settling.After)
		}
		report.Phases = append(report.Phases, phase)
	}
	for _, e := range r.Refusals {
		report.Refusals = append(report.Refusals, Refusal{Seconds(e.Time), e.Text, e.Refused})
	}
	return report
}

func vcOf(r *run.Result, s *netmodel.VCState) VC {
	vc := VC{
		Name: s.Name, Class: s.Class.String(), Active: s.Active, State: s.State,
		ACR: Mbps(s.Rate), Mean: Mbps(r.MeanRate(s)), Target: Mbps(s.Target), SettledAfter: Seconds(s.SettledAfter),
		Bottleneck: LimitedBy(&r.End, s),
		Sent:       s.Sent, Delivered: s.Delivered, Dropped: s.Dropped(), InNetwork: r.InNetwork[s.ID], Goodput: Mbps(r.Goodput(s)),
		MeanDelay: Seconds(run.MeanDelay(&s.Counts)), MaxDelay: Seconds(s.MaxDelay), Variation: Seconds(s.MaxDelay - s.MinDelay),
		LossRatio: Number(run.LossRatio(&s.Counts)), Drops: map[string]int64{}, Tagged: s.Tagged, BNCells: s.BNCells, Refusal: s.Refusal,
	}
	if completion := Seconds(s.Completion); completion.Known() {
		vc.Completion = completion
	}
	for reason, cells := range s.Drops {
		if cells > 0 {
			vc.Drops[netmodel.DropReason(reason).String()] = cells
		}
	}
	return vc
}

// LimitedBy names a VC's bottleneck: a port, "pcr" or "demand"; nothing unless it is an active ABR VC.
func LimitedBy(s *netmodel.Snapshot, vc *netmodel.VCState) string {
	switch {
	case vc.Bottleneck != netmodel.NoPort:
		return s.Ports[vc.Bottleneck].Name
	case !vc.Active || vc.Class != netmodel.ABR:
		return ""
	case vc.Demand < vc.PCR:
		return "demand"
	}
	return "pcr"
}
