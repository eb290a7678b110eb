package tui

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

// vcOrder is one way to sort the VCs.
type vcOrder struct {
	name    string
	compare func(a, b *netmodel.VCState) int
}

func missBy(vc *netmodel.VCState) float64 {
	return math.Abs(float64(vc.Rate-vc.Target)) / max(float64(vc.Target), 1)
}

var vcOrders = []vcOrder{
	{"start", func(_, _ *netmodel.VCState) int { return 0 }},
	{"rate", func(a, b *netmodel.VCState) int { return cmp.Compare(b.Rate, a.Rate) }},
	{"distance from target", func(a, b *netmodel.VCState) int { return cmp.Compare(missBy(b), missBy(a)) }},
	{"bottleneck", func(a, b *netmodel.VCState) int { return cmp.Compare(a.Bottleneck, b.Bottleneck) }},
	{"name", func(a, b *netmodel.VCState) int { return cmp.Compare(a.Name, b.Name) }},
}

// selection is a VC and a port, and which of them has the cursor.
type selection struct {
	vc      netmodel.VCID
	port    netmodel.PortID
	onPorts bool
	filter  string
	order   int
	// The first row shown of each list.
	vcTop, portTop, listTop int
}

// listedVCs returns the VCs that exist, filtered and sorted.
func (m *model) listedVCs() (vcs []*netmodel.VCState) {
	filter := strings.ToLower(m.filter)
	for i := range m.now.VCs {
		vc := &m.now.VCs[i]
		if vc.State != netmodel.Running && vc.State != netmodel.Waiting {
			continue
		}
		if filter == "" || strings.Contains(strings.ToLower(vc.Name+" "+vc.Class.String()+" "+m.bottleneckName(vc)), filter) {
			vcs = append(vcs, vc)
		}
	}
	if m.order > 0 {
		slices.SortStableFunc(vcs, vcOrders[m.order].compare)
	}
	return vcs
}

func (m *model) bottleneckName(vc *netmodel.VCState) string {
	if vc.Bottleneck == netmodel.NoPort {
		return ""
	}
	return m.now.Ports[vc.Bottleneck].Name
}

// listedPorts returns the ports that carry data, and the selected one.
func (m *model) listedPorts() (ports []netmodel.PortID) {
	for i := range m.now.Ports {
		if m.now.Ports[i].Used || netmodel.PortID(i) == m.port {
			ports = append(ports, netmodel.PortID(i))
		}
	}
	return ports
}

func (m *model) selectedVC() *netmodel.VCState {
	if vc := run.FindVC(&m.now, m.vc); vc != nil && (vc.State == netmodel.Running || vc.State == netmodel.Waiting) {
		return vc
	}
	return nil
}

func indexOfVC(vcs []*netmodel.VCState, id netmodel.VCID) int {
	return slices.IndexFunc(vcs, func(vc *netmodel.VCState) bool { return vc.ID == id })
}

// keepSelection moves to a neighbour when the selected VC has left or is filtered out.
func (m *model) keepSelection() {
	if m.selectedVC() != nil && m.filter == "" {
		return
	}
	if vcs := m.listedVCs(); len(vcs) > 0 && indexOfVC(vcs, m.vc) < 0 {
		next := slices.IndexFunc(vcs, func(vc *netmodel.VCState) bool { return vc.ID > m.vc })
		m.vc = vcs[(next+len(vcs))%len(vcs)].ID
	}
}

// move goes down the VCs and on into the ports.
func (m *model) move(rows int) {
	if m.editor.focused {
		m.editor.row = min(max(m.editor.row+rows, 0), len(m.fields())-1)
		return
	}
	vcs, ports := m.listedVCs(), m.listedPorts()
	at := indexOfVC(vcs, m.vc)
	if m.onPorts {
		at = len(vcs) + slices.Index(ports, m.port)
	}
	if at = min(max(at+rows, 0), len(vcs)+len(ports)-1); at < len(vcs) {
		m.selectVC(vcs[at].ID)
	} else {
		m.selectPort(ports[at-len(vcs)])
	}
}

func (m *model) selectVC(id netmodel.VCID)     { m.vc, m.onPorts, m.editor = id, false, editor{} }
func (m *model) selectPort(id netmodel.PortID) { m.port, m.onPorts, m.editor = id, true, editor{} }
func (m *model) switchTable()                  { m.onPorts, m.editor = !m.onPorts, editor{} }

func (m *model) selectByName(name string) {
	if at := slices.IndexFunc(m.now.VCs, func(vc netmodel.VCState) bool { return vc.Name == name }); at >= 0 {
		m.filter = ""
		m.selectVC(m.now.VCs[at].ID)
	} else if at := slices.IndexFunc(m.now.Ports, func(p netmodel.PortState) bool { return p.Name == name }); at >= 0 {
		m.selectPort(netmodel.PortID(at))
	}
}

func (m *model) nextOrder() {
	m.order = (m.order + 1) % len(vcOrders)
	m.inform("VCs sorted by " + vcOrders[m.order].name)
}

// scrollTo returns the first row to show so that a row is in view.
func scrollTo(top, row, shown, total int) int {
	if row >= 0 {
		top = min(max(top, row-shown+1), row)
	}
	return max(0, min(top, total-shown))
}

func (m *model) vcStyle(id netmodel.VCID) canvas.Style { return m.palette.Series(int(id)) }

// portStyle starts further into the series, so that the first ports differ from the first VCs.
func (m *model) portStyle(id netmodel.PortID) canvas.Style {
	const offset = 5
	return m.palette.Series(offset + int(id)/2 + int(id)%2*offset)
}
