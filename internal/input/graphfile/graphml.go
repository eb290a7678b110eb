package graphfile

import (
	"cmp"
	"strings"
)

// graphMLParser reads GraphML. The nodes of a graph inside a node count as the file's own.
type graphMLParser struct {
	xmlWalker
	*builder
	// namesByKey has the attr.name of each <key>, since their ids differ from file to file.
	namesByKey map[string]string
	// defaults are kept by what they are for: "node", "edge" or "all".
	defaults map[string]Attributes
	hasGraph bool
}

func parseGraphML(text string, b *builder) error {
	p := graphMLParser{
		xmlWalker:  newXMLWalker(text),
		builder:    b,
		namesByKey: map[string]string{},
		defaults:   map[string]Attributes{"node": {}, "edge": {}, "all": {}},
	}
	err := p.children(func(root element) error {
		if !root.is("graphml") {
			return faultAt(root.line, "this XML is <%s>, not <graphml>", root.Name.Local)
		}
		return p.children(p.inRoot)
	})
	if err == nil && !p.hasGraph {
		return faultAt(1, "there is no <graph>")
	}
	return err
}

func (p *graphMLParser) inRoot(e element) error {
	switch {
	case e.is("key") && p.hasGraph:
		return faultAt(e.line, "a <key> must come before the <graph>")
	case e.is("key"):
		return p.readKey(e)
	case e.is("graph") && p.hasGraph:
		return secondGraph(e.line)
	case e.is("graph"):
		p.hasGraph = true
		return p.readGraph(e)
	}
	return p.skip(e)
}

func (p *graphMLParser) readKey(key element) error {
	id := key.attr("id")
	name := cmp.Or(key.attr("attr.name"), id)
	if earlier, isTaken := p.namesByKey[id]; isTaken && earlier != name {
		return faultAt(key.line, "the key %q stands for both %q and %q", id, earlier, name)
	}
	p.namesByKey[id] = name
	defaults := p.defaults[cmp.Or(key.attr("for"), "all")]
	return p.children(func(e element) error {
		text, err := p.walk(p.skip)
		if err != nil || !e.is("default") || defaults == nil {
			return err
		}
		return p.set(defaults, Attribute{Name: name, Text: text, Line: e.line})
	})
}

func (p *graphMLParser) readGraph(graph element) error {
	isDirected := graph.attr("edgedefault") == "directed"
	return p.children(func(e element) error {
		switch {
		case e.is("node"):
			return p.readNode(e)
		case e.is("edge"):
			return p.readEdge(e, isDirected)
		case e.is("hyperedge"):
			return faultAt(e.line, "a <hyperedge> is not a link; make it a node, with an edge to each of its ends")
		case e.is("data"):
			return p.readGraphData(e)
		}
		return p.skip(e)
	})
}

func (p *graphMLParser) readGraphData(e element) error {
	data, err := p.readData(e)
	if strings.EqualFold(data.Name, "label") || strings.EqualFold(data.Name, "name") {
		p.graph.Name = cmp.Or(p.graph.Name, withoutEntities(data.Text))
	}
	return err
}

func (p *graphMLParser) readNode(e element) error {
	node := Node{ID: e.attr("id"), Attributes: Attributes{}}
	if node.ID == "" {
		return faultAt(e.line, "the node has no id")
	}
	if err := p.addNode(node, e.line); err != nil {
		return err
	}
	return p.readAttributes(e, node.Attributes)
}

func (p *graphMLParser) readEdge(e element, isDirected bool) error {
	edge := looseEdge{source: e.attr("source"), target: e.attr("target"), line: e.line, attributes: Attributes{}}
	if edge.source == "" || edge.target == "" {
		return faultAt(e.line, "the edge needs a source and a target")
	}
	edge.isDirected = isDirected
	if own := e.attr("directed"); own != "" {
		edge.isDirected = own == "true" || own == "1"
	}
	if err := p.addEdge(edge); err != nil {
		return err
	}
	return p.readAttributes(e, edge.attributes)
}

// readAttributes reads the inside of a node or an edge.
func (p *graphMLParser) readAttributes(owner element, attributes Attributes) error {
	err := p.children(func(e element) error {
		switch {
		case e.is("graph"):
			return p.readGraph(e)
		case !e.is("data"):
			return p.skip(e)
		}
		data, err := p.readData(e)
		if err != nil {
			return err
		}
		return p.setOnce(attributes, data)
	})
	for _, scope := range [...]string{owner.Name.Local, "all"} {
		for name, attribute := range p.defaults[scope] {
			if _, isGiven := attributes[name]; !isGiven {
				attributes[name] = attribute
			}
		}
	}
	return err
}

// readData returns a value. The editor yEd keeps a label among a drawing's details, and that is found too.
func (p *graphMLParser) readData(data element) (Attribute, error) {
	var drawnLabel string
	var findLabel func(element) error
	findLabel = func(e element) error {
		text, err := p.walk(findLabel)
		if e.is("NodeLabel") || e.is("EdgeLabel") {
			drawnLabel = cmp.Or(drawnLabel, strings.TrimSpace(text))
		}
		return err
	}
	text, err := p.walk(findLabel)
	if drawnLabel != "" {
		return Attribute{Name: "label", Text: drawnLabel, Line: data.line}, err
	}
	key := data.attr("key")
	return Attribute{Name: cmp.Or(p.namesByKey[key], key), Text: text, Line: data.line}, err
}
