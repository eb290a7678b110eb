package testnet

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/algorithms"
)

// ForSeeds runs a property for seeds 1 to count, times ABRTUI_SEEDS for a longer hunt.
func ForSeeds(t *testing.T, count int, property func(*testing.T, *Random)) {
	t.Helper()
	if factor, err := strconv.Atoi(os.Getenv("ABRTUI_SEEDS")); err == nil {
		count *= factor
	}
	for seed := 1; seed <= count; seed++ {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) { property(t, &Random{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}) })
	}
}

// Random makes random networks and commands.
type Random struct {
	*rand.Rand
	switches int
	ports    []string
	vcs      int
}

// Pick returns one of the choices.
func (r *Random) Pick(choices ...string) string { return choices[r.IntN(len(choices))] }

// Algorithm returns any algorithm's name.
func (r *Random) Algorithm() string { return r.Pick(algorithms.All().Names()...) }

// Links writes a tree of up to six switches, and perhaps links that close rings. Extra adds words to each.
func (r *Random) Links(extra func() string) string {
	var b strings.Builder
	r.switches = 2 + r.IntN(5)
	linked := map[[2]int]bool{}
	for i := 1; i < r.switches+r.IntN(3); i++ {
		to := min(i, r.switches-1)
		if from := r.IntN(to); !linked[[2]int{from, to}] {
			linked[[2]int{from, to}] = true
			b.WriteString(Link(fmt.Sprint("S", from), fmt.Sprint("S", to),
				fmt.Sprintf("rate=%dMbps delay=%s %s", 20+r.IntN(60), r.Pick("0s", "50us", "400us", "1ms", "3ms"), extra())))
			r.ports = append(r.ports, fmt.Sprintf("S%d:S%d", from, to), fmt.Sprintf("S%d:S%d", to, from))
		}
	}
	return b.String()
}

// Ends returns the words of a new VC's route, in either direction.
func (r *Random) Ends() string {
	from := r.IntN(r.switches)
	return fmt.Sprintf("from=S%d to=S%d access_delay=%s egress_delay=%s", from, (from+1+r.IntN(r.switches-1))%r.switches,
		r.Pick("0s", "100us", "500us", "3ms"), r.Pick("40us", "200us", "3ms"))
}

// VC writes a VC between random switches.
func (r *Random) VC(words string) string {
	r.vcs++
	return Table("[[vc]]", fmt.Sprintf("name=v%d %s %s", r.vcs, r.Ends(), words))
}

// Network writes a network of greedy and limited ABR VCs, both ways, beside some CBR. All its changes are over by 60 ms.
func (r *Random) Network() string {
	text := r.Links(func() string { return "" })
	timing := func() string {
		return r.Pick("", "", fmt.Sprintf("start=%dms", r.IntN(30)), fmt.Sprintf("stop=%dms", 31+r.IntN(29)))
	}
	for range 2 + r.IntN(7) {
		text += r.VC(timing() + r.Pick("", "", "", " pcr=12Mbps", " demand=3Mbps", " nrm=16"))
	}
	for range r.IntN(3) {
		text += r.VC(fmt.Sprintf("class=cbr rate=%d%% %s", 5+r.IntN(25), timing()))
	}
	return text
}

// Source returns the words of any kind of source.
func (r *Random) Source() string {
	return r.Pick("", "mcr=2Mbps weight=3", "setup=rate", "setup=rm rif=1/64", "icr=0", "icr=random crm=4", "ignore_feedback=true pcr=40Mbps",
		"class=cbr rate=30%", "class=cbr rate=100%", "class=cbr rate=20Mbps pcr=10Mbps shape=true", "class=rt-vbr pcr=30Mbps scr=5Mbps",
		"class=nrt-vbr pcr=30Mbps scr=8Mbps mbs=20 shape=true", "class=ubr rate=25Mbps spacing=poisson") + " " +
		r.Pick("", "", "frame=12", "size=300", "size=200 frame=20", "on=3ms off=2ms periods=random", "count=2 stagger=1ms jitter=1ms",
			"arrival_interval=6ms lifetime=5ms") + " " + r.Pick("", "", "police=tag", "police=drop")
}

func (r *Random) portSettings() string {
	return r.Pick("", "buffer=60", "buffer=90 discard=early", "buffer=80 discard=partial clp_threshold=20", "loss=0.01") + " " +
		r.Pick("", "scheduler=per-vc", "priority=credit", "backward_notification=true")
}

// Zoo writes a network with every feature, under any algorithm.
func (r *Random) Zoo() string {
	text := Table("", "algorithm="+r.Algorithm()+" admission="+r.Pick("true", "false")+" fairness="+r.Pick("max-min", "mcr-or-max-min", "weighted")) +
		r.Links(r.portSettings)
	for range 2 + r.IntN(6) {
		text += r.VC(r.Source())
	}
	return text
}

// Command returns any command on the last network. Some cannot apply.
func (r *Random) Command() string {
	vc, port := fmt.Sprint("v", 1+r.IntN(r.vcs+2)), r.Pick(r.ports...)
	return r.Pick(
		"vc add "+vc+" "+r.Ends()+" "+r.Source(), "vc add "+vc+" "+r.Ends(), "vc remove "+vc,
		"vc set "+vc+" "+r.Pick("pcr=9Mbps", "mcr=1Mbps", "police=drop", "active=false", "active=true", "rate=3Mbps", "nrm=4", "on=1ms off=1ms"),
		"cbr "+r.Pick("on ", "off ")+vc, "cbr burst "+port+" rate=80% for=2ms",
		"algorithm "+r.Algorithm()+r.Pick("", " port="+port), "algorithm charny feedback_weight=1/32 delayed_increase=true",
		"link "+port+" "+r.Pick("down", "up", "up", "rate=5Mbps", "rate=200Mbps", "buffer=1", "scheduler=fifo", "loss=0 "+r.portSettings()),
		"fairness "+r.Pick("max-min", "mcr-plus-equal", "mcr-proportional", "weighted fairness_blend=0.5"), "admission "+r.Pick("on", "off"),
	)
}
