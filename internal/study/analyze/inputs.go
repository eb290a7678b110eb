package analyze

import (
	"maps"
	"slices"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

// bitsPerTraceLine is what a link may send at each time of a trace.
const bitsPerTraceLine = 8 * 1500

// SizeFile says how a file of sizes was read.
type SizeFile struct {
	Name string
	// Mean and Largest are in bytes.
	Mean, Largest float64
}

// TraceFile says how a trace was read.
type TraceFile struct {
	Name string
	Mean units.Rate
	// Length is the time after which it repeats, and LongestGap the longest in which it offers nothing.
	Length, LongestGap units.Time
}

func sizeFilesOf(config netmodel.Config) []SizeFile {
	var files []SizeFile
	for _, name := range slices.Sorted(maps.Keys(config.Sizes)) {
		cdf := config.Sizes[name]
		files = append(files, SizeFile{Name: name, Mean: cdf.Mean(), Largest: cdf[len(cdf)-1].Bytes})
	}
	return files
}

func traceFilesOf(config netmodel.Config) []TraceFile {
	var files []TraceFile
	for _, name := range slices.Sorted(maps.Keys(config.Traces)) {
		trace := config.Traces[name]
		file := TraceFile{Name: name}
		for _, at := range trace {
			file.LongestGap = max(file.LongestGap, at-file.Length)
			file.Length = at
		}
		file.Mean = units.Rate(float64(len(trace)) * bitsPerTraceLine / file.Length.Seconds())
		files = append(files, file)
	}
	return files
}
