package graphfile

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

var testAttributes = []string{"label", "rate"}

// outline writes a graph on one line.
func outline(g Graph) string {
	parts := []string{g.Name + ":"}
	for _, node := range g.Nodes {
		parts = append(parts, node.ID+outlineAttributes(node.Attributes))
	}
	for _, edge := range g.Edges {
		joint := "--"
		if edge.IsDirected {
			joint = "->"
		}
		parts = append(parts, g.Nodes[edge.From].ID+joint+g.Nodes[edge.To].ID+outlineAttributes(edge.Attributes))
	}
	return strings.Join(parts, " ")
}

func outlineAttributes(attributes Attributes) string {
	text := ""
	for _, name := range slices.Sorted(maps.Keys(attributes)) {
		if slices.Contains(testAttributes, name) {
			text += fmt.Sprintf("(%s %s@%d)", name, attributes[name].Text, attributes[name].Line)
		}
	}
	return text
}

var soundFiles = map[string]struct{ text, want string }{
	"GML with parallel edges, entities and edge ids of text": {
		`# A comment [
		Creator "a tool"
		graph [ label "Net" stats [ nodes 2 ]
		  node [ id 0 Label "AT&amp;T K&#246;ln R&copy" graphics [ label "drawn" ] ]
		  edge [ source 0 target 1 id "e1" rate 1.5e9 ]
		  edge [ source 0 target 1 ]
		  node [ id 1 label "a # ] b" ] ]`,
		"Net: 0(label AT&T Köln R&copy@4) 1(label a # ] b@7) 0--1(rate 1.5e9@5) 0--1",
	},
	"GML that says last that it is directed": {
		`graph[node[id "a"]node[id "b"]edge[source "b" target "a"]directed 1]`, ": a b b->a",
	},
	"GraphML by the names of its keys, with defaults and entities twice over": {
		`<?xml version="1.0" encoding="ISO-8859-1"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
		<key id="d7" for="node" attr.name="label"/><key id="d1" for="graph" attr.name="label"/>
		<key id="label" for="edge" attr.name="rate"><default>1G</default></key>
		<graph edgedefault="undirected"><data key="d1">Net</data>
		<node id="0"><data key="d7"> AT&amp;amp;T K&ouml;ln </data></node><node id="1"/>
		<edge source="0" target="1"/>
		<edge source="1" target="0" directed="true"><data key="label"><![CDATA[<2G]]></data></edge>
		</graph></graphml>`,
		"Net: 0(label AT&T Köln@5) 1 0--1(rate 1G@3) 1->0(rate <2G@7)",
	},
	"GraphML from a drawing program": {
		`<graphml><graph edgedefault="directed"><node id="g"><graph><node id="a">
		<data key="d6"><y:ShapeNode><y:NodeLabel>Oslo<y:Model/></y:NodeLabel></y:ShapeNode></data>
		</node></graph></node><edge source="a" target="g"/></graph></graphml>`,
		": g a(label Oslo@2) a->g",
	},
	"DOT with ports, chains, and symbols in comments and texts": {
		`/* a = b -- c { */ graph "My net" { rankdir = LR // x=y
		"sw 1":eth0 -- b:"p=1" -- c [color="a=b", label=<<b>x=y</b>>
		rate="1G"]
		c [label="two\nlines \"q\""] } # the end`,
		`My net: sw 1 b c(label two lines "q"@4) sw 1--b(label @2)(rate 1G@3) b--c(label @2)(rate 1G@3)`,
	},
	"DOT with defaults that end with their subgraph": {
		`digraph { edge [rate=1]
		subgraph s { edge [rate=2] node [label=in] a -> b }
		c -> {a b a} }`,
		": a(label in@2) b(label in@2) c a->b(rate 2@2) c->a(rate 1@1) c->b(rate 1@1)",
	},
	"strict DOT": {"strict graph { a -- b; b -- a [rate=3] }", ": a b a--b(rate 3@1)"},
}

func TestEachFormatGivesItsGraph(t *testing.T) {
	for name, c := range soundFiles {
		graph, err := Parse("-", c.text, testAttributes)
		if got := outline(graph); err != nil || got != c.want {
			t.Errorf("%s:\n got %s, %v\nwant %s", name, got, err, c.want)
		}
	}
}

