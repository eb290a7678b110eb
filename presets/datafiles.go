package presets

import (
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"github.com/abrtui/abrtui/internal/input/datafile"
	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/script"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// dataFile is a link trace or a distribution of sizes. Copies of a scenario share it, so it is parsed only once.
type dataFile struct {
	// name is what the scenario calls it.
	name string
	// path is where it was read. It is empty if the scenario carries it, in a [[file]].
	path string
	// table is the [[file]] that carries it in a saved scenario.
	table string

	asTrace func() (netmodel.LinkTrace, error)
	asSizes func() (netmodel.SizeCDF, error)
}

// newDataFile gives the faults in a text under a label.
func newDataFile(name, label, text string) *dataFile {
	return &dataFile{
		name:    name,
		table:   fileTable(name, text),
		asTrace: sync.OnceValues(func() (netmodel.LinkTrace, error) { return datafile.Trace(label, text) }),
		asSizes: sync.OnceValues(func() (netmodel.SizeCDF, error) { return datafile.Sizes(label, text) }),
	}
}

// isCarried reports whether there is such a file, and it came in a [[file]].
func (f *dataFile) isCarried() bool { return f != nil && f.path == "" }

// dataFiles is the part of a scenario that has to do with traces and sizes.
// Its slices and maps are replaced, never edited, since copies of the scenario share them.
type dataFiles struct {
	all []*dataFile
	// settled holds the file behind each mention, as it stands since it was looked up.
	settled map[mention]*dataFile
	// wanted holds what WithData has asked for.
	wanted []mention
	// traces and sizes hold what the files say, by name, for netmodel.
	traces map[string]netmodel.LinkTrace
	sizes  map[string]netmodel.SizeCDF
}

func (d *dataFiles) find(matches func(*dataFile) bool) *dataFile {
	if at := slices.IndexFunc(d.all, matches); at >= 0 {
		return d.all[at]
	}
	return nil
}

// named returns nil if no file has a name.
func (d *dataFiles) named(name string) *dataFile {
	return d.find(func(file *dataFile) bool { return file.name == name })
}

// readFrom returns nil if no file came from a path.
func (d *dataFiles) readFrom(path string) *dataFile {
	return d.find(func(file *dataFile) bool { return file.path == path })
}

func (d *dataFiles) add(file *dataFile) { d.all = append(slices.Clip(d.all), file) }

// bytes is the room that the files take in a saved scenario.
func (d *dataFiles) bytes() (total int) {
	for _, file := range d.all {
		total += len(file.table)
	}
	return total
}

// freeName returns a name for a new file. That is its path as written, if it can be.
// An absolute path loses its folders, since they tell of the machine and not of the scenario.
func (d *dataFiles) freeName(path string) string {
	if filepath.IsAbs(path) {
		path = filepath.Base(path)
	}
	name := path
	for number := 2; d.named(name) != nil || script.IsPath(name) || isOneSize(name); number++ {
		name = fmt.Sprintf("%s~%d", path, number)
	}
	return name
}

// WithData reads the file that a KEY=VALUE of Set names, if it names one, and leaves the key as it is.
// Later changes can then make that assignment without the file being read again.
func WithData(origin, assignment string) Change {
	return Change{apply: func(s *Scenario, _ *textfile.Problems) {
		if _, path, namesFile := dataInAssignment(assignment); namesFile {
			wanted := mention{path: setting.Clean(path), at: textfile.Place{Source: origin}}
			s.data.wanted = append(slices.Clip(s.data.wanted), wanted)
		}
	}}
}
