package partition_test

import (
	"testing"

	"github.com/abrtui/abrtui/netmodel/internal/partition"
)

// ring joins 12 nodes by links of equal load.
func ring(isShort func(link int) bool) (links []partition.Link) {
	for node := range 12 {
		links = append(links, partition.Link{From: node, To: (node + 1) % 12, Load: 100, IsShort: isShort(node)})
	}
	return links
}

func TestARingIsCutIntoEqualArcsAndNeverAtAShortLink(t *testing.T) {
	links := ring(func(link int) bool { return link%2 == 0 })
	for _, parts := range []int{2, 3, 6} {
		groups := partition.Split(12, links, parts)
		sizes := map[int]int{}
		cuts := 0
		for node, link := range links {
			sizes[groups.Leader(node)]++
			if groups.Leader(link.From) != groups.Leader(link.To) {
				cuts++
				if link.IsShort {
					t.Errorf("the short link %d is cut", node)
				}
			}
		}
		if cuts != parts || len(sizes) != parts || sizes[groups.Leader(0)] != 12/parts {
			t.Errorf("for %d parts there are %d cuts, and the sizes %v", parts, cuts, sizes)
		}
	}
}

func TestThereIsNoSplitWhereOnePartWouldHaveMostOfTheWork(t *testing.T) {
	if groups := partition.Split(12, ring(func(link int) bool { return link < 9 }), 2); groups != nil {
		t.Errorf("the groups are %v", groups)
	}
}
