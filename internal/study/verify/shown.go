package verify

import (
	"fmt"
	"strings"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// This file holds the metric that reads a port's algorithm from the inside, as the inspector shows it.

func shownReading(o *observation, port int) float64 {
	return o.shown[port]
}

// inspect returns the probe's reading at each port that its patterns name.
func (p *probe) inspect(network *netmodel.Network) (map[int]float64, error) {
	names := p.subjectNames()
	chosen, err := p.choose(names)
	if err != nil {
		return nil, err
	}
	shown := map[int]float64{}
	for port, name := range names {
		if !chosen[port] {
			continue
		}
		shown[port], err = numberAmong(network.InspectPort(netmodel.PortID(port)).Readings, p.shownName)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return shown, nil
}

// numberAmong returns the reading of a name as a number. An algorithm gives its readings only as text for people.
func numberAmong(readings []abr.Reading, name string) (float64, error) {
	var names []string
	for _, reading := range readings {
		if setting.Fold(reading.Name) != setting.Fold(name) {
			names = append(names, reading.Name)
			continue
		}
		text := strings.ReplaceAll(reading.Value, ",", "")
		if number, err := units.ParseNumber(strings.TrimSuffix(text, " cells")); err == nil {
			return number, nil
		}
		if rate, err := units.ParseRate(text); err == nil {
			return rate.Mbps(), nil
		}
		return 0, fmt.Errorf("%s is %q, which is no number, count of cells or rate", name, reading.Value)
	}
	return 0, setting.Unknown("reading", name, names)
}
