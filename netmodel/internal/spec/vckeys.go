package spec

import (
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// The choices of the keys of a VC, and the words that stand in for quantities.
const (
	Fixed     = "fixed"
	Random    = "random"
	Even      = "even"
	Poisson   = "poisson"
	SetupRate = "rate"
	SetupRM   = "rm"
	None      = "none"
	Auto      = "auto"
	SetsER    = "er"
	SetsCI    = "ci"
)

// The bounds of keys are plain numbers: picoseconds for a time, and bit/s for a rate.
const (
	minPeriod   = float64(10 * units.Microsecond)
	maxTime     = float64(units.MaxTime)
	maxDelay    = float64(units.Hour)
	minRate     = float64(units.CellsPerSecond)
	minLinkRate = float64(units.MinLinkRate)
	maxRate     = float64(units.MaxRate)

	// minFactor is the least RIF or RDF that TM 4.0 can signal.
	minFactor = 1.0 / 32768
	// maxFrameCells carries the largest AAL5 frame, of 64 KiB.
	maxFrameCells = 1366
)

// The keys that say what a VC is and where it goes.
var (
	KeyName = setting.Key{
		Name: "name", Kind: setting.Text,
		Help: "required and unique",
	}
	KeyClass = setting.Key{
		Name: "class", Kind: setting.Word, Default: "abr", Words: classNames,
		Help: "service class",
	}
	KeyPath = setting.Key{
		Name: "path", Kind: setting.Names,
		Help: "the switches, in order; B/2 reaches B by its second link",
	}
	KeyFrom = setting.Key{
		Name: "from", Kind: setting.Text,
		Help: "a switch or a host; without path, it takes the fewest working links, then the least delay",
	}
	KeyTo = setting.Key{
		Name: "to", Kind: setting.Text,
		Help: "the last switch, or a host",
	}
	KeyAccessRate = setting.Key{
		Name: "access_rate", Kind: setting.Rate, Min: minLinkRate, Max: maxRate,
		Help: "its own two host links; if not given, 155Mbps or the path's fastest link, whichever is more",
	}
	KeyAccessDelay = setting.Key{
		Name: "access_delay", Kind: setting.Time, Default: "5us", Max: maxDelay,
		Help: "source to first switch",
	}
	KeyEgressDelay = setting.Key{
		Name: "egress_delay", Kind: setting.Time, Default: "5us", Max: maxDelay,
		Help: "last switch to destination",
	}
)

// The keys that say when a VC exists.
var (
	KeyStart = setting.Key{
		Name: "start", Kind: setting.Time, Default: "0s",
		Help: "when it starts; in vc add, counted from now",
	}
	KeyStop = setting.Key{
		Name: "stop", Kind: setting.Time,
		Help: "when it leaves, counted in the same way",
	}
	KeyCount = setting.Key{
		Name: "count", Kind: setting.Integer, Default: "1", Min: 1, Max: MaxVCs,
		Help: "so many VCs, numbered from 1",
	}
	KeyStagger = setting.Key{
		Name: "stagger", Kind: setting.Time, Default: "0s",
		Help: "time between their starts",
	}
	KeyJitter = setting.Key{
		Name: "jitter", Kind: setting.Time, Default: "0s",
		Help: "a random delay of up to this is added to each start",
	}
	KeyArrivalInterval = setting.Key{
		Name: "arrival_interval", Kind: setting.Time, Min: minPeriod, Max: maxTime,
		Help: "copies arrive at random from start to stop, this far apart on average",
	}
	KeyLifetime = setting.Key{
		Name: "lifetime", Kind: setting.Time, Min: minPeriod, Max: maxTime,
		Help: "it leaves after a random time with this mean",
	}
)

// The keys that say what its source sends.
var (
	KeySize = setting.Key{
		Name: "size", Kind: setting.Cells, Min: 1, Max: 1e15,
		Help: "it leaves after sending this much data",
	}
	KeyFrame = setting.Key{
		Name: "frame", Kind: setting.Cells, Min: 1, Max: maxFrameCells,
		Help: "data goes in frames of this size, and goodput counts whole ones",
	}
	KeyActive = setting.Key{
		Name: "active", Kind: setting.Bool, Default: "true",
		Help: "false keeps it set up but silent",
	}
	KeyOn = setting.Key{
		Name: "on", Kind: setting.Time, Min: minPeriod, Max: maxTime, Needs: "off",
		Help: "it sends for this long ...",
	}
	KeyOff = setting.Key{
		Name: "off", Kind: setting.Time, Min: minPeriod, Max: maxTime, Needs: "on",
		Help: "... then rests for this long, and repeats",
	}
	KeyPeriods = setting.Key{
		Name: "periods", Kind: setting.Word, Default: Fixed, Words: []string{Fixed, Random}, Needs: "on",
		Help: "random makes on and off the means of exponential periods",
	}
	KeyRate = setting.Key{
		Name: "rate", Kind: setting.Share, Min: minRate, Max: maxRate,
		Help: "what the source sends while on, or % of the path's slowest link; pcr if not given",
	}
	KeyShape = setting.Key{
		Name: "shape", Kind: setting.Bool, Default: "false",
		Help: "the source holds cells back until they conform",
	}
	KeySpacing = setting.Key{
		Name: "spacing", Kind: setting.Word, Default: Even, Words: []string{Even, Poisson},
		Help: "the gaps between cells",
	}
	KeyCLP = setting.Key{
		Name: "clp", Kind: setting.Number, Default: "0", Max: 1,
		Help: "the part of its data cells, or of its frames, that the source marks as low priority",
	}
	KeyDemand = setting.Key{
		Name: "demand", Kind: setting.Share, Min: minRate, Max: maxRate, Words: []string{"greedy"}, Default: "greedy",
		Help: "the most it asks for, or % of pcr",
	}
	KeyIgnoreFeedback = setting.Key{
		Name: "ignore_feedback", Kind: setting.Bool, Default: "false",
		Help: "it cheats: sends at pcr, while its RM cells claim the allowed rate",
	}
)

// The keys of its traffic contract.
var (
	KeyPCR = setting.Key{
		Name: "pcr", Kind: setting.Share, Min: minRate, Max: maxRate,
		Help: "peak cell rate, or % of the path's slowest link; if not given, rate, or that of its host's link",
	}
	KeySCR = setting.Key{
		Name: "scr", Kind: setting.Share, Min: minRate, Max: maxRate,
		Help: "sustainable cell rate, the mean; or % of the path's slowest link; required",
	}
	KeyMBS = setting.Key{
		Name: "mbs", Kind: setting.Cells, Default: "200", Min: 1, Max: 1e7,
		Help: "maximum burst size; bursts are uniform from 1 to this",
	}
	KeyMCR = setting.Key{
		Name: "mcr", Kind: setting.Share, Default: "0", Max: maxRate,
		Help: "minimum cell rate, or % of pcr",
	}
	KeyWeight = setting.Key{
		Name: "weight", Kind: setting.Number, Default: "1", Min: 0.001, Max: 1000,
		Help: "counts under weighted fairness",
	}
	KeyAnnounce = setting.Key{
		Name: "announce", Kind: setting.Bool, Default: "true",
		Help: "switches are told its pcr, or for VBR its scr; if false they can only measure it",
	}
	KeyPolice = setting.Key{
		Name: "police", Kind: setting.Word, Default: string(Unpoliced), Words: words(Unpoliced, Tag, Drop),
		Help: "what the first switch does with cells beyond the contract",
	}
	KeyCDVT = setting.Key{
		Name: "cdvt", Kind: setting.Time, Default: "10us", Max: maxDelay, Needs: "police",
		Help: "how early a cell may come",
	}
)

// The keys of an ABR source, most of them from TM 4.0.
var (
	KeySetup = setting.Key{
		Name: "setup", Kind: setting.Word, Default: None, Words: []string{None, SetupRate, SetupRM},
		Help: "rate waits for set-up and takes ICR from the share it found; rm also allocates it",
	}
	KeySetupQueued = setting.Key{
		Name: "setup_queued", Kind: setting.Bool, Default: "false", Needs: "setup",
		Help: "the source also waits as long as a cell would in the queues that its set-up meets",
	}
	KeyICR = setting.Key{
		Name: "icr", Kind: setting.Share, Max: maxRate, Words: []string{Random},
		Help: "initial cell rate, or % of pcr; if not given, 5% of pcr or of the slowest link",
	}
	KeyRIF = setting.Key{
		Name: "rif", Kind: setting.Number, Min: minFactor, Max: 1, Default: Auto, Words: []string{Auto},
		Help: "rate increase factor; auto is 1, or what a binary algorithm asks",
	}
	KeyRDF = setting.Key{
		Name: "rdf", Kind: setting.Number, Min: minFactor, Max: 1, Default: Auto, Words: []string{Auto},
		Help: "rate decrease factor; auto is 1/16, or what a binary algorithm asks",
	}
	KeyNrm = setting.Key{
		Name: "nrm", Kind: setting.Integer, Default: "32", Min: 2, Max: 256,
		Help: "cells per forward RM cell",
	}
	KeyMrm = setting.Key{
		Name: "mrm", Kind: setting.Integer, Default: "2", Min: 1, Max: 256,
		Help: "least cells between RM cells under trm",
	}
	KeyTrm = setting.Key{
		Name: "trm", Kind: setting.Time, Default: "100ms", Min: minPeriod, Max: maxTime, Words: []string{None},
		Help: "longest time between RM cells",
	}
	KeyADTF = setting.Key{
		Name: "adtf", Kind: setting.Time, Default: "500ms", Min: minPeriod, Max: maxTime, Words: []string{None},
		Help: "silence after which it falls back to icr",
	}
	KeyTOF = setting.Key{
		Name: "tof", Kind: setting.Number, Default: None, Min: 1, Max: 1e6, Words: []string{None},
		Help: "use it or lose it: an RM cell that is so many times later than its rate implies brings a cut",
	}
	KeyTDF = setting.Key{
		Name: "tdf", Kind: setting.Number, Default: "100", Min: 0.001, Max: 1e6, Needs: "tof",
		Help: "that cut, as a part of the rate for each second since the last RM cell; it stops at icr",
	}
	KeyCRM = setting.Key{
		Name: "crm", Kind: setting.Integer, Default: None, Min: 1, Max: 1 << 24, Words: []string{None},
		Help: "unanswered RM cells after which it cuts its rate",
	}
	KeyCDF = setting.Key{
		Name: "cdf", Kind: setting.Number, Default: "1/16", Max: 1, Needs: "crm",
		Help: "the size of that cut",
	}
	KeyTCR = setting.Key{
		Name: "tcr", Kind: setting.Rate, Default: "10cps", Min: minRate, Max: 1000 * minRate,
		Help: "rate of out-of-rate RM cells, sent while the allowed rate is lower",
	}
)

// The keys of an ABR destination.
var (
	KeyDestinationRate = setting.Key{
		Name: "destination_rate", Kind: setting.Share, Min: minRate, Max: maxRate, Default: None, Words: []string{None},
		Help: "the most that the destination can take, or % of pcr",
	}
	KeyDestinationSets = setting.Key{
		Name: "destination_sets", Kind: setting.Word, Default: SetsER, Words: []string{SetsER, SetsCI},
		Needs: "destination_rate",
		Help:  "it lowers ER to that rate, or sets CI and NI while the source is faster",
	}
)
