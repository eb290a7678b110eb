package netmodel

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/internal/transfer"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Workload is a workload of a [Design]: finite transfers that arrive at random.
type Workload struct {
	Name string
	// From and To name the senders and the receivers: hosts or switches, each by name or by a prefix with *.
	From, To []string
	// Sizes is a key of Design.Sizes, or one size such as "100kB".
	Sizes string
	// Load is the part of the senders' links that its cells take. ArrivalInterval may be given in its place.
	Load            float64
	ArrivalInterval units.Time
	Pattern         Pattern
	// FanIn is how many senders take part in each incast.
	FanIn int
	// VC holds what its transfers have in common. Leave out the name, the ends, the size and the count.
	VC VC
}

// Pattern says who sends to whom in a workload.
type Pattern string

// Any sender sends to any receiver, or each to a receiver of its own, or many at once to one.
const (
	RandomPairs = Pattern(spec.RandomPairs)
	Permutation = Pattern(spec.Permutation)
	Incast      = Pattern(spec.Incast)
)

func (w Workload) settings() setting.List {
	var list setting.List
	put(&list, spec.KeyWorkloadName, w.Name)
	put(&list, spec.KeySenders, joinPath(w.From))
	put(&list, spec.KeyReceivers, joinPath(w.To))
	put(&list, spec.KeySizes, w.Sizes)
	put(&list, spec.KeyLoad, w.Load)
	put(&list, spec.KeyWorkloadInterval, w.ArrivalInterval)
	put(&list, spec.KeyPattern, w.Pattern)
	put(&list, spec.KeyFanIn, w.FanIn)
	return append(list, w.VC.settings()...)
}

// WorkloadKeys declares the settings of a workload: its own, and then those that it shares with a VC.
func WorkloadKeys() setting.Keys { return slices.Clone(spec.WorkloadKeys) }

// These describe finite transfers.
type (
	// WorkloadState sums up the transfers of one workload in a Snapshot.
	WorkloadState = transfer.WorkloadState
	// SizeClass sums up those within a range of sizes.
	SizeClass = transfer.SizeClass
	// TransferStats counts transfers by outcome, and sums up the complete ones.
	TransferStats = transfer.Stats
	// Summary is the mean, the median and the 99th percentile of some values.
	Summary = transfer.Summary
	// Transfer says how one finite transfer went.
	Transfer = transfer.Result
	// Outcome is how a transfer stands.
	Outcome = transfer.Outcome
)

// The outcomes. An incomplete transfer is over, and has lost cells. An unfinished one is under way, or was cut short.
const (
	TransferComplete   = transfer.Complete
	TransferIncomplete = transfer.Incomplete
	TransferUnfinished = transfer.Unfinished
)

// WatchTransfers has see called once for each finite transfer, some time after it is over. The calls come from
// Advance and Apply, in an order that depends only on the run. See must not use the network.
func (n *Network) WatchTransfers(see func(Transfer)) { n.vcs.Transfers().Watch(see) }

// OpenTransfers returns the finite transfers that have started, and that WatchTransfers has yet to tell of.
func (n *Network) OpenTransfers() []Transfer { return n.vcs.Transfers().Open() }
