package importer

import (
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/netmodel/units"
)

// counted writes a number, and the words that agree with it.
func counted(count int, one, several string) string {
	if count == 1 {
		return "1 " + one
	}
	return units.Grouped(int64(count)) + " " + several
}

// someOf lists the first few items, so that a note keeps to a line.
func someOf(items []string) string {
	const most = 3
	if len(items) > most {
		return strings.Join(items[:most], ", ") + " ..."
	}
	return strings.Join(items, ", ")
}

func quoted(text string) string { return strconv.QuoteToGraphic(text) }
