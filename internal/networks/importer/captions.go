package importer

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/netmodel/units"
)

// opticalCarrier is the rate of OC-1. STM-1 is OC-3.
const opticalCarrier = 51_840 * units.Kbps

var ratesByPrefix = map[string]units.Rate{
	"": units.Bps, "k": units.Kbps, "m": units.Mbps, "g": units.Gbps,
	"t": 1000 * units.Gbps,
}

var ratesByCarrier = map[string]units.Rate{
	"t1": 1544 * units.Kbps, "ds1": 1544 * units.Kbps,
	"t3": 44_736 * units.Kbps, "ds3": 44_736 * units.Kbps,
	"e1": 2048 * units.Kbps, "e3": 34_368 * units.Kbps,
}

// These match a rate in words that are meant for people. Each starts with an optional count, as in 2 x 10G.
const (
	multiple = `(?:^|[^\pL\d.,])(?:(\d{1,3}) ?[x×*] ?)?`
	bits     = `(?:bps|b/s|bits?(?:/s(?:ec)?|ps)?)`
)

var (
	// A lone G is gigabits, but a lone m may be metres. So of the other prefixes only a capital may stand alone.
	figurePattern = regexp.MustCompile(multiple + `(\d{1,12}(?:\.\d{1,9})?) ?` +
		`(?:(?i:([kmgt]?)` + bits + `|(g)(?:e|be|ige?)?|([kmg])b)|([KM]))\b`)
	opticalPattern = regexp.MustCompile(multiple + `(?i)(oc|stm)[- ]?(\d{1,4})c?\b`)
	// The carriers are in capitals, since e1 and t1 are also common names of edges.
	carrierPattern  = regexp.MustCompile(multiple + `(T|E|DS)-?([13])\b`)
	ethernetPattern = regexp.MustCompile(multiple + `(?i)(?:(fast ?ethernet)|gigabit|gige|gbe|ge)\b`)
	shortPattern    = regexp.MustCompile(`^(?i)(\d+(\.\d+)? ?[kmg]|(oc|stm|ds|t|e)-?\d+c?)$`)
)

// rateInCaption finds a rate in free text such as "Lit Fibre (10 Gbps)" or "OC192/STM64".
// Of a range or a choice, such as "34/45 Mbit/s", it takes the number next to the unit.
func rateInCaption(caption string) (units.Rate, bool) {
	// A longer text is a remark, which may speak of any rate.
	const longestCaption = 80
	if caption == "" || len(caption) > longestCaption {
		return 0, false
	}
	if strings.Contains(caption, "Bps") || strings.Contains(caption, "B/s") {
		return 0, false // A capital B may mean bytes.
	}
	var each units.Rate
	var match []string
	if match = figurePattern.FindStringSubmatch(caption); match != nil {
		prefix := strings.ToLower(strings.Join(match[3:], ""))
		each = ratesByPrefix[prefix].Scale(numberOr(match[2], 0))
	} else if match = opticalPattern.FindStringSubmatch(caption); match != nil {
		each = opticalCarrier.Scale(numberOr(match[3], 0))
		if strings.EqualFold(match[2], "stm") {
			each *= 3
		}
	} else if match = carrierPattern.FindStringSubmatch(caption); match != nil {
		each = ratesByCarrier[strings.ToLower(match[2]+match[3])]
	} else if match = ethernetPattern.FindStringSubmatch(caption); match != nil {
		each = units.Gbps
		if match[2] != "" {
			each = 100 * units.Mbps
		}
	} else {
		return 0, false
	}
	total := each.Scale(numberOr(match[1], 1))
	return total, total > 0
}

// namedRate reads the short ways to write a rate, such as 10G, 100m and OC-3.
func namedRate(text string) (units.Rate, bool) {
	if !shortPattern.MatchString(text) {
		return 0, false
	}
	return rateInCaption(strings.ToUpper(text))
}

func numberOr(digits string, otherwise float64) float64 {
	if number, err := strconv.ParseFloat(digits, 64); err == nil {
		return number
	}
	return otherwise
}
