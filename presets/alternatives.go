package presets

import (
	"slices"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// alternativesTo returns the keys of a table that say in another way what a new value says, and so must make way.
func (d *document) alternativesTo(target address, value string, table tomldoc.Table) []string {
	key := setting.Fold(target.key)
	switch target.section {
	case linkSection, hostSection:
		return otherOf(key, delayKey, lengthKey)
	case workloadSection:
		return otherOf(key, loadKey, intervalKey)
	case vcSection:
		return d.alternativesInVC(key, value, table)
	}
	return nil
}

func otherOf(key string, one, another setting.Key) []string {
	switch key {
	case one.Name:
		return []string{another.Name}
	case another.Name:
		return []string{one.Name}
	}
	return nil
}

// alternativesInVC sets a path against its ends. A host at an end goes with a path, which lists only switches.
func (d *document) alternativesInVC(key, value string, vc tomldoc.Table) []string {
	var alternatives []string
	for _, end := range []setting.Key{fromKey, toKey} {
		switch {
		case key == end.Name && !d.hasHost(value):
			alternatives = append(alternatives, pathKey.Name)
		case key == pathKey.Name && !d.hasHost(textOf(vc, end)):
			alternatives = append(alternatives, end.Name)
		}
	}
	return alternatives
}

func (d *document) hasHost(name string) bool {
	return slices.ContainsFunc(d.hosts, func(host tomldoc.Table) bool {
		suffix, isOfTable := strings.CutPrefix(setting.Clean(name), setting.Clean(textOf(host, nameKey)))
		if !isOfTable {
			return false
		}
		count := valueOf(host, countKey).Int()
		if count <= 1 {
			return suffix == ""
		}
		number, err := strconv.Atoi(suffix)
		return err == nil && 1 <= number && number <= count
	})
}
