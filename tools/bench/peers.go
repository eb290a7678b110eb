//go:build unix

package main

import (
	_ "embed"
	"fmt"
	"log"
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

// peerLoad keeps the peers' open-loop sources from building endless queues.
const peerLoad = 0.99

// traffic describes gfc2 to a peer: its links, and a steady source for each VC at its fair rate.
func traffic(duration units.Time) (string, error) {
	scenario, err := presets.Load("gfc2")
	if err != nil {
		return "", err
	}
	var b strings.Builder
	err = netmodel.Preview(scenario.Config(), 1, func(s netmodel.Snapshot) bool {
		fmt.Fprintf(&b, "run %g %d\n", duration.Seconds(), len(s.Switches))
		for i := 0; i < len(s.Ports); i += 2 {
			port := s.Ports[i]
			fmt.Fprintf(&b, "link %d %d %.0f %g\n", port.From, port.To, float64(port.Rate), port.Delay.Seconds())
		}
		for _, vc := range s.VCs {
			fmt.Fprintf(&b, "flow %d %d %.0f %g %.0f\n", s.Ports[vc.Route[0]].From, s.Ports[vc.Route[len(vc.Route)-1]].To,
				float64(vc.AccessRate), vc.AccessDelay.Seconds(), peerLoad*float64(vc.Target))
		}
		return false
	})
	return b.String(), err
}

func (b *bench) peers() error {
	description, err := traffic(2 * units.Second)
	if err != nil {
		return err
	}
	script, source, program := filepath.Join(b.folder, "ns2.tcl"), filepath.Join(b.folder, "ns3.cc"), filepath.Join(b.folder, "ns3")
	for name, data := range map[string][]byte{script: ns2Script, source: ns3Source} {
		if err := os.WriteFile(name, data, 0o600); err != nil {
			return err
		}
	}
	if _, missing := exec.LookPath("ns"); missing != nil {
		log.Print("ns-2 is left out: install Debian's ns2")
	} else if err := b.race("ns-2", b.runs, job{args: []string{"ns", script}, input: description}); err != nil {
		return err
	}
	compile := []string{"g++", "-O2", "-std=c++17", "-o", program, source}
	for _, library := range []string{"applications", "internet", "point-to-point", "traffic-control", "network", "core"} {
		compile = append(compile, "-lns3-"+library)
	}
	if _, err := execute(job{args: compile}); err != nil {
		log.Print("ns-3 is left out: install Debian's g++ and libns3-dev\n", err)
		return nil
	}
	return b.race("ns-3", min(b.runs, 3), job{args: []string{program}, input: description})
}

// race sets a peer against abrtui, and checks that it carried about as many cells.
func (b *bench) race(name string, runs int, peer job) error {
	counted, err := execute(b.abrtui("gfc2", "--duration", "2s", "--json"))
	if err != nil {
		return err
	}
	all, err := rounds(runs, b.abrtui("gfc2", "--duration", "2s"), peer)
	if err != nil {
		return err
	}
	var ours float64
	for _, vc := range counted.report().VCs {
		ours += float64(vc.Delivered)
	}
	theirs, _ := strconv.ParseFloat(strings.TrimSpace(string(all[0][1].output)), 64)
	if theirs < 0.95*ours || theirs > 1.05*ours {
		return fmt.Errorf("%s delivered %.0f cells and abrtui %.0f, so the work is not the same", name, theirs, ours)
	}
	b.row("run gfc2 --duration 2s against "+name, spreadOf(all, secondOverFirst), "×", fmt.Sprintf("%.3f s against %.2f s", secondsOf(all, 0), secondsOf(all, 1)))
	return nil
}
