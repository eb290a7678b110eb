package commands

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/pcap"
	"github.com/abrtui/abrtui/internal/output/plots"
	"github.com/abrtui/abrtui/internal/output/report"
	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
	"github.com/abrtui/abrtui/presets"
)

// exports are the files of one headless run.
type exports struct {
	outputs
	csv     *report.CSV
	capture *pcap.Writer
	figure  figure
}

// figure is a --plot, opened but not yet drawn.
type figure struct {
	draft  host.Draft // nil for none
	format string
}

func (o *outputs) openFigure(name string) (f figure, err error) {
	if name != "" {
		if f.format, err = plots.Format(name); err == nil {
			f.draft, err = o.open(name)
		}
	}
	return f, err
}

func (f figure) draw(results ...run.Result) error {
	if f.draft == nil {
		return nil
	}
	err := plots.Write(f.draft, f.format, results)
	if err != nil {
		f.draft.Discard()
	}
	return Failed(err)
}

func (f *runFlags) sampleInterval(duration units.Time) units.Time {
	switch {
	case f.csv != "" || f.plot != "":
		return cmp.Or(f.interval.Time, max(1, duration/plots.Samples))
	case f.json:
		return 0
	}
	return max(1, duration/(2*report.SparkWidth))
}

// start opens the files, and starts a run that feeds them.
func (e *exports) start(f *runFlags, scenario *presets.Scenario) (*run.Run, error) {
	csv, csvErr := e.open(f.csv)
	capture, captureErr := e.open(f.pcap)
	var figureErr error
	e.figure, figureErr = e.openFigure(f.plot)
	if err := errors.Join(csvErr, captureErr, figureErr); err != nil {
		return nil, err
	}
	options := f.options()
	options.Window, options.OnSample = f.window.Time, e.sample
	r, err := run.Start(scenario, options)
	if err != nil {
		return nil, err
	}
	if csv != nil {
		e.csv = report.NewCSV(csv, r.Snapshot().Ports)
	}
	if capture != nil {
		start := r.Snapshot()
		e.capture = pcap.NewWriter(capture)
		if err := r.Tap(cmp.Or(f.pcapPort, start.Ports[run.Busiest(&start)].Name), e.capture.Add); err != nil {
			r.Close()
			return nil, fmt.Errorf("--pcap-port: %w", err)
		}
	}
	r.SetInterval(f.sampleInterval(scenario.Duration()))
	return r, nil
}

func (e *exports) sample(s *netmodel.Sample) error {
	if e.capture != nil && e.capture.Err() != nil {
		return e.capture.Err()
	}
	if e.csv != nil {
		return e.csv.Add(s)
	}
	return nil
}

func (e *exports) finish(result *run.Result) error {
	if e.csv != nil {
		_ = e.csv.Finish(result.End.Time, result.Partial) // its draft keeps the error for commit
	}
	undrawn := e.figure.draw(*result)
	return cmp.Or(undrawn, e.commit())
}
