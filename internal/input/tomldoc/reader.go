package tomldoc

import (
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// longestWholeBody is the size past which a section is decoded a statement at a
// time from the start, since a fault in it would mean decoding it twice.
const longestWholeBody = 64 << 10

// reader passes the sections of a document from the library to a builder.
type reader struct {
	builder *builder
	// headers remembers the path of each header line, since a large file repeats a few many times.
	headers map[string][]string
}

// checkCaps reports whether the sections are within the caps.
func (r *reader) checkCaps(sections []section, caps []Cap) bool {
	elements := map[string]int{}
	for _, section := range sections {
		if !isArrayHeader(section.header) {
			continue
		}
		path, err := r.pathOf(section.header)
		if err != nil {
			return true // The reading will end at this header.
		}
		name := setting.Fold(strings.Join(path, "."))
		elements[name]++
		for _, limit := range caps {
			if limit.Table == name && elements[name] > limit.Max {
				r.builder.report(section.header.line, limit.Err)
				return false
			}
		}
	}
	return true
}

// readSections reports whether it came to the end.
func (r *reader) readSections(sections []section) bool {
	for _, section := range sections {
		if section.header.text != "" && !r.readHeader(section.header) {
			return false
		}
		if !r.readBody(section.body) {
			return false
		}
	}
	return true
}

// readHeader reports whether the reading can go on.
func (r *reader) readHeader(header span) bool {
	path, err := r.pathOf(header)
	if err != nil {
		fault := explain(header, err)
		r.builder.report(fault.line, fault.err)
		return false
	}
	r.builder.openSection(path, isArrayHeader(header), header.line)
	return true
}

func (r *reader) pathOf(header span) ([]string, error) {
	if path, known := r.headers[header.text]; known {
		return path, nil
	}
	path, err := decodeHeader(header)
	if err != nil {
		return nil, err
	}
	r.headers[header.text] = path
	return path, nil
}

// readBody reports whether the reading can go on.
func (r *reader) readBody(body span) bool {
	if strings.Trim(body.text, " \t\n") == "" {
		return !r.builder.problems.Full()
	}
	if len(body.text) <= longestWholeBody {
		if pairs, err := decodePairs(body); err == nil {
			r.builder.addPairs(pairs)
			return !r.builder.problems.Full()
		}
	}
	// The library names the first fault only. Asking it about each statement finds them all.
	for statement := range statementsOf(body) {
		if !r.readStatement(statement) || r.builder.problems.Full() {
			return false
		}
	}
	return true
}

// readStatement reports whether the reading can go on.
func (r *reader) readStatement(statement span) bool {
	pairs, err := decodePairs(statement)
	if err == nil {
		r.builder.addPairs(pairs)
		return true
	}
	fault := explain(statement, err)
	r.builder.report(fault.line, fault.err)
	r.builder.addPairs(fault.meant)
	return fault.understood
}
