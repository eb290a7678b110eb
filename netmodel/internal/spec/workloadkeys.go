package spec

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Pattern says who sends to whom in a workload.
type Pattern string

// The patterns.
const (
	RandomPairs Pattern = "random"
	Permutation Pattern = "permutation"
	Incast      Pattern = "incast"
)

// The keys that a workload has of its own.
var (
	KeyWorkloadName = setting.Key{
		Name: "name", Kind: setting.Text,
		Help: "required and unique; its transfers are numbered from 1",
	}
	KeySenders = setting.Key{
		Name: "from", Kind: setting.Names,
		Help: "the senders: hosts or switches, each by name or by a prefix with *",
	}
	KeyReceivers = setting.Key{
		Name: "to", Kind: setting.Names,
		Help: "the receivers, in the same way",
	}
	KeySizes = setting.Key{
		Name: "sizes", Kind: setting.Text,
		Help: "a file with their distribution, or one size such as 100kB; required",
	}
	KeyLoad = setting.Key{
		Name: "load", Kind: setting.Number, Min: 1e-9, Max: 10,
		Help: "the part of the senders' links that its cells take, on average",
	}
	KeyWorkloadInterval = setting.Key{
		Name: "arrival_interval", Kind: setting.Time, Min: float64(units.Nanosecond), Max: maxTime,
		Help: "instead of load: the mean time between arrivals, over all senders",
	}
	KeyPattern = setting.Key{
		Name: "pattern", Kind: setting.Word, Default: string(RandomPairs),
		Words: words(RandomPairs, Permutation, Incast),
		Help:  "any sender to any receiver, each sender to a receiver of its own, or many at once to one",
	}
	KeyFanIn = setting.Key{
		Name: "fan_in", Kind: setting.Integer, Min: 1, Max: MaxSwitches, Needs: "pattern=incast",
		Help: "how many send at once; all senders if not given",
	}
)

var ownWorkloadKeys = setting.Keys{
	KeyWorkloadName, KeySenders, KeyReceivers, KeySizes, KeyLoad, KeyWorkloadInterval, KeyPattern, KeyFanIn,
}

// drawnKeys are the keys of a VC that a workload decides for each of its transfers.
var drawnKeys = setting.Keys{KeyFrom, KeyTo, KeySize, KeyCount, KeyStagger, KeyJitter, KeyArrivalInterval}

// WorkloadKeys are the keys of a [[workload]]: its own, and then those that it shares with a VC.
var WorkloadKeys = slices.Concat(ownWorkloadKeys, slices.DeleteFunc(slices.Clone(VCKeys), isReplacedInWorkloads))

func isReplacedInWorkloads(key setting.Key) bool {
	return key.Name == KeyName.Name || slices.Contains(drawnKeys.Names(), key.Name)
}
