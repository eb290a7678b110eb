package graphfile

import (
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel/units"
)

// The limits of a file. Those on nodes and edges are a scenario's on switches and links.
const (
	mostNodes = 10_000
	mostEdges = 100_000
	// deepestNesting counts elements, lists or subgraphs.
	deepestNesting = 32
	// longestValue is in bytes. One default may stand for every edge, so its length would count many times over.
	longestValue = 1000
)

// builder collects a graph, and makes the checks that all formats share.
type builder struct {
	graph   Graph
	wanted  []string
	indexes map[string]int
	// nodeLines has the line of each node.
	nodeLines []int
	// loose holds the edges until the end, since a file may declare their nodes after them.
	loose []looseEdge
}

// looseEdge is an edge that names its ends.
type looseEdge struct {
	source, target string
	isDirected     bool
	line           int
	attributes     Attributes
}

func newBuilder(wanted []string) *builder {
	return &builder{wanted: wanted, indexes: map[string]int{}}
}

func (b *builder) wants(name string) bool {
	return slices.ContainsFunc(b.wanted, func(wanted string) bool { return strings.EqualFold(wanted, name) })
}

// set gives an attribute a value, in the place of any that it has.
func (b *builder) set(attributes Attributes, attribute Attribute) error {
	if !b.wants(attribute.Name) {
		return nil
	}
	attribute.Text = strings.TrimSpace(attribute.Text)
	if len(attribute.Text) > longestValue {
		return faultAt(attribute.Line, "%s is past the limit of %s bytes", attribute.Name, units.Grouped(longestValue))
	}
	attribute.Text = withoutEntities(attribute.Text)
	attributes[strings.ToLower(attribute.Name)] = attribute
	return nil
}

// setOnce is set for a format in which a second value does not override the first.
func (b *builder) setOnce(attributes Attributes, attribute Attribute) error {
	earlier := attributes[strings.ToLower(attribute.Name)]
	if err := b.set(attributes, attribute); err != nil {
		return err
	}
	later := attributes[strings.ToLower(attribute.Name)]
	if earlier.Name == later.Name && earlier.Text != later.Text {
		return faultAt(later.Line, "%s is %q here, but %q on line %d; keep one",
			later.Name, later.Text, earlier.Text, earlier.Line)
	}
	return nil
}

var entity = regexp.MustCompile(`&#?\w+;`)

// withoutEntities turns &amp; and its like into characters. GML and DOT have them by design.
// So has the Topology Zoo's GraphML, inside XML's own, since it was made from the GML.
func withoutEntities(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return entity.ReplaceAllStringFunc(text, html.UnescapeString)
}

func (b *builder) addNode(node Node, line int) error {
	if earlier, isTaken := b.indexes[node.ID]; isTaken {
		return faultAt(line, "the node on line %d has the id %q already", b.nodeLines[earlier], node.ID)
	}
	if len(b.graph.Nodes) == mostNodes {
		return tooMany(line, mostNodes, "nodes")
	}
	b.indexes[node.ID] = len(b.graph.Nodes)
	b.graph.Nodes = append(b.graph.Nodes, node)
	b.nodeLines = append(b.nodeLines, line)
	return nil
}

func (b *builder) addEdge(edge looseEdge) error {
	if len(b.loose) == mostEdges {
		return tooManyEdges(edge.line)
	}
	b.loose = append(b.loose, edge)
	return nil
}

// joinEdges finds the nodes that the edges name.
func (b *builder) joinEdges() error {
	for _, loose := range b.loose {
		for _, id := range [...]string{loose.source, loose.target} {
			if _, found := b.indexes[id]; !found {
				return faultAt(loose.line, "the edge ends at %q, but no node has that id", id)
			}
		}
		b.graph.Edges = append(b.graph.Edges, Edge{
			From:       b.indexes[loose.source],
			To:         b.indexes[loose.target],
			IsDirected: loose.isDirected,
			Attributes: loose.attributes,
		})
	}
	return nil
}

func tooMany(line int, limit int64, things string) error {
	return faultAt(line, "past the limit of %s %s", units.Grouped(limit), things)
}

func tooManyEdges(line int) error { return tooMany(line, mostEdges, "edges") }

func tooDeep(line int) error {
	return faultAt(line, "past the limit of %d levels of nesting", deepestNesting)
}

func secondGraph(line int) error {
	return faultAt(line, "a second graph starts here; give each a file of its own")
}
