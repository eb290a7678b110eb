package engine

import "github.com/abrtui/abrtui/netmodel/internal/cell"

// Census counts each call's forward cells by looking into every queue and link, so that it can check the counters.
func (f *Fabric) Census() map[*Call]int64 {
	byLabel := make([]int64, f.table.Labels())
	for _, p := range f.Ports {
		countByLabel := func(header cell.Header) {
			if isForwardCell(header) {
				byLabel[header.Label()]++
			}
		}
		p.port.Each(countByLabel)
		p.link.Each(countByLabel)
	}

	census := make(map[*Call]int64, len(f.calls))
	for _, call := range f.calls {
		var cells int64
		count := func(header cell.Header) {
			if isForwardCell(header) {
				cells++
			}
		}
		call.from.link.toSwitch.Each(count)
		call.to.link.toHost.Each(count)
		for i := range call.path.Len() {
			cells += byLabel[call.path.Label(i)]
		}
		census[call] = cells
	}
	return census
}

func isForwardCell(header cell.Header) bool { return !header.Has(cell.Backward | cell.Signal) }
