package graphfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// gmlParser reads GML: keys, each followed by a number, a text or a list in brackets.
type gmlParser struct {
	gmlScanner
	*builder
	depth      int
	hasGraph   bool
	isDirected bool
}

// gmlPair is a key and the first token of its value.
type gmlPair struct {
	key   string
	value gmlToken
}

func (p gmlPair) is(key string) bool { return strings.EqualFold(p.key, key) }
func (p gmlPair) isList() bool       { return p.value.kind == gmlOpen }

// The keys that give a graph its shape are read like attributes.
const (
	gmlID     = "id"
	gmlSource = "source"
	gmlTarget = "target"
)

func parseGML(text string, b *builder) error {
	b.wanted = slices.Concat(b.wanted, []string{gmlID, gmlSource, gmlTarget})
	p := gmlParser{gmlScanner: gmlScanner{rest: text, line: 1}, builder: b}
	if err := p.readPairs(gmlPair{}, p.inFile); err != nil {
		return err
	}
	if !p.hasGraph {
		return faultAt(1, `there is no "graph ["`)
	}
	// The key that says so may come after the edges.
	for i := range b.loose {
		b.loose[i].isDirected = p.isDirected
	}
	return nil
}

// readPairs hands over each pair of a list or, for the zero pair, of the file. The taker must read any inner list.
func (p *gmlParser) readPairs(list gmlPair, take func(gmlPair) error) error {
	if p.depth > deepestNesting {
		return tooDeep(list.value.line)
	}
	p.depth++
	defer func() { p.depth-- }()
	for {
		key, err := p.next()
		switch {
		case err != nil:
			return err
		case key.kind == gmlClose && list.isList(), key.kind == gmlEnd && !list.isList():
			return nil
		case key.kind == gmlEnd:
			return p.misplaced(list.value.line, fmt.Sprintf(`"%s [" is never closed`, list.key))
		case !key.isKey():
			return p.misplaced(key.line, fmt.Sprintf("%q stands where a key should", key.text))
		}
		pair, err := p.readValue(key)
		if err != nil {
			return err
		}
		if err := take(pair); err != nil {
			return err
		}
	}
}

func (p *gmlParser) readValue(key gmlToken) (gmlPair, error) {
	value, err := p.next()
	isNextKey := value.isKey() && value.line > key.line
	if err == nil && (value.kind == gmlEnd || value.kind == gmlClose || isNextKey) {
		err = p.misplaced(key.line, fmt.Sprintf("%q has no value", key.text))
	}
	return gmlPair{key: key.text, value: value}, err
}

func (p *gmlParser) skip(pair gmlPair) error {
	if pair.isList() {
		return p.readPairs(pair, p.skip)
	}
	return nil
}

func (p *gmlParser) inFile(pair gmlPair) error {
	switch {
	case pair.isList() && (pair.is("node") || pair.is("edge")):
		return faultAt(pair.value.line, "this %s is outside the graph; look for a ] too many above it", pair.key)
	case !pair.isList() || !pair.is("graph"):
		return p.skip(pair)
	case p.hasGraph:
		return secondGraph(pair.value.line)
	}
	p.hasGraph = true
	return p.readPairs(pair, p.inGraph)
}

func (p *gmlParser) inGraph(pair gmlPair) error {
	switch {
	case pair.isList() && pair.is("node"):
		return p.readNode(pair)
	case pair.isList() && pair.is("edge"):
		return p.readEdge(pair)
	case pair.isList():
		return p.skip(pair)
	case pair.is("directed"):
		p.isDirected = pair.value.text == "1"
	case pair.is("label"), pair.is("name"):
		p.graph.Name = cmp.Or(p.graph.Name, withoutEntities(pair.value.text))
	}
	return nil
}

func (p *gmlParser) readNode(list gmlPair) error {
	attributes, err := p.readAttributes(list, gmlID)
	if err != nil {
		return err
	}
	return p.addNode(Node{ID: attributes[gmlID].Text, Attributes: attributes}, list.value.line)
}

func (p *gmlParser) readEdge(list gmlPair) error {
	attributes, err := p.readAttributes(list, gmlSource, gmlTarget)
	if err != nil {
		return err
	}
	return p.addEdge(looseEdge{
		source:     attributes[gmlSource].Text,
		target:     attributes[gmlTarget].Text,
		line:       list.value.line,
		attributes: attributes,
	})
}

func (p *gmlParser) readAttributes(list gmlPair, required ...string) (Attributes, error) {
	attributes := Attributes{}
	err := p.readPairs(list, func(pair gmlPair) error {
		switch {
		case pair.isList() && (pair.is("node") || pair.is("edge")):
			return faultAt(list.value.line, `"%s [" is not closed before line %d`, list.key, pair.value.line)
		case pair.isList():
			return p.skip(pair)
		}
		return p.setOnce(attributes, Attribute{Name: pair.key, Text: pair.value.text, Line: pair.value.line})
	})
	if err != nil {
		return nil, err
	}
	for _, name := range required {
		if _, found := attributes.First(name); !found {
			return nil, faultAt(list.value.line, "the %s has no %s", list.key, name)
		}
	}
	return attributes, nil
}
