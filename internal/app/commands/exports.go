package commands

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/pcap"
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
)

// exportOptions name the files that a headless run writes.
type exportOptions struct {
	csvFile   string
	flowsFile string
	plotFile  string
	pcapFile  string
	pcapPort  string
}

func (o *exportOptions) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&o.csvFile, "csv", "", "write rates and queues over time to a `FILE`; - for standard output")
	flags.StringVar(&o.flowsFile, "flows", "", "write a row per finite transfer to a `FILE`; - for standard output")
	flags.StringVar(&o.plotFile, "plot", "", "draw rates and queues in a `FILE` ending in .svg, .png or .pdf")
	flags.StringVar(&o.pcapFile, "pcap", "", "write one port's cells to a `FILE`, for Wireshark")
	flags.StringVar(&o.pcapPort, "pcap-port", "",
		"the `PORT` to capture, such as SW1:SW2 (default the main bottleneck)")
}

func (o *exportOptions) needSamples() bool {
	return o.csvFile != "" || o.plotFile != ""
}

func (o *exportOptions) useStdout() bool {
	return o.csvFile == standardStream || o.flowsFile == standardStream || o.pcapFile == standardStream
}

// open starts the files, and reports every one that it cannot.
func (o *exportOptions) open(files *outputs) (*exports, error) {
	csvDraft, csvErr := files.open(o.csvFile)
	flowsDraft, flowsErr := files.open(o.flowsFile)
	pcapDraft, pcapErr := files.open(o.pcapFile)
	plot, plotErr := files.openPlot(o.plotFile)
	if err := errors.Join(csvErr, flowsErr, pcapErr, plotErr); err != nil {
		return nil, err
	}
	return &exports{
		files: files, csvDraft: csvDraft, flowsDraft: flowsDraft,
		pcapDraft: pcapDraft, pcapPort: o.pcapPort, plot: plot,
	}, nil
}

// exports are the open files of one headless run. A draft and its writer are nil if that file was not asked for.
type exports struct {
	files *outputs

	csvDraft host.Draft
	csv      *report.CSV

	flowsDraft host.Draft
	flows      *report.Flows

	pcapDraft host.Draft
	pcapPort  string
	capture   *pcap.Writer

	plot plotFile
}

// attach has a run that has not yet advanced feed the files. Stop ends the run, for a reason.
func (e *exports) attach(r *run.Run, stop context.CancelCauseFunc) error {
	if e.flowsDraft != nil {
		e.flows = report.NewFlows(e.flowsDraft)
		r.WatchTransfers(func(transfer netmodel.Transfer) {
			if err := e.flows.Add(transfer); err != nil {
				stop(err)
			}
		})
	}
	if e.csvDraft != nil {
		e.csv = report.NewCSV(e.csvDraft, r.Renew)
	}
	if e.pcapDraft != nil {
		return e.startCapture(r)
	}
	return nil
}

func (e *exports) startCapture(r *run.Run) error {
	port := e.pcapPort
	if port == "" {
		start := r.Snapshot()
		port = start.Ports[run.Busiest(&start)].Name
	}
	e.capture = pcap.NewWriter(e.pcapDraft)
	if err := r.Tap(port, e.capture.Add); err != nil {
		return fmt.Errorf("--pcap-port: %w", err)
	}
	return nil
}

// addSample returns an error, which stops the run, as soon as a file cannot be written.
func (e *exports) addSample(sample *netmodel.Sample) error {
	if e.capture != nil && e.capture.Err() != nil {
		return e.capture.Err()
	}
	if e.csv != nil {
		return e.csv.Add(sample)
	}
	return nil
}

// finish completes and commits the files. A plot that cannot be drawn does not cost the others.
func (e *exports) finish(a *app, r *run.Run, result *run.Result) error {
	// A draft keeps any error, and commit reports it.
	if e.flows != nil {
		_ = e.flows.Finish(r.OpenTransfers())
	}
	if e.csv != nil {
		_ = e.csv.Finish(result.End.Time, result.Partial)
	}
	undrawn := e.plot.draw(a, *result)
	uncommitted := e.files.commit()
	if undrawn != nil {
		return undrawn
	}
	return uncommitted
}
