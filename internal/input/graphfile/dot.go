package graphfile

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	dotformat "gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"
)

// dotParser gives the statements of a DOT file their meaning.
type dotParser struct {
	*builder
	lines      dotLines
	isDirected bool
	// strictEdges has the attributes of each edge of a strict graph, where a repeat is the same edge. Else it is nil.
	strictEdges map[[2]string]Attributes
	// namedEdges counts the edges that statements have named, repeats included.
	namedEdges int
}

// dotScope is a graph or a subgraph.
type dotScope struct {
	nodeDefaults, edgeDefaults Attributes
	// members has the id of each node that it names, as often as it does.
	members []string
}

func parseDOT(text string, b *builder) error {
	lines, err := scanDOT(text)
	if err != nil {
		return err
	}
	// The library needs a line's end after a last comment.
	file, err := dotformat.ParseString(text + "\n")
	if err != nil {
		return dotFault(err, lines, 1+strings.Count(strings.TrimSpace(text), "\n"))
	}
	graph := file.Graphs[0]
	b.graph.Name = unquoted(graph.ID)
	p := dotParser{builder: b, lines: lines, isDirected: graph.Directed}
	if graph.Strict {
		p.strictEdges = map[[2]string]Attributes{}
	}
	return p.readStatements(graph.Stmts, &dotScope{nodeDefaults: Attributes{}, edgeDefaults: Attributes{}})
}

var dotSyntaxError = regexp.MustCompile(`(?s)^(\d+):\d+: error: (.*)`)

// dotFault takes the line out of the library's message, since the type that holds it is not exported.
func dotFault(err error, lines dotLines, lastLine int) error {
	if match := dotSyntaxError.FindStringSubmatch(err.Error()); match != nil {
		line, _ := strconv.Atoi(match[1]) // The pattern matches only digits.
		return faultAt(min(line, lastLine), "broken DOT: %s", strings.ReplaceAll(match[2], "graphx", "graph"))
	}
	// Apart from the syntax, the library checks only this.
	return faultAt(lines.arrows.next(), `-> belongs in a digraph; write -- here, or "digraph" at the start`)
}

func (p *dotParser) readStatements(statements []ast.Stmt, scope *dotScope) error {
	for _, statement := range statements {
		if err := p.readStatement(statement, scope); err != nil {
			return err
		}
	}
	return nil
}

func (p *dotParser) readStatement(statement ast.Stmt, scope *dotScope) error {
	switch statement := statement.(type) {
	case *ast.NodeStmt:
		node, err := p.readNode(statement.Node, scope)
		if err != nil {
			return err
		}
		return p.assign(node.Attributes, statement.Attrs)
	case *ast.EdgeStmt:
		return p.readEdges(statement, scope)
	case *ast.Subgraph:
		_, err := p.readVertex(statement, scope)
		return err
	case *ast.AttrStmt:
		return p.assign(scope.defaultsOf(statement.Kind), statement.Attrs)
	case *ast.Attr:
		p.lines.assignments.next()
	}
	return nil
}

func (s *dotScope) defaultsOf(kind ast.Kind) Attributes {
	switch kind {
	case ast.NodeKind:
		return s.nodeDefaults
	case ast.EdgeKind:
		return s.edgeDefaults
	default:
		return Attributes{} // Those of a graph are about its drawing.
	}
}

func (p *dotParser) assign(attributes Attributes, attrs []*ast.Attr) error {
	for _, attr := range attrs {
		attribute := Attribute{Name: unquoted(attr.Key), Text: dotText(attr.Val), Line: p.lines.assignments.next()}
		if err := p.set(attributes, attribute); err != nil {
			return err
		}
	}
	return nil
}

// readNode creates a node the first time that it is named. A port, as in sw1:eth0, makes no difference.
func (p *dotParser) readNode(named *ast.Node, scope *dotScope) (Node, error) {
	id := unquoted(named.ID)
	scope.members = append(scope.members, id)
	if index, exists := p.indexes[id]; exists {
		return p.graph.Nodes[index], nil
	}
	node := Node{ID: id, Attributes: maps.Clone(scope.nodeDefaults)}
	return node, p.addNode(node, max(1, p.lines.firstUses[named.ID]))
}

// readVertex returns the ids of the nodes that one end of an edge stands for.
func (p *dotParser) readVertex(vertex ast.Vertex, scope *dotScope) ([]string, error) {
	if named, isNode := vertex.(*ast.Node); isNode {
		node, err := p.readNode(named, scope)
		return []string{node.ID}, err
	}
	inner := dotScope{nodeDefaults: maps.Clone(scope.nodeDefaults), edgeDefaults: maps.Clone(scope.edgeDefaults)}
	err := p.readStatements(vertex.(*ast.Subgraph).Stmts, &inner)
	slices.Sort(inner.members)
	members := slices.Compact(inner.members)
	scope.members = append(scope.members, members...)
	return members, err
}

// dotStep is one -- or -> of a statement. It joins each node on its left to each on its right.
type dotStep struct {
	sources, targets []string
	line             int
}

// readEdges reads a chain such as a -- b -- {c d}, whose attributes come last and hold for all of it.
func (p *dotParser) readEdges(statement *ast.EdgeStmt, scope *dotScope) error {
	sources, err := p.readVertex(statement.From, scope)
	if err != nil {
		return err
	}
	var steps []dotStep
	for edge := statement.To; edge != nil; edge = edge.To {
		step := dotStep{sources: sources, line: p.lines.edges.next()}
		if step.targets, err = p.readVertex(edge.Vertex, scope); err != nil {
			return err
		}
		p.namedEdges += len(step.sources) * len(step.targets)
		if p.namedEdges > mostEdges {
			return tooManyEdges(step.line)
		}
		steps = append(steps, step)
		sources = step.targets
	}
	own := Attributes{}
	if err := p.assign(own, statement.Attrs); err != nil {
		return err
	}
	for _, step := range steps {
		for _, source := range step.sources {
			for _, target := range step.targets {
				maps.Copy(p.edgeBetween(source, target, step.line, scope), own)
			}
		}
	}
	return nil
}

// edgeBetween returns the attributes of a new edge, or of the one that a strict graph has there already.
func (p *dotParser) edgeBetween(source, target string, line int, scope *dotScope) Attributes {
	ends := [2]string{source, target}
	if !p.isDirected {
		slices.Sort(ends[:])
	}
	if attributes, exists := p.strictEdges[ends]; exists {
		return attributes
	}
	attributes := maps.Clone(scope.edgeDefaults)
	if p.strictEdges != nil {
		p.strictEdges[ends] = attributes
	}
	edge := looseEdge{source: source, target: target, isDirected: p.isDirected, line: line, attributes: attributes}
	p.loose = append(p.loose, edge)
	return attributes
}

// unquoted returns an id without its quotes.
func unquoted(id string) string {
	if len(id) < len(`""`) || id[0] != '"' {
		return id
	}
	return strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
}

var dotLineBreaks = strings.NewReplacer(`\\`, `\`, `\n`, " ", `\l`, " ", `\r`, " ")

// dotText returns a value as plain text. One in HTML is a drawing, and \N stands for the id, so both count as blank.
func dotText(value string) string {
	if strings.HasPrefix(value, "<") || value == `"\N"` {
		return ""
	}
	return dotLineBreaks.Replace(unquoted(value))
}
