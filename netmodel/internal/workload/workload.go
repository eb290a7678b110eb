// Package workload draws the transfers of a workload: who sends how much to whom.
package workload

import (
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/abrtui/abrtui/netmodel/internal/spec"
	"github.com/abrtui/abrtui/netmodel/units"
)

// Flow is one transfer. From and To index the switches and hosts.
type Flow struct {
	From, To int
	Bytes    int64
}

// Draws makes the flows of one workload.
type Draws struct {
	workload *spec.Workload
	random   *rand.Rand
	// capacityUpTo sums the capacities of the senders, up to and including each.
	capacityUpTo []units.Rate
	// partners holds each sender's receiver, in a permutation.
	partners []int
	// shuffled holds the senders in any order, for an incast.
	shuffled []int
	flows    []Flow
}

// NewDraws returns the draws of a workload, from random numbers of its own.
func NewDraws(w *spec.Workload, random *rand.Rand) *Draws {
	d := &Draws{workload: w, random: random, shuffled: slices.Clone(w.Senders)}
	var sum units.Rate
	for _, capacity := range w.Capacities {
		sum += capacity
		d.capacityUpTo = append(d.capacityUpTo, sum)
	}
	if w.Pattern == spec.Permutation {
		d.choosePartners()
	}
	return d
}

// choosePartners deals the receivers out to the senders, as evenly as their numbers allow, and none to itself.
func (d *Draws) choosePartners() {
	senders := d.workload.Senders
	receivers := slices.Clone(d.workload.Receivers)
	d.random.Shuffle(len(receivers), func(i, j int) { receivers[i], receivers[j] = receivers[j], receivers[i] })
	for i := range senders {
		d.partners = append(d.partners, receivers[i%len(receivers)])
	}
	for i, sender := range senders {
		if d.partners[i] != sender || len(senders) == 1 {
			continue
		}
		// Two neighbours never have the same receiver, so the next or the one before can trade with it.
		other := i + 1
		if other == len(senders) {
			other = i - 1
		}
		d.partners[i], d.partners[other] = d.partners[other], d.partners[i]
	}
}

// Next returns the flows of the next arrival. They last until the next call.
func (d *Draws) Next() []Flow {
	d.flows = d.flows[:0]
	switch d.workload.Pattern {
	case spec.Incast:
		d.drawIncast()
	case spec.Permutation:
		sender := d.drawSender()
		d.add(d.workload.Senders[sender], d.partners[sender])
	default:
		from := d.workload.Senders[d.drawSender()]
		d.add(from, d.drawReceiver(from))
	}
	return d.flows
}

func (d *Draws) add(from, to int) {
	d.flows = append(d.flows, Flow{From: from, To: to, Bytes: d.workload.Sizes.Quantile(d.random.Float64())})
}

// drawSender returns the index of a sender, with a chance in proportion to its capacity. So all have the same load.
func (d *Draws) drawSender() int {
	last := len(d.capacityUpTo) - 1
	draw := d.capacityUpTo[last].Scale(d.random.Float64())
	return sort.Search(last, func(i int) bool { return d.capacityUpTo[i] > draw })
}

// drawReceiver returns any other than the sender, if there is one.
func (d *Draws) drawReceiver(sender int) int {
	receivers := d.workload.Receivers
	for {
		if to := receivers[d.random.IntN(len(receivers))]; to != sender || len(receivers) == 1 {
			return to
		}
	}
}

// drawIncast picks a receiver, and then so many different senders, by the first steps of a shuffle.
func (d *Draws) drawIncast() {
	const nobody = -1
	to := d.drawReceiver(nobody)
	senders := d.shuffled
	for i := 0; len(d.flows) < d.workload.FanIn; i++ {
		j := i + d.random.IntN(len(senders)-i)
		senders[i], senders[j] = senders[j], senders[i]
		if senders[i] != to || len(senders) == 1 {
			d.add(senders[i], to)
		}
	}
}
