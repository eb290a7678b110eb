package presets

import (
	"errors"
	"fmt"

	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/internal/script"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// carriedFile is a file that a scenario holds within itself, as a [[file]].
type carriedFile struct {
	name, text string
	at         textfile.Place
}

// loadFiles takes up the files that the scenario carries, and reads the others that it names.
// It reports whether every one is there, and sound.
func (s *Scenario) loadFiles(isFirstReading bool, problems *textfile.Problems) bool {
	before := len(*problems)
	var scripts, data []carriedFile
	for _, table := range s.document.files {
		file, err := parseFile(table)
		switch {
		case err != nil:
			problems.Add(table.Place, err)
		case script.IsPath(file.name):
			scripts = append(scripts, file)
		default:
			data = append(data, file)
		}
	}
	s.document.files = nil
	areTablesSound := len(*problems) == before
	hasScripts := s.loadScripts(scripts, isFirstReading, problems)
	hasData := s.loadData(data, isFirstReading, problems)
	return areTablesSound && hasScripts && hasData
}

func parseFile(table tomldoc.Table) (carriedFile, error) {
	values, faults := fileKeys.Parse(table.Settings())
	name, text := values[fileNameKey.Name], values[fileTextKey.Name]
	file := carriedFile{name: setting.Clean(name.Text), text: text.Text, at: table.Place}
	switch {
	case len(faults) > 0:
		return file, faults.Err()
	case file.name == "" || !text.Given:
		return file, errors.New("a [[file]] needs a name, which for a script ends in .star, and its text")
	case script.IsPath(file.name):
		return file, setting.CheckName(file.name)
	}
	if err := setting.CheckText(file.name); err != nil {
		return file, fmt.Errorf("the name %w", err)
	}
	return file, nil
}

// fileTable writes a [[file]], after an empty line.
func fileTable(name, text string) string {
	nameLine := newEntry(fileNameKey.Name, name, Place{}).Format(true)
	return fmt.Sprintf("\n[[%s]]\n%s\n%s = %s\n", fileSection, nameLine, fileTextKey.Name, tomldoc.QuoteLines(text))
}
