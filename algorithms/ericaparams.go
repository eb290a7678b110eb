package algorithms

import (
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
)

var ericaSpec = abr.Spec{
	Name:     "erica",
	Summary:  "Measures the load; offers the fair share, or the VC's rate over the load factor",
	Citation: tiwariPaper + ", chapter 5 and appendix",
	Params:   explicitRateKeys("0.9", none, ericaKeys()...),
	Check:    checkERICA,
	New:      newERICA,
}

var ericaPlusSpec = abr.Spec{
	Name:     "erica-plus",
	Aliases:  []string{"erica+"},
	Summary:  "erica at full utilization, scaling its capacity to keep a short queue",
	Citation: vandalorePaper,
	Params:   explicitRateKeys("1", string(inverseHyperbolic), ericaKeys()...),
	Check:    checkERICA,
	New:      newERICA,
}

type loadAverage string

const (
	averageFactor loadAverage = "factor"
	averageRates  loadAverage = "rates"
)

func ericaKeys() setting.Keys {
	interval := intervalKey("the averaging interval; auto is 5 ms, or 500 cells, or 4 cells a VC, whichever is longest")
	interval.Words = append(interval.Words, none)
	return setting.Keys{
		interval,
		cells("interval_cells", none, "an interval also ends after so many ABR cells (§5.12)"),
		needs(flag("count_vcs_by_time", "false", "VCs and their rates are still counted over the timed interval (§5.12)"), "interval_cells"),
		flag("max_min_fix", "true", "near full load, offer all the highest allocation of the last interval (§5.2)"),
		needs(number("delta", "0.1", 0, 1, "how far above full load that still applies"), "max_min_fix"),
		needs(flag("ratchet", "false", "as printed: that allocation never falls, so the port can stay overloaded by delta"), "max_min_fix"),
		flag("fair_share_first", "true", "a VC below the fair share first rises only to it (§5.3)"),
		needs(flag("hold_at_fair_share", "false", "and stays there for one more interval (§5.3)"), "fair_share_first"),
		flag("one_feedback", "true", "a VC hears one value per interval (§5.5)"),
		flag("measure_ccr", "false", "count each VC's cells instead of trusting its CCR field (§5.6)"),
		flag("bidirectional", "true", "a backward RM cell makes its VC count as active (§5.8)"),
		needs(flag("reset_ccr", "false", "a VC seen only backward is taken to be idle (§5.8)"), "bidirectional"),
		number("decay", "0", 0, 0.999, "what a silent VC still counts after each interval (§5.9)"),
		flag("immediate_update", "false", "a new VC lowers the fair share at once, not at the interval's end"),
		{
			Name: "load_average", Kind: setting.Word, Default: none, Words: []string{none, string(averageFactor), string(averageRates)},
			Help: "average the load factor itself, or input and capacity apart (§5.11)",
		},
		needs(number("alpha", "0.8", 0.001, 1, "the weight of the newest interval in that average"), "load_average"),
	}
}

func checkERICA(v setting.Values) setting.Errors {
	faults := checkQueueControl(v)
	if v["interval"].Text == none && (v["interval_cells"].Int() == 0 || v["count_vcs_by_time"].Bool) {
		faults.Addf("interval", "none needs interval_cells, and rules out count_vcs_by_time")
	}
	return faults
}

type ericaOptions struct {
	intervalCells                                           int
	countOnly, censusByTime                                 bool
	maxMinFix, ratchet, fairShareFirst, holdAtFairShare     bool
	oneFeedback, measureCCR, bidirectional, immediateUpdate bool
	resetCCR                                                bool
	average                                                 loadAverage
	delta, alpha                                            float64
}

func newERICA(port abr.Port, v setting.Values) abr.Algorithm {
	return &erica{
		gauge: gaugeOf(port, v), census: census{decay: v["decay"].Number}, z: 1,
		ericaOptions: ericaOptions{
			intervalCells: v["interval_cells"].Int(), countOnly: v["interval"].Text == none, censusByTime: v["count_vcs_by_time"].Bool,
			maxMinFix: v["max_min_fix"].Bool, ratchet: v["ratchet"].Bool, delta: v["delta"].Number,
			fairShareFirst: v["fair_share_first"].Bool, holdAtFairShare: v["hold_at_fair_share"].Bool,
			oneFeedback: v["one_feedback"].Bool, measureCCR: v["measure_ccr"].Bool,
			bidirectional: v["bidirectional"].Bool, resetCCR: v["reset_ccr"].Bool, immediateUpdate: v["immediate_update"].Bool,
			average: loadAverage(v["load_average"].Text), alpha: v["alpha"].Number,
		},
	}
}
