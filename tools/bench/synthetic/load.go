package synthetic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

const (
	shortFlowsHead = `duration = "%dms"
algorithm = "maxmin"
[defaults]
access_rate = "10Gbps"
access_delay = "1us"
egress_delay = "1us"
icr = "100%%"
`
	fastLink = `[[link]]
from = %q
to = %q
rate = %q
delay = %q
`
	shortFlow = `[[vc]]
name = "f%d"
path = ["L%d", "S%d", "L%d"]
start = "%.3fus"
size = %d
`
)

// ShortFlows is so many transfers, each a [[vc]], over eight leaves and four spines. They come 5 µs apart on average,
// and their sizes have a Pareto tail from 300 cells.
func ShortFlows(count int) string {
	const (
		leaves, spines = 8, 4
		meanGap        = 5
		leastCells     = 300
		paretoShape    = 1.3
	)
	var text strings.Builder
	fmt.Fprintf(&text, shortFlowsHead, count*meanGap/1000+2)
	for link := range leaves * spines {
		fmt.Fprintf(&text, fastLink, fmt.Sprint("L", link/spines), fmt.Sprint("S", link%spines), "10Gbps", "1us")
	}
	random := rand.New(rand.NewPCG(1, 1))
	start := 0.0
	for i := range count {
		start += meanGap * random.ExpFloat64()
		ends := random.Perm(leaves)
		cells := leastCells * math.Exp(random.ExpFloat64()/paretoShape)
		fmt.Fprintf(&text, shortFlow, i, ends[0], random.IntN(spines), ends[1], start, int(cells))
	}
	return text.String()
}

const twoCells = `[[vc]]
name = "v"
from = "L0"
to = "L1"
size = 2
start = "1ms"
`

// IdleStar is a switch with so many links of 100 Gbps, and one transfer of two cells.
func IdleStar(links int) string {
	var text strings.Builder
	for leaf := range links {
		fmt.Fprintf(&text, fastLink, fmt.Sprint("L", leaf), "S", "100Gbps", "3.33us")
	}
	return text.String() + twoCells
}

// FlowAMicrosecond is a workload of small transfers among eight hosts. A second of it has a million.
const FlowAMicrosecond = `algorithm = "maxmin"
[[host]]
name = "h"
count = 8
switch = "S"
rate = "10Gbps"
delay = "1us"
[[workload]]
name = "w"
from = "h*"
to = "h*"
sizes = "1kB"
arrival_interval = "1us"
icr = "100%"
`

const oneLink = `algorithm = "maxmin"
[[link]]
from = "A"
to = "B"
rate = "100Mbps"
[[workload]]
name = "w"
from = "A"
to = "B"
sizes = %q
load = %v
[[file]]
name = "spread"
text = "20000 0\n80000 0.8\n600000 1\n"
`

// SpreadMean is the mean of the distribution of sizes that OneLink knows as "spread", in bytes.
const SpreadMean = 0.8*50_000 + 0.2*340_000

// OneLink is a workload on a link of 100 Mbps, with all else as it is by default.
func OneLink(sizes string, load float64) string { return fmt.Sprintf(oneLink, sizes, load) }
