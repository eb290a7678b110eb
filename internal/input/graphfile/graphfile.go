// Package graphfile reads the nodes and edges of a GraphML, GML or DOT file. It gives their attributes no meaning.
package graphfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/abrtui/abrtui/internal/input/textfile"
)

// Graph is what a file describes, in the file's order.
type Graph struct {
	// Name is empty if the file gives none.
	Name  string
	Nodes []Node
	Edges []Edge
}

// Node is a vertex of a graph.
type Node struct {
	ID string
	Attributes
}

// Edge joins two nodes, which may be the same one.
type Edge struct {
	// From and To index the graph's nodes.
	From, To   int
	IsDirected bool
	Attributes
}

// Attribute is a named value of a node or an edge.
type Attribute struct {
	// Name is spelt as in the file.
	Name string
	Text string
	Line int
}

// Attributes are kept by their names in lower case.
type Attributes map[string]Attribute

// First returns the first of some attributes that is there and is not blank.
func (as Attributes) First(names ...string) (Attribute, bool) {
	for _, name := range names {
		if attribute := as[name]; attribute.Text != "" {
			return attribute, true
		}
	}
	return Attribute{}, false
}

// Parse reads the text of a file. Its error has the file's name, a line and the cause.
// It keeps only the wanted attributes, named in lower case, so that a file's others can neither cost memory nor fail.
func Parse(name, text string, wanted []string) (Graph, error) {
	b := newBuilder(wanted)
	var err error
	switch formatOf(name, text) {
	case graphML:
		err = parseGraphML(text, b)
	case gml:
		err = parseGML(text, b)
	case dot:
		err = parseDOT(text, b)
	default:
		err = faultAt(1, `this is not GraphML, GML or DOT, which start with "<", "graph [" and "graph {"`)
	}
	if err == nil {
		err = b.joinEdges()
	}
	if err != nil {
		return Graph{}, placed(name, err)
	}
	return b.graph, nil
}

// fault is an error on a line of the file that is being read.
type fault struct {
	line  int
	cause string
}

func (f fault) Error() string { return f.cause }

func faultAt(line int, format string, args ...any) error {
	return fault{line: line, cause: fmt.Sprintf(format, args...)}
}

func placed(name string, err error) error {
	var at fault
	errors.As(err, &at)
	var problems textfile.Problems
	oneLine := strings.ReplaceAll(err.Error(), "\n", " ")
	problems.Add(textfile.Place{Source: name, Line: at.line}, errors.New(oneLine))
	return problems.Err()
}
