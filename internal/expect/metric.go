package expect

import "github.com/abrtui/abrtui/netmodel/setting"

// Subject is what a metric is measured on.
type Subject string

// The subjects.
const (
	OfNetwork Subject = "network"
	OfVC      Subject = "VC"
	OfPort    Subject = "port"
)

// Metric is something that an expectation can be about.
type Metric struct {
	Name    string
	Subject Subject
	Kind    setting.Kind // Rate, Time or Number
	Help    string
}

// Metrics lists them all.
func Metrics() []Metric {
	return []Metric{
		{"rate", OfVC, setting.Rate, "the ACR at the window's end"},
		{"mean_rate", OfVC, setting.Rate, "the mean ACR over the window"},
		{"target", OfVC, setting.Rate, "the fair rate at the window's end"},
		{"rate_swing", OfVC, setting.Rate, "half the range of the ACR over the window"},
		{"goodput", OfVC, setting.Rate, "data delivered over the window, in whole frames if it has frames"},
		{"settled_after", OfVC, setting.Time, "its settling time in the phase where the window ends"},
		{"steady_after", OfVC, setting.Time, "the time from which its ACR varies by under 1% in every 100 ms (Vandalore §3)"},
		{"estimated_response", OfVC, setting.Time, "what analyze estimates for that phase (Tsang §5)"},
		{"completion", OfVC, setting.Time, "the time that its finite transfer took"},
		{"mean_delay", OfVC, setting.Time, "mean cell transfer delay so far"},
		{"max_delay", OfVC, setting.Time, "the longest so far"},
		{"loss_ratio", OfVC, setting.Number, "cells dropped over cells sent so far"},
		{"peak_queue", OfPort, setting.Number, "the longest queue in the window, in cells; from 0 unless from is given"},
		{"mean_queue", OfPort, setting.Number, "the mean over the window"},
		{"estimated_peak_queue", OfPort, setting.Number, "what analyze estimates (Tsang §5)"},
		{"utilization", OfPort, setting.Number, "the part of the window that the line was busy"},
		{"fairness_index", OfNetwork, setting.Number, "Jain's index of rate over target at the window's end"},
		{"converged_after", OfNetwork, setting.Time, "the convergence time of the phase where the window ends"},
		{"bound_used", OfNetwork, setting.Number, "that time over Charny's bound of 4ND"},
		{"total_goodput", OfNetwork, setting.Rate, "the goodput of all VCs together"},
		{"refused", OfNetwork, setting.Number, "the VCs that admission control has refused"},
	}
}
