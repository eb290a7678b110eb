package datafile

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	maxSizePoints = 100_000
	maxSizeBytes  = 1e12
	// packetBytes is the payload of the packets in which a file of three columns counts.
	packetBytes = 1460
	percent     = 100
	// endTolerance lets the last share miss the whole by what rounding does to a sum.
	endTolerance = 1e-4
	// meanTolerance is how far a stated mean may be from that of the steps, as a part of it.
	meanTolerance = 0.05
)

// The dialects differ in their number of columns.
const (
	meanColumns   = 1
	byteColumns   = 2
	packetColumns = 3
)

// Sizes reads a cumulative distribution of flow sizes. Its error is a textfile.Problems.
// The content tells which of four dialects it is in:
//
//   - Bytes and a fraction, which ends at 1.
//   - Bytes and a percentage, which ends at 100.
//   - Packets of 1,460 bytes, the number 1, and a fraction.
//   - The mean alone on the first line, and then bytes and a fraction. Only the listed sizes occur.
//
// The first three are linear between their points.
func Sizes(name, text string) (netmodel.SizeCDF, error) {
	reader := sizeReader{sheet: sheet{name: name, text: text}}
	for r, err := range reader.rows() {
		if err != nil {
			return nil, err
		}
		if err := reader.add(r); err != nil {
			return nil, reader.fault(r.line, err)
		}
	}
	return reader.finish()
}

// sizeReader gathers the rows of a file of sizes.
type sizeReader struct {
	sheet
	// points have their shares as written, which may be percentages.
	points netmodel.SizeCDF
	// columns is the number that the first point has.
	columns  int
	lastLine int
	// meanLine is zero unless the file states its mean.
	meanLine   int
	statedMean float64

	hasPercentSign  bool
	hasDecimalComma bool
	// dottedLine is that of the first size such as 10.000, which is ten thousand where the comma is decimal.
	dottedLine int
}

var dottedThousands = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)

func (s *sizeReader) add(r row) (err error) {
	if len(r.cells) == meanColumns && len(s.points) == 0 && s.meanLine == 0 {
		s.meanLine = r.line
		s.statedMean, err = parseNumber(strings.Replace(r.cells[0], ",", ".", 1))
		return err
	}
	if err := s.checkColumns(r.cells); err != nil {
		return err
	}
	point, err := s.parsePoint(r.cells)
	if err != nil {
		return err
	}
	if err := s.checkFollows(point); err != nil {
		return err
	}
	if s.dottedLine == 0 && dottedThousands.MatchString(r.cells[0]) {
		s.dottedLine = r.line
	}
	s.points = append(s.points, point)
	s.columns = len(r.cells)
	s.lastLine = r.line
	return nil
}

func (s *sizeReader) checkColumns(cells []string) error {
	switch count := len(cells); {
	case s.columns != 0 && count != s.columns:
		return fmt.Errorf("the lines above have %d columns, but this has %d", s.columns, count)
	case count != byteColumns && count != packetColumns:
		return errors.New("a line needs a size in bytes, and the share of flows up to that size, such as 10000 0.15")
	case count == packetColumns && !isOne(cells[1]):
		return fmt.Errorf("three columns are packets, the number 1 and a fraction, but the second is %q; "+
			"for bytes, give only the size and the fraction", cells[1])
	}
	return nil
}

// isOne refuses 001, which is what commas between thousands leave of 1,001.
func isOne(cell string) bool {
	number, err := parseNumber(strings.Replace(cell, ",", ".", 1))
	return err == nil && number == 1 && cell[0] != '0'
}

func (s *sizeReader) parsePoint(cells []string) (netmodel.SizePoint, error) {
	size, err := parseNumber(cells[0])
	if err != nil {
		return netmodel.SizePoint{}, err
	}
	if len(cells) == packetColumns {
		size *= packetBytes
	}
	if size > maxSizeBytes {
		return netmodel.SizePoint{}, fmt.Errorf("the size %s is past the limit of 1 TB", cells[0])
	}
	share, err := s.parseShare(cells[len(cells)-1])
	return netmodel.SizePoint{Bytes: size, Fraction: share}, err
}

