// Package importer makes a scenario of a GraphML, GML or DOT file, and says what it had to guess.
package importer

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/internal/input/graphfile"
	"github.com/abrtui/abrtui/internal/input/textfile"
	"github.com/abrtui/abrtui/internal/networks/blueprint"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Options say what a file does not. The zero value leaves it all to be guessed.
type Options struct {
	// Rate and Delay are for the links that have none. They count if they are Present.
	Rate, Delay setting.Value
	// RateUnit and DelayUnit, such as "Mbps" and "ms", are for numbers that have no unit.
	RateUnit, DelayUnit string
	// VCs is zero for a number that suits the network.
	VCs int
	// Seed chooses the ends of the VCs.
	Seed int
}

// A network gets a VC for each switch, within these bounds.
const fewestVCs, mostVCs = 4, 16

// Scenario is an imported network.
type Scenario struct {
	TOML string
	// Notes say what was guessed or left out. They also stand at the top of the TOML.
	Notes []string
}

// The attributes that have a meaning here. Of each list, the first that a node or edge has is the one that counts.
var (
	labelNames     = []string{"label", "name"}
	junctionNames  = []string{"hyperedge"}
	latitudeNames  = []string{"latitude", "lat"}
	longitudeNames = []string{"longitude", "lon", "long", "lng"}

	rateNames    = []string{"rate", "bandwidth", "bw", "capacity", "speed"}
	captionNames = []string{"linklabel", "linktype", "label"}
	delayNames   = []string{"delay", "latency"}
	lengthNames  = []string{"length", "distance"}

	wanted = slices.Concat(labelNames, junctionNames, latitudeNames, longitudeNames, rateNames, captionNames,
		delayNames, lengthNames, []string{zooRawSpeed, zooSpeed, zooSpeedUnits, kilometres})
)

// These attributes have units by the custom of the Topology Zoo and of TopoHub.
const (
	zooRawSpeed   = "linkspeedraw"
	zooSpeed      = "linkspeed"
	zooSpeedUnits = "linkspeedunits"
	kilometres    = "dist"
)

// importer holds one file's scenario as it is made.
type importer struct {
	Options
	fileName string
	graph    graphfile.Graph
	scenario blueprint.Scenario
	problems textfile.Problems
	// refusals also counts a fault that is met again, as that of a default is for every edge.
	refusals int
	// captions has the rate in each caption so far, or zero. Many edges share one, and patterns are slow to match.
	captions map[string]units.Rate
}

// Import reads the text of a file. Its error gives the file's name, a line and the cause.
func Import(fileName, text string, options Options) (Scenario, error) {
	graph, err := graphfile.Parse(fileName, text, wanted)
	if err != nil {
		return Scenario{}, err
	}
	im := importer{Options: options, fileName: fileName, graph: graph, captions: map[string]units.Rate{}}
	im.scenario.Title = titleOf(fileName, graph)
	im.scenario.Algorithm = blueprint.Algorithm
	im.addSwitches()
	im.addLinks()
	if len(im.scenario.Links) == 0 {
		im.problems.Add(textfile.Place{Source: fileName, Line: 1}, errors.New("no edge joins two nodes"))
	}
	if err := im.problems.Err(); err != nil {
		return Scenario{}, err
	}
	im.noteComponents()
	vcs := cmp.Or(options.VCs, min(max(len(graph.Nodes), fewestVCs), mostVCs))
	im.note("The file has no traffic: %s between random switches", counted(vcs, "VC runs", "VCs run"))
	im.scenario.AddTraffic(vcs, options.Seed)

	toml := im.scenario.TOML()
	if len(toml) > textfile.MaxSize {
		const mebibytes = textfile.MaxSize >> 20
		return Scenario{}, fmt.Errorf("%s: its scenario would be past the limit of %d MiB", fileName, mebibytes)
	}
	return Scenario{TOML: toml, Notes: im.scenario.Notes}, nil
}

func titleOf(fileName string, graph graphfile.Graph) string {
	stem := strings.TrimSuffix(filepath.Base(fileName), filepath.Ext(fileName))
	return cmp.Or(plainText(graph.Name), plainText(stem), "Imported network")
}

func (im *importer) note(format string, args ...any) {
	im.scenario.Notes = append(im.scenario.Notes, fmt.Sprintf(format, args...))
}

// refuse records the fault of an attribute.
func (im *importer) refuse(attribute graphfile.Attribute, err error) {
	im.refusals++
	at := textfile.Place{Source: im.fileName, Line: attribute.Line}
	im.problems.Add(at, fmt.Errorf("%s: %w", attribute.Name, err))
}

func (im *importer) noteComponents() {
	components := im.scenario.Components()
	if len(components) == 1 {
		return
	}
	var sizes []string
	for _, members := range components {
		sizes = append(sizes, units.Grouped(int64(len(members))))
	}
	im.note("The network is in %s separate components, of %s switches; no VC goes from one to another",
		units.Grouped(int64(len(components))), someOf(sizes))
}
