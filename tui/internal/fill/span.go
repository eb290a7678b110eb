package fill

import "fmt"

// span is the indexes from first up to, but not including, end.
type span struct{ first, end int }

func (s span) size() int          { return s.end - s.first }
func (s span) has(index int) bool { return index >= s.first && index < s.end }

// outOf writes which of so many things are in the span, counting from 1.
func (s span) outOf(count int) string {
	if s.size() == 1 {
		return fmt.Sprintf("%d of %d", s.end, count)
	}
	return fmt.Sprintf("%d–%d of %d", s.first+1, s.end, count)
}

// around grows a span from one of so many things to both sides in turn, for as long as it fits.
func around(middle, count int, fits func(span) bool) span {
	grown := span{first: middle, end: middle + 1}
	for before := (span{}); grown != before; {
		before = grown
		if wider := (span{first: grown.first - 1, end: grown.end}); wider.first >= 0 && fits(wider) {
			grown = wider
		}
		if wider := (span{first: grown.first, end: grown.end + 1}); wider.end <= count && fits(wider) {
			grown = wider
		}
	}
	return grown
}
