package netmodel

import (
	"fmt"

	"github.com/abrtui/abrtui/netmodel/internal/interpreter"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// readWorkloads reports whether it read them all, so that events can be checked against their names.
func (r *reader) readWorkloads(lists []setting.List, forecast *interpreter.Forecast) bool {
	if len(lists) > spec.MaxWorkloads {
		err := fmt.Errorf("past the limit of %s workloads", units.Grouped(spec.MaxWorkloads))
		r.faults.add(InWorkloads, spec.MaxWorkloads, "", err)
		return false
	}
	for i, list := range lists {
		workload, faults := r.plan.ParseWorkload(list, r.data.distribution)
		if len(faults) > 0 {
			r.faults.addAll(InWorkloads, i, faults)
			if r.faults.full() {
				return false
			}
			forecast.DeclareFaulty(workload.VC.Name)
			continue
		}
		if taken := forecast.Declare(workload.VC); taken != "" {
			err := fmt.Errorf("a VC or another workload is called %q; rename one", taken)
			r.faults.add(InWorkloads, i, spec.KeyName.Name, err)
		}
		r.workloads = append(r.workloads, workload)
		r.review.Workload(i, workload)
	}
	return true
}
