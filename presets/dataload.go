package presets

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"unicode"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/setting"
)

const (
	mostDataFiles = 1000
	// mostBytesWithData bounds a scenario together with its files. What is left
	// of the size of the largest file is for the commands of a run that is saved.
	mostBytesWithData = textfile.MaxSize - 1<<20
)

var errTooMuchData = errors.New("the scenario and its files together are past the limit of 7 MiB, " +
	"within which a saved run can carry them; shorten a trace")

// dataLoader finds the file behind each mention of a trace or of sizes, and gives it a name within the scenario.
// From then on the scenario needs no file.
type dataLoader struct {
	scenario *Scenario
	data     *dataFiles
	problems *textfile.Problems
	// isFirstReading is true for the changes that come with a file, which are a command line's flags.
	isFirstReading bool
	// settled takes the place of the scenario's own when the loader is done.
	settled map[mention]*dataFile
	// lastRead is the mention of the last file that was opened, if any was.
	lastRead *mention
}

// loadData reports whether every trace and file of sizes is there, and sound.
func (s *Scenario) loadData(carried []carriedFile, isFirstReading bool, problems *textfile.Problems) bool {
	var faults textfile.Problems
	l := dataLoader{scenario: s, data: &s.data, problems: &faults, isFirstReading: isFirstReading}
	l.settled = map[mention]*dataFile{}
	s.data.traces = map[string]netmodel.LinkTrace{}
	s.data.sizes = map[string]netmodel.SizeCDF{}

	for _, file := range carried {
		faults.Add(file.at, l.unpack(file))
	}
	if s.document.renameData(l.settle) {
		s.edit()
	}
	for _, m := range s.data.wanted {
		file, err := l.fileBehind(m)
		faults.Add(m.at, err)
		l.settled[m] = file
	}
	s.data.settled = l.settled
	if l.lastRead != nil && len(faults) == 0 && len(s.Canonical()) > mostBytesWithData {
		faults.Add(l.lastRead.at, errTooMuchData)
	}
	*problems = append(*problems, faults...)
	return len(faults) == 0
}

func (l *dataLoader) unpack(file carriedFile) error {
	switch {
	case len(l.data.all) == mostDataFiles:
		return fmt.Errorf("past the limit of %d [[%s]] tables", mostDataFiles, fileSection)
	case l.data.named(file.name) != nil:
		return fmt.Errorf("an earlier [[%s]] is called %q too", fileSection, file.name)
	}
	label := fmt.Sprintf("%s: %s", file.at, file.name)
	l.data.add(newDataFile(file.name, label, file.text))
	return nil
}

// settle parses the file behind a mention, and returns its name.
func (l *dataLoader) settle(m mention, kind dataKind) string {
	if l.problems.Full() {
		return m.path
	}
	file, err := l.fileBehind(m)
	if kind == sizeData && errors.Is(err, fs.ErrNotExist) && unicode.IsDigit(rune(m.path[0])) {
		err = fmt.Errorf("%w; nor is it a size such as 100kB", err)
	}
	if err != nil {
		l.problems.Add(m.at, err)
		return m.path
	}
	l.settled[mention{path: file.name, at: m.at}] = file
	switch kind {
	case traceData:
		l.data.traces[file.name], err = file.asTrace()
	case sizeData:
		l.data.sizes[file.name], err = file.asSizes()
	}
	faults, _ := errors.AsType[textfile.Problems](err)
	for _, fault := range faults {
		l.problems.Add(fault.Place, errors.New(fault.Message))
	}
	return file.name
}

func (l *dataLoader) fileBehind(m mention) (*dataFile, error) {
	if file := l.known(m); file != nil {
		return file, nil
	}
	file, err := l.read(m)
	if named := l.data.named(m.path); errors.Is(err, fs.ErrNotExist) && named.isCarried() {
		return named, nil
	}
	return file, err
}

// known returns the file that a mention means, if the scenario has it already.
// A flag prefers the file of that name to a copy that the scenario carries.
func (l *dataLoader) known(m mention) *dataFile {
	if file := l.data.settled[m]; file != nil {
		return file
	}
	named := l.data.named(m.path)
	if l.isFirstReading {
		if named.isCarried() && !m.isOutside(l.scenario) {
			return named
		}
		return nil
	}
	isWanted := func(wanted mention) bool { return wanted.path == m.path }
	if at := slices.IndexFunc(l.data.wanted, isWanted); at >= 0 {
		return l.data.settled[l.data.wanted[at]]
	}
	return named
}

// read opens a file only once, however it is spelt.
func (l *dataLoader) read(m mention) (*dataFile, error) {
	open, path := l.scenario.open, m.file()
	if l.scenario.isPreset && !m.isOutside(l.scenario) {
		open, path = openBuiltIn, builtInMark+m.path
	}
	if file := l.data.readFrom(path); file != nil {
		return file, nil
	}
	switch err := setting.CheckText(m.path); {
	case err != nil:
		return nil, fmt.Errorf("the path %w", err)
	case len(l.data.all) == mostDataFiles:
		return nil, fmt.Errorf("past the limit of %d traces and files of sizes", mostDataFiles)
	case l.data.bytes() > mostBytesWithData:
		return nil, errTooMuchData
	}
	text, err := open.read(path)
	if err != nil {
		return nil, err
	}
	file := newDataFile(l.data.freeName(m.path), path, text)
	file.path = path
	l.data.add(file)
	l.lastRead = &m
	return file, nil
}
