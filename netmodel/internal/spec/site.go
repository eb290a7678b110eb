package spec

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// The keys of a switch. The coordinates are text, since no other number has a sign.
var (
	KeySwitchName = setting.Key{
		Name: "name", Kind: setting.Text,
		Help: "required and unique; a switch that a link names needs no table",
	}
	KeyLatitude = setting.Key{
		Name: "latitude", Kind: setting.Text, Needs: "longitude",
		Help: "degrees north, from -90 to 90; it places the switch on the map, and changes no delay",
	}
	KeyLongitude = setting.Key{
		Name: "longitude", Kind: setting.Text, Needs: "latitude",
		Help: "degrees east, from -180 to 180",
	}
)

// SwitchKeys are the keys of a [[switch]].
var SwitchKeys = setting.Keys{KeySwitchName, KeyLatitude, KeyLongitude}

// Site says what a node is, and where.
type Site struct {
	// IsHost is true of a named host. It has one link, and no route leads through it.
	IsHost bool
	// IsPlaced is true if it has coordinates, which are in degrees.
	IsPlaced            bool
	Latitude, Longitude float64
}

// Switch describes a switch that has a table of its own.
type Switch struct {
	Name string
	Site Site
}

// ParseSwitch checks the settings of a switch. Its name is filled in even if other keys are at fault.
func ParseSwitch(list setting.List) (Switch, setting.Errors) {
	parsed, faults := SwitchKeys.Parse(list)
	v := values{parsed}
	described := Switch{Name: nodeName(v, KeySwitchName, &faults)}
	if v.given(KeyLatitude) && v.given(KeyLongitude) {
		described.Site = Site{
			IsPlaced:  true,
			Latitude:  degrees(v, KeyLatitude, 90, &faults),
			Longitude: degrees(v, KeyLongitude, 180, &faults),
		}
	}
	return described, faults
}

func degrees(v values, key setting.Key, limit float64, faults *setting.Errors) float64 {
	text := strings.TrimSpace(v.get(key).Text)
	angle, err := strconv.ParseFloat(strings.Replace(text, "−", "-", 1), 64)
	if err != nil || !(math.Abs(angle) <= limit) {
		faults.Addf(key.Name, "%q is not a number of degrees from -%v to %[2]v", text, limit)
	}
	return angle
}

// AddSwitch adds a switch, before any link.
func (t *Topology) AddSwitch(described Switch) error {
	if _, known := t.switchByName[described.Name]; known {
		return fmt.Errorf("another switch is called %q; rename one", described.Name)
	}
	id := t.addSwitch(described.Name)
	t.Sites[id] = described.Site
	return nil
}
