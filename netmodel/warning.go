package netmodel

import (
	"slices"

	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/internal/plan"
	"github.com/abrtui/abrtui/netmodel/internal/review"
	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Warning tells of a key that is accepted, but has no effect anywhere in the run.
type Warning struct {
	// Section, Index and Key say where it is first given so. Key is empty if a whole table has no effect.
	Section Section
	Index   int
	Key     string
	// Text is a whole statement, which names the key and gives the reason.
	Text string
}

// Review is like Validate. If there is no fault, it returns a warning for each key that has no effect, whatever
// the events change. A running network has those among its Notices, with the ones that its commands draw,
// but not the ones about what comes after the end.
func (c Config) Review() ([]Fault, []Warning) {
	r := readConfig(c)
	if len(r.faults) > 0 {
		return r.faults, nil
	}
	var warnings []Warning
	for _, w := range r.review.Warnings() {
		warnings = append(warnings,
			Warning{Section: Section(w.Origin.Section), Index: w.Origin.Index, Key: w.Key, Text: w.Text})
	}
	return nil, warnings
}

// newReview enters all of a Config but its VCs, workloads and events. The plan must have its links and virtual paths.
// HostLinks holds the number of links that each table of hosts has made.
func newReview(c Config, p *plan.Plan, hostLinks []int) *review.Review {
	var rivals []abr.Spec
	for _, name := range c.Rivals {
		if algorithm, err := c.Algorithms.Find(name); err == nil {
			rivals = append(rivals, algorithm)
		}
	}
	end := c.Duration
	if end == 0 || c.OpenEnded {
		end = units.Never
	}
	r := review.New(p, end, rivals)

	namesNoAlgorithm := func(link setting.List) bool { return !spec.Sets(link, spec.KeyLinkAlgorithm) }
	r.Network(c.Settings, slices.ContainsFunc(slices.Concat(c.Links, c.Hosts), namesNoAlgorithm))
	for i, table := range c.Params {
		algorithm, _ := c.Algorithms.Find(table.Algorithm) // The reader reports one that is unknown.
		r.Params(i, algorithm, table.Settings)
	}
	r.Defaults(c.Defaults)
	for i, link := range c.Links {
		r.Link(i, link)
	}
	link := len(c.Links)
	for i, host := range c.Hosts {
		r.Host(i, host, link, hostLinks[i])
		link += hostLinks[i]
	}
	for i := range c.VPs {
		r.VP(i)
	}
	return r
}

// notices warns of targets that cannot be met, and then of settings that have no effect.
func (n *Network) notices() []string {
	notices := n.targets.Notices()
	for _, warning := range n.review.Warnings() {
		// Saving a run moves its end to that moment, and the replay must still give the same report.
		if !warning.DependsOnEnd {
			notices = append(notices, warning.Text)
		}
	}
	return notices
}
