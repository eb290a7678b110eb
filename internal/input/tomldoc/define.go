package tomldoc

// origin is what defined a name.
type origin int

const (
	// byValue is a key = value. Nothing can be added to it later, even if it is a table or an array.
	byValue origin = iota
	// byDottedKey is the table a of a.b = 1.
	byDottedKey
	// byLongerHeader is the table a of [a.b], which may still get a header of its own.
	byLongerHeader
	byHeader
	byArrayHeader
)

// definition is a name that a document has used, and the names inside it.
//
// TOML lets each name be defined once. The library cannot check that between sections, which it
// sees one at a time, and it lets some cases pass anyway, such as a.b = 1 followed by a = 2.
type definition struct {
	origin origin
	line   int
	// inside holds, for an array of tables, the names in its last element.
	inside map[string]*definition
}

// define adds a name inside d, in place of any earlier one.
func (d *definition) define(name string, how origin, line int) *definition {
	if d.inside == nil {
		d.inside = map[string]*definition{}
	}
	defined := &definition{origin: how, line: line}
	d.inside[name] = defined
	return defined
}

// defineHeader defines the table of a header, whose origin is byHeader or byArrayHeader.
// It also returns the earlier definition that forbids this, if there is one.
func (d *definition) defineHeader(path []string, how origin, line int) (table, clash *definition) {
	parent := d
	last := len(path) - 1
	for _, name := range path[:last] {
		next := parent.inside[name]
		if next != nil && next.origin == byValue {
			clash = next
			next = nil
		}
		if next == nil {
			next = parent.define(name, byLongerHeader, line)
		}
		parent = next
	}

	earlier := parent.inside[path[last]]
	switch {
	case earlier == nil:
	case earlier.origin == byArrayHeader && how == byArrayHeader:
	case earlier.origin == byLongerHeader && how == byHeader:
		earlier.origin = byHeader
		earlier.line = line
		return earlier, clash
	default:
		clash = earlier
	}
	return parent.define(path[last], how, line), clash
}

// defineKey defines a dotted key in the table d. It returns the earlier definition that forbids this, or nil.
func (d *definition) defineKey(key []string, line int) (clash *definition) {
	parent := d
	last := len(key) - 1
	for _, name := range key[:last] {
		next := parent.inside[name]
		switch {
		case next == nil:
			next = parent.define(name, byDottedKey, line)
		case next.origin == byDottedKey || next.origin == byLongerHeader:
			next.origin = byDottedKey
		default:
			return next
		}
		parent = next
	}
	if earlier := parent.inside[key[last]]; earlier != nil {
		return earlier
	}
	parent.define(key[last], byValue, line)
	return nil
}
