package tomldoc

import (
	"fmt"
	"strings"
)

// The limits keep the library's time and memory in proportion to the size of a file. It
// recurses for each level of nesting, and copies the whole dotted name of every key.
const (
	maxNesting = 32
	// maxKeyBytes bounds a key together with the names of the tables around it.
	maxKeyBytes = 256
	// maxTableKeys is far more keys than any table has.
	maxTableKeys = 1000
	maxTables    = 250_000
	// maxSectionItems bounds the items of all the lists under one header.
	maxSectionItems = 250_000
	maxKeys         = 1_000_000

	// No file of ours has more than a few kinds of table, or goes deeper than vc = [{path = []}].
	// A little of either is decoded all the same, so that the report can name what is out of place.
	maxDifferentHeaders = 1000
	usualNesting        = 4
	maxDeepValues       = 1000
)

// limitError says which limit a document passes, and where.
type limitError struct {
	line    int
	message string
}

func (e *limitError) Error() string { return e.message }

func pastLimit(line int, format string, limit int) *limitError {
	return &limitError{line: line, message: fmt.Sprintf(format, limit)}
}

// extent is the size of a key's whole dotted name.
type extent struct {
	depth int
	bytes int
}

// container is a table or an array that is being read.
type container struct {
	extent
	isTable bool
	keys    int
}

// sizeCheck follows the tokens of a document, and counts all that has a limit.
type sizeCheck struct {
	// open holds the table of the section, and then each bracket that is not yet closed.
	open []container
	// key is the extent of the key that is being read, or whose value is.
	key extent
	// inKey is true until the key's equals sign.
	inKey bool

	tables       int
	keys         int
	sectionItems int
	// deepValues counts the keys, arrays and tables that go deeper than usualNesting.
	deepValues int
	headers    map[string]bool
}

func newSizeCheck() sizeCheck {
	return sizeCheck{open: []container{{isTable: true}}, headers: map[string]bool{}}
}

func (c *sizeCheck) innermost() *container { return &c.open[len(c.open)-1] }

func (c *sizeCheck) inBrackets() bool { return len(c.open) > 1 }

func (c *sizeCheck) startSection() {
	c.key = extent{}
	c.sectionItems = 0
}

// deepen goes down one level, to a table, a key's value or an array's items.
func (c *sizeCheck) deepen() {
	c.key.depth++
	if c.key.depth > usualNesting {
		c.deepValues++
	}
}

func (c *sizeCheck) endHeader(text string) {
	c.headers[text] = true
	c.tables++
	c.deepen()
	c.inKey = false
	c.open = append(c.open[:0], container{extent: c.key, isTable: true})
}

func (c *sizeCheck) startPair() {
	c.open = c.open[:1]
	c.startItem()
}

// startItem prepares for the next key of a table, or the next item of an array.
func (c *sizeCheck) startItem() {
	c.key = c.innermost().extent
	c.inKey = c.innermost().isTable
}

func (c *sizeCheck) addToKey(t token) {
	c.key.bytes += len(t.text)
	if t.kind == word {
		// Each dot of a key names a table.
		dots := strings.Count(t.text, ".")
		c.key.depth += dots
		c.tables += dots
	}
}

// add counts one token of a key or of its value.
func (c *sizeCheck) add(t token) {
	switch t.kind {
	case word, quoted:
		if c.inKey {
			c.addToKey(t)
		}
	case equals:
		c.inKey = false
		c.deepen()
		c.keys++
		c.innermost().keys++
	case comma:
		c.sectionItems++
		if c.inBrackets() {
			c.startItem()
		}
	case openArray:
		c.deepen()
		c.open = append(c.open, container{extent: c.key})
		c.startItem()
	case openTable:
		c.tables++
		if c.key.depth > usualNesting {
			c.deepValues++
		}
		c.open = append(c.open, container{extent: c.key, isTable: true})
		c.startItem()
	case closeArray, closeTable:
		if c.inBrackets() {
			c.open = c.open[:len(c.open)-1]
			c.key = c.innermost().extent
			c.inKey = false
		}
	}
}

// excess returns the limit that the tokens so far have passed, or nil.
func (c *sizeCheck) excess(line int) *limitError {
	switch {
	case c.key.depth > maxNesting || len(c.open) > maxNesting:
		return pastLimit(line, "nesting is past the limit of %d", maxNesting)
	case c.key.bytes > maxKeyBytes && !c.inKey: // A long line with no equals sign is prose, not a key.
		return pastLimit(line, "the key, with the name of its table, is past the limit of %d bytes", maxKeyBytes)
	case c.innermost().keys > maxTableKeys:
		return pastLimit(line, "the table is past the limit of %d keys", maxTableKeys)
	case c.tables > maxTables:
		return pastLimit(line, "the file is past the limit of %d tables", maxTables)
	case c.keys > maxKeys:
		return pastLimit(line, "the file is past the limit of %d keys", maxKeys)
	case c.sectionItems > maxSectionItems:
		return pastLimit(line, "the lists of this table are past the limit of %d items", maxSectionItems)
	case c.deepValues > maxDeepValues:
		return pastLimit(line, "the file is past the limit of %d deeply nested values", maxDeepValues)
	case len(c.headers) > maxDifferentHeaders:
		return pastLimit(line, "the file is past the limit of %d different table headers", maxDifferentHeaders)
	}
	return nil
}
