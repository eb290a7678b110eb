package expect

import (
	"errors"
	"math"
	"strings"

	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// parseRow reads a table that has a single value. Reasons holds the explanations that it may share, by source.
func parseRow(table tomldoc.Table, reasons map[string]string) (Expectation, setting.Errors) {
	p := parser{table: table}
	p.values, p.faults = Keys().Parse(table.Settings())
	p.checkTexts()
	if len(p.faults) > 0 {
		return Expectation{}, p.faults
	}
	e := p.readMeasurement()
	p.checkCombination(e)
	p.readBounds(&e)
	p.readReason(&e, reasons)
	return e, p.faults
}

// parser reads the keys of one table, and collects their faults.
type parser struct {
	table  tomldoc.Table
	values setting.Values
	faults setting.Errors
}

func (p *parser) value(key setting.Key) setting.Value { return p.values[key.Name] }

func (p *parser) text(key setting.Key) string { return p.value(key).Text }

func (p *parser) given(key setting.Key) bool { return p.value(key).Given }

func (p *parser) list(key setting.Key) []string { return itemsOf(p.table, key) }

// check records err, if there is one, as a fault in key.
func (p *parser) check(key setting.Key, err error) {
	if err != nil {
		p.faults = append(p.faults, setting.Error{Key: key.Name, Err: err})
	}
}

// checkTexts wants the required keys to be there, and those that are printed to be safe for a terminal.
func (p *parser) checkTexts() {
	for _, key := range []setting.Key{sourceKey, metricKey} {
		if _, found := p.table.Find(key.Name); !found {
			p.faults.Addf("", "%s is missing", key.Name)
		}
	}
	for _, key := range []setting.Key{sourceKey, labelKey, readingKey, knownKey} {
		p.check(key, setting.CheckText(p.text(key)))
	}
}

// readMeasurement reads all but the bounds.
func (p *parser) readMeasurement() Expectation {
	e := Expectation{
		Place:      p.table.Place,
		Source:     p.text(sourceKey),
		Origin:     Origin(p.text(kindKey)),
		Label:      p.text(labelKey),
		Metric:     metricNamed(p.text(metricKey)),
		Reading:    p.text(readingKey),
		Of:         p.list(ofKey),
		At:         p.value(atKey).Time,
		From:       -1,
		Set:        p.list(setKey),
		Events:     p.list(eventsKey),
		Seeds:      p.value(seedsKey).Int(),
		Difference: p.text(compareKey) == byDifference,
		Versus:     p.list(versusKey),
		VersusOf:   p.text(versusOfKey),
	}
	if p.given(confidenceOfKey) {
		e.ConfidenceOf = p.value(confidenceOfKey).Int()
	}
	if p.given(fromKey) {
		e.From = p.value(fromKey).Time
	}
	e.Compares = len(e.Versus) > 0 || e.VersusOf != ""
	e.Kind = e.Metric.Kind
	if e.Compares && !e.Difference {
		e.Kind = setting.Number
	}
	return e
}

// checkCombination finds keys that do not go together.
func (p *parser) checkCombination(e Expectation) {
	hasBound := p.given(minKey) || p.given(maxKey)
	switch {
	case e.Metric.Subject == OfNetwork && (len(e.Of) > 0 || e.VersusOf != ""):
		p.faults.Addf(ofKey.Name, "%s is about the whole network; remove this", e.Metric.Name)
	case e.Metric.Subject != OfNetwork && len(e.Of) == 0:
		p.faults.Addf("", "of is missing; name the %s", e.Metric.Subject)
	case e.Metric.Name == readingMetric && e.Reading == "":
		p.faults.Addf("", "reading is missing; name one that the port's inspector shows")
	case e.Metric.Name != readingMetric && p.given(readingKey):
		p.faults.Addf(readingKey.Name, "has no effect without metric = %q", readingMetric)
	case e.At > 0 && e.From >= e.At:
		p.faults.Addf(fromKey.Name, "must be before at")
	case p.given(compareKey) && !e.Compares:
		p.faults.Addf(compareKey.Name, "has no effect without versus or versus_of")
	case e.ConfidenceOf > 0 && e.Seeds < minSample:
		p.faults.Addf(confidenceOfKey.Name, "needs seeds of at least %d", minSample)
	case p.given(valueKey) == hasBound:
		p.faults.Addf("", "give value with tolerance, or else min or max")
	}
}

func (p *parser) readBounds(e *Expectation) {
	e.Centre = p.quantityOr(math.NaN(), valueKey, e.Kind)
	e.Low = p.quantityOr(math.Inf(-1), minKey, e.Kind)
	e.High = p.quantityOr(math.Inf(1), maxKey, e.Kind)
	e.knownValue = p.quantityOr(math.NaN(), knownValueKey, e.Kind)
	switch {
	case p.given(valueKey):
		e.Published = p.text(valueKey)
		p.readTolerance(e)
	case p.given(minKey) && p.given(maxKey):
		e.Published = p.text(minKey) + " to " + p.text(maxKey)
		if e.Low > e.High {
			p.faults.Addf(minKey.Name, "must not be above max")
		}
	case p.given(minKey):
		e.Published = ">= " + p.text(minKey)
	default:
		e.Published = "<= " + p.text(maxKey)
	}
}

func (p *parser) readReason(e *Expectation, reasons map[string]string) {
	if !p.given(knownValueKey) {
		return
	}
	reason, found := reasons[e.Source]
	if !found {
		p.faults.Addf(knownValueKey.Name, "has no effect without known, here or in an earlier entry of this source")
	}
	e.Known = reason
}

// quantityOr reads a key as a quantity of some kind, or returns absent if it is not given.
func (p *parser) quantityOr(absent float64, key setting.Key, kind setting.Kind) float64 {
	if !p.given(key) {
		return absent
	}
	quantity, err := parseQuantity(p.text(key), kind)
	p.check(key, err)
	return quantity
}

// readTolerance sets the bounds around the centre. Of several tolerances, the widest counts.
func (p *parser) readTolerance(e *Expectation) {
	e.Tolerance = p.text(toleranceKey)
	e.Low = e.Centre
	e.High = e.Centre
	for tolerance := range strings.SplitSeq(e.Tolerance, " or ") {
		low, high, err := boundsAround(e.Centre, strings.TrimSpace(tolerance), e.Kind)
		p.check(toleranceKey, err)
		e.Low = min(e.Low, low)
		e.High = max(e.High, high)
	}
}

// boundsAround reads a tolerance, which is a factor, a percentage or an amount.
func boundsAround(centre float64, tolerance string, kind setting.Kind) (low, high float64, err error) {
	if text, isFactor := strings.CutPrefix(tolerance, "factor"); isFactor {
		factor, err := parseFactor(text)
		return centre / factor, centre * factor, err
	}
	var amount float64
	if strings.HasSuffix(tolerance, "%") {
		amount, err = units.ParseNumber(tolerance)
		amount *= math.Abs(centre)
	} else {
		amount, err = parseQuantity(tolerance, kind)
	}
	if math.IsInf(centre, 0) {
		return centre, centre, err // Nothing is near never.
	}
	return centre - amount, centre + amount, err
}

func parseFactor(text string) (float64, error) {
	factor, err := units.ParseNumber(text)
	if err == nil && factor < 1 {
		return factor, errors.New("a factor is at least 1")
	}
	return factor, err
}

// parseQuantity returns a plain number, a rate in bit/s or a time in seconds.
func parseQuantity(text string, kind setting.Kind) (float64, error) {
	if setting.Fold(text) == never {
		return math.Inf(1), nil
	}
	value, err := setting.Key{Kind: kind}.Parse(text)
	switch kind {
	case setting.Rate:
		return float64(value.Rate), err
	case setting.Time:
		return value.Time.Seconds(), err
	default:
		return value.Number, err
	}
}
