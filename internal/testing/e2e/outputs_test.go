//go:build unix

package e2e

import (
	"os"
	"syscall"
	"testing"
)

func TestAClosedPipeEndsQuietly(t *testing.T) {
	t.Parallel()
	got := try(t, t.TempDir(), "abrtui run playground --duration 1h --interval 1ms --csv - | head -1")
	want := outcome{stdout: "time_s,kind,name,metric,value\n"}
	if got != want {
		t.Errorf("got %+v; want %+v", got, want)
	}
}

func TestAnInterruptClosesOutputsWholeAndMarksThemPartial(t *testing.T) {
	t.Parallel()
	const endless = "exec abrtui run playground --duration 1h --json --csv r.csv --plot r.svg > r.json"
	for _, signal := range []os.Signal{syscall.SIGINT, syscall.SIGHUP, syscall.SIGTERM} {
		folder := t.TempDir()
		cmd := startShell(t, folder, endless)

		// Drafts are hidden files. Once there is one, the program is listening for signals.
		awaitFile(t, folder+"/.*")
		if err := cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		_ = cmd.Wait()
		if cmd.ProcessState.ExitCode() != statusInterrupted {
			t.Errorf("%v: %v", signal, cmd.ProcessState)
		}

		contains(t, must(t, folder, "cat r.json"), `"partial": true`)
		contains(t, must(t, folder, "tail -n1 r.csv"), "partial,1")
		contains(t, must(t, folder, "tail -n1 r.svg"), "</svg>")
		if left := must(t, folder, "ls -A"); left != "r.csv\nr.json\nr.svg\n" {
			t.Errorf("%v left behind: %s", signal, left)
		}
	}
}

func TestAFullDiskLeavesTheEarlierFile(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	must(t, folder, "echo earlier > r.csv")
	fails(t, folder, "ulimit -f 8; abrtui run playground --csv r.csv", statusFailed, "r.csv", "too large")
	if left := must(t, folder, "cat r.csv; ls -A"); left != "earlier\nr.csv\n" {
		t.Errorf("left behind: %s", left)
	}
}

func TestWiresharkDecodesACapture(t *testing.T) {
	t.Parallel()
	need(t, "tshark")
	folder := t.TempDir()
	must(t, folder, "abrtui run playground --duration 50ms --pcap c.pcap --pcap-port SW3:SW4")
	got := must(t, folder, "tshark -n -r c.pcap -T fields -e atm.vci -e atm.payload_type | sort -u | xargs")

	// The first, fourth and fifth VCs cross that port, with data and RM cells.
	const want = "32 0 32 6 35 0 35 6 36 0 36 6\n"
	if got != want {
		t.Errorf("got %q; want %q", got, want)
	}
}
