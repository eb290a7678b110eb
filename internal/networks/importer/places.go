package importer

import (
	"fmt"
	"math"
	"strconv"

	"github.com/abrtui/abrtui/internal/input/graphfile"
	"github.com/abrtui/abrtui/internal/networks/blueprint"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	earthRadiusKm     = 6371
	delayPerKilometre = 5 * units.Microsecond
)

func (im *importer) addSwitches() {
	var misplaced []string
	for i, name := range im.switchNames() {
		place, isSound := im.placeOf(im.graph.Nodes[i])
		if !isSound {
			misplaced = append(misplaced, quoted(name))
		}
		im.scenario.Switches = append(im.scenario.Switches, blueprint.Switch{Name: name, Place: place})
	}
	if len(misplaced) > 0 {
		im.note("%s coordinates that are no place on Earth, and are left out: %s",
			counted(len(misplaced), "node has", "nodes have"), someOf(misplaced))
	}
}

// placeOf returns nil for a node with no coordinates, and also for one whose coordinates are not sound.
func (im *importer) placeOf(node graphfile.Node) (place *blueprint.Place, isSound bool) {
	latitude := im.degrees(node, latitudeNames)
	longitude := im.degrees(node, longitudeNames)
	if math.Abs(latitude) <= 90 && math.Abs(longitude) <= 180 {
		return &blueprint.Place{Latitude: latitude, Longitude: longitude}, true
	}
	return nil, math.IsNaN(latitude) && math.IsNaN(longitude)
}

// degrees returns a coordinate, or NaN if there is none.
func (im *importer) degrees(node graphfile.Node, names []string) float64 {
	attribute, found := node.First(names...)
	if !found {
		return math.NaN()
	}
	// Some tools write more digits than others. Six place a node within a metre.
	const scale = 1e6
	return math.Round(im.number(attribute, "degrees, such as -33.87")*scale) / scale
}

// number reads an attribute that has no unit. It returns NaN for one that it refuses.
func (im *importer) number(attribute graphfile.Attribute, expected string) float64 {
	number, err := strconv.ParseFloat(attribute.Text, 64)
	if err != nil {
		im.refuse(attribute, fmt.Errorf("%q is not a number; write %s", attribute.Text, expected))
		return math.NaN()
	}
	return number
}

// greatCircleKm is the distance over the Earth's surface, by the haversine formula.
func greatCircleKm(a, b blueprint.Place) float64 {
	const radians = math.Pi / 180
	haversine := func(degrees float64) float64 { return (1 - math.Cos(degrees*radians)) / 2 }
	narrowing := math.Cos(a.Latitude*radians) * math.Cos(b.Latitude*radians)
	angle := haversine(b.Latitude-a.Latitude) + narrowing*haversine(b.Longitude-a.Longitude)
	return 2 * earthRadiusKm * math.Asin(math.Sqrt(min(angle, 1)))
}