var brokenFiles = map[string]string{
	"title = 1": "f:1: this is not GraphML, GML or DOT",

	"graph [\nnode [ id 1 ]\n":                           `f:1: "graph [" is never closed`,
	"graph [\nnode [ id 1\nnode [ id 2 ] ]":              `f:2: "node [" is not closed before line 3`,
	"graph [ node [ id 1 ] ]\nnode [ id 2 ]":             "f:2: this node is outside the graph",
	"graph [ ]\n]":                                       `f:2: "]" stands where a key should`,
	"graph [ node [\nlabel\nid 1 ] ]":                    `f:2: "label" has no value`,
	"graph [ node [ id 1\nlabel \"a ] ]":                 "f:2: the text in quotes is never closed",
	"graph [ node [\nlabel \"a ]\nnode [ label \"b\" ]]": "a quote may be missing on line 2",
	"graph [\nnode [ label \"a\" ] ]":                    "f:2: the node has no id",
	"graph [ node [ id 1 ]\nnode [ id 1 ] ]":             `f:2: the node on line 1 has the id "1" already`,
	"graph [ node [ id 1 ]\nedge [ source 1 target 2]]":  `f:2: the edge ends at "2", but no node has that id`,
	"graph [ node [ id 1 label \"a\"\nlabel \"b\" ] ]":   `f:2: label is "b" here, but "a" on line 1`,
	"graph [ ]\ngraph [ ]":                               "f:2: a second graph starts here",
	"Creator \"x\"":                                      `f:1: there is no "graph ["`,

	"<graphml><graph>\n<node id='a'></graph>":                "f:2: broken XML: element <node> closed by </graph>",
	"<graphml><graph>\n<node id='a'/>":                       "f:2: broken XML: unexpected EOF",
	"<?xml version='1.0'?>\n<svg/>":                          "f:2: this XML is <svg>, not <graphml>",
	"<graphml/>":                                             "f:1: there is no <graph>",
	"<graphml><graph>\n<edge source='a'/></graph></graphml>": "f:2: the edge needs a source and a target",
	"<graphml><graph>\n<hyperedge/></graph></graphml>":       "f:2: a <hyperedge> is not a link",
	"<graphml><graph/>\n<graph/></graphml>":                  "f:2: a second graph starts here",
	"<graphml><key id='k'/>\n<key id='k' attr.name='x'/>":    `f:2: the key "k" stands for both "k" and "x"`,
	"<!DOCTYPE g [<!ENTITY e SYSTEM 'f'>]>\n<graphml>&e;":    "f:2: broken XML: invalid character entity &e;",

	"graph {\na -- b\nc -- \n}":  `f:4: broken DOT: expected one of "{", subgraph or id; got: "}"`,
	"graph {\na -- b\n":          "f:2: broken DOT",
	"graph { a -- b\n\nb -> c }": "f:3: -> belongs in a digraph",
	"graph { {a} }\ngraph { b }": "f:2: a second graph starts here",
}

func TestABrokenFileGetsItsLineAndCause(t *testing.T) {
	for text, want := range brokenFiles {
		checkRefused(t, text, want)
	}
}

func checkRefused(t *testing.T, text, want string) {
	t.Helper()
	if _, err := Parse("f", text, testAttributes); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%.80q:\n got %v\nwant %s", text, err, want)
	}
}

func TestWhatIsPastALimitIsRefused(t *testing.T) {
	numbered := func(format string, count int) string {
		var b strings.Builder
		for i := range count {
			fmt.Fprintf(&b, format, i)
		}
		return b.String()
	}
	const nesting = "f:33: past the limit of 32 levels"
	checkRefused(t, strings.Repeat("graph [\n", 1000), nesting)
	checkRefused(t, "<graphml>\n"+strings.Repeat("<a>\n", 1000), nesting)
	checkRefused(t, "graph "+strings.Repeat("{\n", 1000), nesting)

	checkRefused(t, "graph ["+numbered("node [ id %d ]\n", mostNodes+1), "f:10001: past the limit of 10,000 nodes")
	checkRefused(t, "graph {"+numbered("n%d\n", mostNodes+1)+"}", "f:10001: past the limit of 10,000 nodes")

	const edges = "past the limit of 100,000 edges"
	checkRefused(t, "graph {a"+strings.Repeat("--b", mostEdges+1), edges)
	checkRefused(t, "graph { {"+numbered("a%d ", 400)+"}\n-- {"+numbered("b%d ", 400)+"} }", "f:2: "+edges)

	checkRefused(t, "graph {"+strings.Repeat("a ", mostWords), "past the limit of 500,000 words")
	checkRefused(t, "graph {"+strings.Repeat("{}", mostSubgraphs+1), "past the limit of 10,000 subgraphs")
	checkRefused(t, "graph {"+strings.Repeat(" ", largestDOT)+"}", "past the limit of 2 MiB")
	checkRefused(t, "graph { a [label="+strings.Repeat("x", longestValue+1)+"] }", "label is past the limit")
}

// A file of so many elements would take the test half a second, so it starts near the limit.
func TestTooManyElementsAreRefused(t *testing.T) {
	w := newXMLWalker("<a>\n<b/>\n<c/></a>")
	w.elements = mostElements - 2
	if err := w.children(w.skip); !errors.Is(err, tooMany(3, mostElements, "elements")) {
		t.Errorf("the error is %v", err)
	}
}

func TestNoScenarioIsTakenForAGraph(t *testing.T) {
	for _, text := range []string{"", "version = 1", "# graph {\n[[link]]", "graph = 1", "graph .a=1", "<<<<<<<"} {
		if IsGraph("mine.toml", text) {
			t.Errorf("%q is taken for a graph", text)
		}
	}
	if !IsGraph("empty.GML", "") {
		t.Error("an extension does not count")
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range soundFiles {
		f.Add(c.text)
	}
	for text := range brokenFiles {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		graph, err := Parse("f", text, testAttributes)
		if err != nil {
			var line int
			_, scanErr := fmt.Sscanf(err.Error(), "f:%d:", &line)
			if scanErr != nil || line > 1+strings.Count(text, "\n") {
				t.Fatalf("the error names no line of the file: %v", err)
			}
			return
		}
		for _, edge := range graph.Edges {
			if max(edge.From, edge.To) >= len(graph.Nodes) {
				t.Fatalf("an edge has no node: %+v", edge)
			}
		}
	})
}