// parseShare takes a comma as decimal, since no share reaches a thousand.
func (s *sizeReader) parseShare(cell string) (float64, error) {
	number, hasPercentSign := strings.CutSuffix(cell, "%")
	s.hasPercentSign = s.hasPercentSign || hasPercentSign
	s.hasDecimalComma = s.hasDecimalComma || strings.Contains(cell, ",")
	share, err := parseNumber(strings.TrimSpace(strings.Replace(number, ",", ".", 1)))
	if err == nil && share > percent*(1+endTolerance) {
		return 0, fmt.Errorf("%s is neither a fraction nor a percentage; the size goes first, and the share last", cell)
	}
	return share, err
}

func (s *sizeReader) checkFollows(point netmodel.SizePoint) error {
	if len(s.points) == 0 {
		return nil
	}
	switch last := s.points[len(s.points)-1]; {
	case len(s.points) == maxSizePoints:
		return fmt.Errorf("past the limit of %s sizes", units.Grouped(maxSizePoints))
	case point.Bytes < last.Bytes:
		return fmt.Errorf("the size is less than on line %d; list the sizes in rising order", s.lastLine)
	case point.Fraction < last.Fraction:
		return fmt.Errorf("the share falls from %g to %g; it must be cumulative", last.Fraction, point.Fraction)
	}
	return nil
}

// finish checks what only the whole file can tell, and makes fractions of the shares.
func (s *sizeReader) finish() (netmodel.SizeCDF, error) {
	if len(s.points) == 0 {
		return nil, s.fault(s.meanLine, errors.New("the file lists no sizes; give lines such as 10000 0.15"))
	}
	if err := s.checkUnits(); err != nil {
		return nil, err
	}
	whole := s.points[len(s.points)-1].Fraction
	endsAt := func(end float64) bool { return math.Abs(whole-end) <= end*endTolerance }
	if !endsAt(percent) && (s.hasPercentSign || !endsAt(1)) {
		err := fmt.Errorf("the last share is %g, but it must be 1, or 100 in percent; is the file cut short?", whole)
		return nil, s.fault(s.lastLine, err)
	}
	cdf := s.points
	for i := range cdf {
		cdf[i].Fraction /= whole
	}
	if s.meanLine != 0 {
		cdf = stepsThrough(cdf)
	}
	return cdf, s.checkMean(cdf.Mean())
}

var multiplesOfBytes = []string{"kb", "kib", "kbytes", "kilobytes", "mb", "mib", "megabytes", "gb", "bits", "cells"}

// checkUnits refuses a file whose sizes may not mean what its dialect says.
func (s *sizeReader) checkUnits() error {
	if s.hasDecimalComma && s.dottedLine != 0 {
		err := errors.New("the point in the size may mark thousands or decimals; write the number without it")
		return s.fault(s.dottedLine, err)
	}
	unit, others := "bytes", []string{"packets", "pkts"}
	if s.columns == packetColumns {
		unit, others = "packets", []string{"bytes"}
	}
	if stated, found := s.unitInHeader(append(others, multiplesOfBytes...)...); found {
		err := fmt.Errorf("the header says %q, but a file of %d columns counts in %s", stated, s.columns, unit)
		return s.fault(s.header.line, err)
	}
	return nil
}

func (s *sizeReader) checkMean(mean float64) error {
	switch {
	case mean < 1:
		return s.fault(s.lastLine, errors.New("the mean size is less than a byte"))
	case s.meanLine != 0 && math.Abs(s.statedMean-mean) > meanTolerance*mean:
		return s.fault(s.meanLine, fmt.Errorf("a number alone on the first line is the mean, but that of the sizes "+
			"below is %s; correct it, or remove it to have the sizes between them too", units.Digits(mean, 6)))
	}
	return nil
}

// stepsThrough returns the distribution that has only the sizes of some points, and none between them.
func stepsThrough(points netmodel.SizeCDF) netmodel.SizeCDF {
	steps := netmodel.SizeCDF{points[0]}
	for i, point := range points[1:] {
		foot := netmodel.SizePoint{Bytes: point.Bytes, Fraction: points[i].Fraction}
		steps = append(steps, foot, point)
	}
	return steps
}
