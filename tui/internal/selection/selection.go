// Package selection is which VCs and ports are listed, in what order, and which one has the cursor.
package selection

import (
	"slices"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
)

// Selection remembers both a VC and a port, so that the cursor can move between the two lists and back.
type Selection struct {
	VC   netmodel.VCID
	Port netmodel.PortID
	// OnPorts is true if the cursor is on Port, and false if it is on VC.
	OnPorts bool
	// Filter is a part of the name, class or bottleneck of the VCs to list.
	Filter string

	choice     choice
	portChosen bool
	order      order
	moment     Moment
	ranking    ranking
}

// Exists reports whether a VC is running or waiting to start.
func Exists(vc *netmodel.VCState) bool {
	return vc.State == netmodel.Running || vc.State == netmodel.Waiting
}

// RememberedVC returns the selected VC even while the cursor is on a port. It is nil if the VC has left.
func (s *Selection) RememberedVC(now *netmodel.Snapshot) *netmodel.VCState {
	vc := run.FindVC(now, s.VC)
	if vc == nil || !Exists(vc) {
		return nil
	}
	return vc
}

// IsOnVC reports whether a VC has the cursor.
func (s *Selection) IsOnVC(id netmodel.VCID) bool { return !s.OnPorts && s.VC == id }

// IsOnPort reports whether a port has the cursor.
func (s *Selection) IsOnPort(id netmodel.PortID) bool { return s.OnPorts && s.Port == id }

// VCRow returns the place of the selected VC in a list, or -1.
func (s *Selection) VCRow(vcs []*netmodel.VCState) int {
	return slices.IndexFunc(vcs, func(vc *netmodel.VCState) bool { return vc.ID == s.VC })
}

// Row returns the place of the cursor in a list of VCs followed by ports, or -1.
func (s *Selection) Row(vcs []*netmodel.VCState, ports []netmodel.PortID) int {
	if s.OnPorts {
		return len(vcs) + slices.Index(ports, s.Port)
	}
	return s.VCRow(vcs)
}

// SelectVC puts the cursor on a VC.
func (s *Selection) SelectVC(id netmodel.VCID) {
	s.VC = id
	s.choice = chosen
	s.OnPorts = false
}

// SelectPort puts the cursor on a port.
func (s *Selection) SelectPort(id netmodel.PortID) {
	s.Port = id
	s.portChosen = true
	s.OnPorts = true
}

// Move goes down the VCs and on into the ports, or up if rows is negative. It stops at either end.
func (s *Selection) Move(rows int, now *netmodel.Snapshot) {
	vcs := s.ListedVCs(now)
	ports := s.ListedPorts(now)
	lastRow := len(vcs) + len(ports) - 1
	row := min(max(s.Row(vcs, ports)+rows, 0), lastRow)
	if row < len(vcs) {
		s.SelectVC(vcs[row].ID)
		s.keepListed(now)
	} else {
		s.SelectPort(ports[row-len(vcs)])
	}
}

// SetFilter narrows the list of VCs, and puts the cursor on one of them.
func (s *Selection) SetFilter(filter string, now *netmodel.Snapshot) {
	s.Filter = filter
	s.OnPorts = false
	s.rank(now)
	s.keepListed(now)
}
