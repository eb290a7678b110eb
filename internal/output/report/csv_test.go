package report_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestCSVGivesTheUtilizationOfEachInterval(t *testing.T) {
	var file strings.Builder
	w := report.NewCSV(&file, []netmodel.PortState{{Name: "A:B"}})
	// The line is busy for all of the first 100 ms, and for a quarter of the next 200 ms.
	for _, sample := range []netmodel.Sample{
		{Time: 0, Ports: []netmodel.PortSample{{}}},
		{
			Time:  100 * ms,
			VCs:   []netmodel.VCSample{{Name: "=a", Rate: 30 * units.Mbps, Target: 50 * units.Mbps}},
			Ports: []netmodel.PortSample{{Queue: 5, Peak: 9, Busy: 100 * ms}},
		},
		{Time: 300 * ms, Ports: []netmodel.PortSample{{Queue: 1, Peak: 6, Busy: 150 * ms}}},
	} {
		if err := w.Add(&sample); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Finish(300*ms, false); err != nil {
		t.Fatal(err)
	}
	testnet.SameText(t, "the CSV", file.String(), `time_s,kind,name,metric,value
0,port,A:B,queue_cells,0
0,port,A:B,peak_queue_cells,0
0,port,A:B,utilization,0
0.1,vc,'=a,acr_mbps,30
0.1,vc,'=a,target_mbps,50
0.1,port,A:B,queue_cells,5
0.1,port,A:B,peak_queue_cells,9
0.1,port,A:B,utilization,1
0.3,port,A:B,queue_cells,1
0.3,port,A:B,peak_queue_cells,6
0.3,port,A:B,utilization,0.25
`)
}

func TestCSVOfARunThatStoppedEarlySaysSo(t *testing.T) {
	var file strings.Builder
	if err := report.NewCSV(&file, nil).Finish(250*ms, true); err != nil {
		t.Fatal(err)
	}
	testnet.SameText(t, "the CSV", file.String(), "time_s,kind,name,metric,value\n0.25,run,run,partial,1\n")
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestCSVReportsAFailedWrite(t *testing.T) {
	err := report.NewCSV(fullDisk{}, nil).Finish(0, false)
	if !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("the error is %v", err)
	}
}

func TestCSVKeepsPortsApart(t *testing.T) {
	var file strings.Builder
	w := report.NewCSV(&file, []netmodel.PortState{{Name: "A:B"}, {Name: "B:A"}})
	for _, sample := range []netmodel.Sample{
		{Time: 100 * ms, Ports: []netmodel.PortSample{{Busy: 80 * ms}, {Busy: 10 * ms}}},
		{Time: 200 * ms, Ports: []netmodel.PortSample{{Busy: 170 * ms}, {Busy: 30 * ms}}},
	} {
		if err := w.Add(&sample); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Finish(200*ms, false); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"0.2,port,A:B,utilization,0.9\n", "0.2,port,B:A,utilization,0.2\n"} {
		if !strings.Contains(file.String(), want) {
			t.Errorf("the CSV lacks %q:\n%s", want, &file)
		}
	}
}
