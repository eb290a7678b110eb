package review

import (
	"fmt"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// load is the target of a [[workload]] as a whole. Its load goes by the senders' links, and may be too much for the
// receivers', as in an incast. That is seldom what was meant.
type load struct{ workload *spec.Workload }

func (load) spell(key string) string { return key }

func (load) topic(string) topic { return topic{section: InWorkloads} }

func (l load) name(*facts) string { return "in " + l.workload.VC.Name }

func (l load) judge(*facts, Origin, setting.Setting) reason {
	offered, room := l.workload.Offered, l.workload.Room
	why := fmt.Sprintf("it offers %s, and the receivers' links carry %s", offered.Short(), room.Short())
	return unless(!spec.Overbooks(offered.Scale(rounding), room), reason(why))
}

// rounding lets a load of just 100% pass.
const rounding = 0.999
