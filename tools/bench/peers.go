//go:build unix

package main

import (
	_ "embed"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

var (
	//go:embed peers/ns2.tcl
	ns2Script []byte
	//go:embed peers/ns3.cc
	ns3Source []byte
)

const (
	peerPreset   = "gfc2"
	peerDuration = 2 * units.Second
	// peerLoad keeps the peers' open-loop sources from building endless queues.
	peerLoad = 0.99
	// workTolerance is how far a peer's count of delivered cells may be from ours.
	workTolerance = 0.05
)

func (b *bench) peers() error {
	traffic, err := describeTraffic()
	if err != nil {
		return err
	}
	if err := b.againstNS2(traffic); err != nil {
		return err
	}
	return b.againstNS3(traffic)
}

func (b *bench) againstNS2(traffic string) error {
	if _, err := exec.LookPath("ns"); err != nil {
		log.Print("ns-2 is left out: install Debian's ns2\n", err)
		return nil
	}
	script := filepath.Join(b.folder, "ns2.tcl")
	if err := os.WriteFile(script, ns2Script, 0o600); err != nil {
		return err
	}
	return b.againstPeer("ns-2", b.runs, job{args: []string{"ns", script}, input: traffic})
}

func (b *bench) againstNS3(traffic string) error {
	source := filepath.Join(b.folder, "ns3.cc")
	if err := os.WriteFile(source, ns3Source, 0o600); err != nil {
		return err
	}
	program := filepath.Join(b.folder, "ns3")
	compile := job{args: []string{
		"g++", "-O2", "-std=c++17", "-o", program, source,
		"-lns3-applications", "-lns3-internet", "-lns3-point-to-point",
		"-lns3-traffic-control", "-lns3-network", "-lns3-core",
	}}
	if _, err := compile.execute(); err != nil {
		log.Print("ns-3 is left out: install Debian's g++ and libns3-dev\n", err)
		return nil
	}
	return b.againstPeer("ns-3", min(b.runs, slowRuns), job{args: []string{program}, input: traffic})
}

// describeTraffic gives a peer the preset's links, and a steady source for each VC at its fair rate.
func describeTraffic() (string, error) {
	scenario, err := presets.Load(peerPreset)
	if err != nil {
		return "", err
	}
	var start netmodel.Snapshot
	err = netmodel.Preview(scenario.Config(), 1, func(first netmodel.Snapshot) bool {
		start = first
		return false
	})
	if err != nil {
		return "", err
	}

	var text strings.Builder
	fmt.Fprintf(&text, "run %g %d\n", peerDuration.Seconds(), len(start.Switches))
	// The two ports of a link are next to each other.
	for i := 0; i < len(start.Ports); i += 2 {
		port := start.Ports[i]
		fmt.Fprintf(&text, "link %d %d %.0f %g\n", port.From, port.To, float64(port.Rate), port.Delay.Seconds())
	}
	for _, vc := range start.VCs {
		firstPort := start.Ports[vc.Route[0]]
		lastPort := start.Ports[vc.Route[len(vc.Route)-1]]
		fmt.Fprintf(&text, "flow %d %d %.0f %g %.0f\n",
			firstPort.From, lastPort.To, float64(vc.AccessRate), vc.AccessDelay.Seconds(), peerLoad*float64(vc.Target))
	}
	return text.String(), nil
}

// againstPeer times a peer beside abrtui.
func (b *bench) againstPeer(name string, runs int, peer job) error {
	duration := peerDuration.String()
	ours, theirs, err := alternate(runs, b.today.run(peerPreset, "--duration", duration), peer)
	if err != nil {
		return err
	}
	if err := b.checkSameWork(name, theirs[0]); err != nil {
		return err
	}
	work := fmt.Sprintf("run %s --duration %s against %s", peerPreset, duration, name)
	detail := fmt.Sprintf("%.3f s against %.2f s", ours.medianSeconds(), theirs.medianSeconds())
	b.addRow(work, ratios(theirs, ours, seconds), "×", detail)
	return nil
}

// checkSameWork checks that a peer, which prints how many cells it delivered, carried about as many as abrtui.
func (b *bench) checkSameWork(name string, peer result) error {
	counted, err := b.today.run(peerPreset, "--duration", peerDuration.String(), "--json").execute()
	if err != nil {
		return err
	}
	var ours float64
	for _, vc := range counted.report.VCs {
		ours += float64(vc.Delivered)
	}
	theirs, err := strconv.ParseFloat(strings.TrimSpace(string(peer.output)), 64)
	if err != nil {
		return fmt.Errorf("%s printed no count of cells: %w", name, err)
	}
	if math.Abs(theirs-ours) > workTolerance*ours {
		return fmt.Errorf("%s delivered %.0f cells and abrtui %.0f, so the work is not the same", name, theirs, ours)
	}
	return nil
}
