package engine

import (
	"fmt"
	"math"
	"runtime/debug"

	"github.com/abrtui/abrtui/netmodel/abr"
)

// Install replaces the port's algorithm, and tells it of the VCs that are set up.
func (p *Port) Install(name string, build func(abr.Port) abr.Algorithm) {
	p.fabric.Settle()
	defer p.survivePanic()
	label := name + " on " + p.name
	p.port.Install(p.fabric.Now, label, build)
	p.fabric.creditsAreStale = true
	p.fabric.mayRunCredits = p.fabric.mayRunCredits || p.runsCredits()
	if err := checkTraits(p.traits()); err != nil {
		panic(fmt.Errorf("algorithm %s: %w", label, err))
	}
}

// survivePanic must be deferred wherever an algorithm is called between advances. It turns a panic
// into the fabric's crash, and leaves the port with no algorithm, so that it can still be read.
func (p *Port) survivePanic() {
	cause := recover()
	if cause == nil {
		return
	}
	if p.fabric.crash == nil {
		p.fabric.crash = &Crash{Node: p.port.Name(), Cause: fmt.Sprint(cause), Stack: debug.Stack()}
	}
	p.port.Install(p.fabric.Now, "", func(abr.Port) abr.Algorithm { return abr.Base{} })
}

// checkTraits finds what would otherwise spoil the targets without a word.
func checkTraits(traits abr.Traits) error {
	if !isFactor(traits.Utilization) || !isFactor(traits.FeedbackWeight) {
		return fmt.Errorf("its Traits have Utilization %v and FeedbackWeight %v; "+
			"each must be a finite number, 0 or more", traits.Utilization, traits.FeedbackWeight)
	}
	if !isFactor(traits.CreditWindow) || traits.CreditBatch < 0 || traits.CreditBatch > largestCreditBatch {
		return fmt.Errorf("its Traits have CreditWindow %v and CreditBatch %d; the first must be a finite number, "+
			"0 or more, and the second from 0 to %d", traits.CreditWindow, traits.CreditBatch, largestCreditBatch)
	}
	return nil
}

const largestCreditBatch = 1024

func isFactor(x float64) bool { return x >= 0 && !math.IsInf(x, 1) }
