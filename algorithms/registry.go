// Package algorithms holds the switch algorithms, one to a file. To add one,
// declare its abr.Spec in a new file and list it in All.
package algorithms

import "github.com/abrtui/abrtui/netmodel/abr"

// All returns every algorithm, in the order in which the UI steps through them.
func All() abr.Catalogue {
	return abr.Catalogue{
		charnySpec,
		maxminSpec,
		mmdaSpec,
		incrementalSpec,
		ericaSpec,
		ericaPlusSpec,
		virtualQueueSpec,
		rcpSpec,
		capcSpec,
		tubSpec,
		demandEstimateSpec,
		eprcaSpec,
		efciSpec,
		noneSpec,
	}
}
