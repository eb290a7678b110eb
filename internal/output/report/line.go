package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel"
)

// maxVCsInLine keeps a Line short enough to read.
const maxVCsInLine = 8

// Line writes one plain line about the present, for logs and dumb terminals.
func Line(s *netmodel.Snapshot) string {
	var rates []string
	for i := range s.VCs {
		vc := &s.VCs[i]
		if vc.Active {
			rates = append(rates, fmt.Sprintf("%s %s/%s", vc.Name, Megabits(vc.Rate), Megabits(vc.Target)))
		}
	}
	omitted := len(rates) - maxVCsInLine
	if omitted > 0 {
		rates = append(rates[:maxVCsInLine], fmt.Sprintf("+%d", omitted))
	}
	longest := slices.MaxFunc(s.Ports, func(a, b netmodel.PortState) int { return cmp.Compare(a.Queue, b.Queue) })
	return fmt.Sprintf("%10.6f s  fairness %.3f  queue %d at %s  Mbps/target: %s\n",
		s.Time.Seconds(), s.FairnessIndex, longest.Queue, longest.Name, strings.Join(rates, ", "))
}
