package commands_test

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/report"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
)

// loadFiles has an overloaded link with a small buffer, so that transfers end in every way.
// Its trace offers 12 Mbps in every other tenth of a second.
var loadFiles = Files{
	"load.toml": "duration = '1s'\nalgorithm = 'maxmin'\n[defaults]\nicr = '100%'\n" +
		Table("[[host]]", "name==h count=3 switch=A rate=2Mbps buffer=200") +
		Table("[[workload]]", "name=@web from==h* to==h* sizes=sizes.txt load=90%"),
	"sizes.txt": "bytes,percent\r\n100,0\r\n1000,50\r\n10000,100\r\n",
	"large.txt": "20000 1\n",
	"radio.toml": "duration = '1s'\n" + Link("A", "B", "trace=radio.down rate=1Mbps buffer=5000") +
		VC("v", "A,B", "pcr=20Mbps"),
	"crowd.toml": "duration = '200ms'\n" + Link("A", "B", "rate=10Mbps") +
		VC("v", "A,B", "size=20 count=101 stagger=1ms"),
	"radio.down": traceWithOutages(),
}

func traceWithOutages() string {
	var b strings.Builder
	for ms := 101; ms <= 200; ms++ {
		b.WriteString(strconv.Itoa(ms) + "\n")
	}
	return b.String()
}

func decode[T any](t *testing.T, text string) (document T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &document); err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return document
}

// records reads CSV into a map for each row, by the names in the header.
func records(t *testing.T, text string) []map[string]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var all []map[string]string
	for _, row := range rows[1:] {
		record := map[string]string{}
		for i, name := range rows[0] {
			record[name] = row[i]
		}
		all = append(all, record)
	}
	return all
}

func checkNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*want) {
		t.Errorf("%s is %g; want %g", what, got, want)
	}
}

func number(text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

func TestTheRowsOfFlowsAddUpToTheReport(t *testing.T) {
	abrtui := withScripts(t, loadFiles)
	workload := decode[report.Report](t, abrtui("run load.toml --json --flows f.csv", commands.StatusOK)).Workloads[0]
	text := contentOf(t, "f.csv")
	SameText(t, "standard output", abrtui("run load.toml --flows -", commands.StatusOK), text)
	checkContains(t, text, "name,workload,from,to,bytes,start_s,completion_s,slowdown,outcome\n'@web")
	if len(workload.BySize) != 2 || slices.Contains(workload.Counts(), 0) {
		t.Fatalf("want two classes and every outcome in %+v", workload)
	}

	for _, class := range workload.Classes() {
		outcomes := map[string]int{}
		var seconds []float64
		slowdowns := 0.0
		for _, row := range records(t, text) {
			bytes := int64(number(row["bytes"]))
			if bytes <= class.Above || class.UpTo != nil && bytes > *class.UpTo {
				continue
			}
			outcomes[row["outcome"]]++
			if row["outcome"] == "complete" {
				seconds = append(seconds, number(row["completion_s"]))
				slowdowns += number(row["slowdown"])
			} else if row["completion_s"]+row["slowdown"] != "" || !strings.HasPrefix(row["from"], "'=h") {
				t.Errorf("a row is %v", row)
			}
		}
		got := []int{outcomes["complete"], outcomes["incomplete"], outcomes["unfinished"]}
		if !slices.Equal(got, class.Counts()[1:]) {
			t.Fatalf("%s: the rows count %v, and the report %v", class.SizeRange, got, class.Counts())
		}
		slices.Sort(seconds)
		checkNear(t, "the median time", float64(class.Completion.P50), seconds[(len(seconds)-1)/2], 1e-9)
		checkNear(t, "the mean slowdown", float64(class.Slowdown.Mean), slowdowns/float64(len(seconds)), 1e-5)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("the disk is full") }

func TestARunStopsWhenItsFlowsCannotBeWritten(t *testing.T) {
	withScripts(t, loadFiles)
	var stderr strings.Builder
	h := newHost()
	h.Stdout, h.Stderr = fullDisk{}, &stderr
	args := strings.Fields("run load.toml --duration 10000s --flows -") // To its end, this would take minutes.
	status := commands.Execute(t.Context(), commands.Root(h, plainProgram()), args)
	if status != commands.StatusFailed {
		t.Errorf("the status is %d", status)
	}
	SameText(t, "the error", stderr.String(), "abrtui: the disk is full\n")
}

func TestATracedLinkIsJudgedByUseAndDelay(t *testing.T) {
	abrtui := withScripts(t, loadFiles)
	const saturated = "run radio.toml --algorithm none --duration 10s"
	trace := decode[report.Report](t, abrtui(saturated+" --json", commands.StatusOK)).Ports[0].Trace
	checkNear(t, "the capacity", float64(trace.Capacity), 6, 0.001)
	checkNear(t, "the throughput", float64(trace.Throughput), 6, 0.001)
	checkNear(t, "the use", float64(trace.Use), 1, 0.001)
	checkNear(t, "the delay", float64(trace.QueueDelay), 5000*424/6e6, 0.02)

	const light = " radio.toml --set vc.v.pcr=1.5Mbps --set vc.v.icr=1.5Mbps --algorithm none --json"
	type ranking struct{ Ranking []map[string]json.RawMessage }
	entry := decode[ranking](t, abrtui("compare"+light, commands.StatusOK)).Ranking[0]
	use, delay := number(string(entry["trace_use"])), number(string(entry["trace_queue_delay_s"]))
	checkNear(t, "the use of a light load", use, 0.25, 0.01)
	lightRun := decode[report.Report](t, abrtui("run"+light, commands.StatusOK))
	checkNear(t, "the same in the report", float64(lightRun.Ports[0].Trace.Use), use, 1e-9)
	checkNear(t, "the penalty", number(string(entry["penalty"])), (1-use)/0.05+math.Log2(1+delay/0.001), 1e-6)
	SameText(t, "the convergence time", string(entry["convergence_s"]), "null")
	checkContains(t, abrtui("analyze radio.toml", commands.StatusOK), "radio.down  6 Mbps         200 ms       101 ms")

	abrtui("run radio.toml --plot radio.svg", commands.StatusOK)
	checkContains(t, contentOf(t, "radio.svg"), "capacity A:B")
}

func TestNothingSaysThatMovingTargetsDidNotConverge(t *testing.T) {
	verdicts := []string{"never", "too short", " no\n", "bound", "NaN", ", not 0", "its target", " >"}
	abrtui := withScripts(t, loadFiles)
	for _, scenario := range []string{"load.toml", "radio.toml", "crowd.toml"} {
		for _, found := range decode[report.Report](t, abrtui("run --json "+scenario, commands.StatusOK)).Diagnoses {
			if found.VC != "" && found.Kind != "incomplete" {
				t.Errorf("%s has the diagnosis %q", scenario, found.Text)
			}
		}
		for _, command := range []string{"run", "compare --algorithms maxmin,efci", "sweep --seeds 2", "analyze"} {
			text := abrtui(command+" "+scenario, commands.StatusOK)
			checkContains(t, text, "nothing to converge on")
			for _, verdict := range verdicts {
				if strings.Contains(text, verdict) {
					t.Errorf("%s %s says %q:\n%s", command, scenario, verdict, text)
				}
			}
		}
	}
}

func TestCompareAndSweepGiveTheReportsFiguresBySize(t *testing.T) {
	abrtui := withScripts(t, loadFiles)
	var seeds [][]report.SizeClass
	for _, seed := range []string{"1", "2"} {
		document := decode[report.Report](t, abrtui("run load.toml --json --seed "+seed, commands.StatusOK))
		seeds = append(seeds, document.Workloads[0].Classes())
	}
	compared := records(t, abrtui("compare load.toml --algorithms maxmin --by-size --csv -", commands.StatusOK))
	sweepText := abrtui("sweep load.toml --seeds 2 --by-size --csv - --out runs", commands.StatusOK)
	SameText(t, "the merge", abrtui("sweep --merge runs --by-size --csv -", commands.StatusOK), sweepText)
	swept := records(t, sweepText)
	if len(compared) != len(seeds[0]) || len(swept) != len(seeds[0]) {
		t.Fatalf("want %d rows in each of\n%v\n%v", len(seeds[0]), compared, swept)
	}
	for i, class := range seeds[0] {
		SameText(t, "compare's p99", compared[i]["p99_slowdown"], class.Slowdown.P99.String())
		SameText(t, "the range", swept[i]["up_to_bytes"], class.PlainCells()[1])
		other := seeds[1][i]
		SameText(t, "sweep's count", swept[i]["incomplete"], strconv.Itoa(class.Incomplete+other.Incomplete))
		mean := float64(class.Completion.P50+other.Completion.P50) / 2
		checkNear(t, "sweep's median", number(swept[i]["p50_completion_s"]), mean, 1e-9)
	}

	whole := seeds[0][0]
	entry := records(t, abrtui("compare load.toml --algorithms maxmin --csv -", commands.StatusOK))[0]
	notComplete := float64(whole.Incomplete+whole.Unfinished) / float64(whole.Started)
	penalty := 4*math.Log2(float64(whole.Slowdown.Mean)) + 2*math.Log2(float64(whole.Slowdown.P99)) +
		notComplete/0.02 + number(entry["avoidable_loss_ratio"])/0.002
	checkNear(t, "the penalty", number(entry["penalty"]), penalty, 1e-6)
	checkContains(t, abrtui("compare radio.toml --by-size", commands.StatusBadUsage), "without a [[workload]]")

	abrtui("run load.toml --plot load.svg", commands.StatusOK)
	for _, text := range []string{">Slowdown<", ">Completion (ms)<", ">10 kB<", ">@web<"} {
		checkContains(t, contentOf(t, "load.svg"), text)
	}
}

func TestASweepDoesNotResumeOverAFileThatHasChanged(t *testing.T) {
	abrtui := withScripts(t, loadFiles)
	const sweep = "sweep load.toml --vary workload.*.sizes=sizes.txt,large.txt,1kB --out runs --csv -"
	points := records(t, abrtui(sweep, commands.StatusOK))
	if len(points) != 3 || number(points[1]["mean_completion_s"]) <= number(points[2]["mean_completion_s"]) {
		t.Errorf("20 kB take no longer than 1 kB in %v", points)
	}
	if err := os.WriteFile("large.txt", []byte("30000 1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	checkContains(t, abrtui(sweep, commands.StatusBadUsage), "a different sweep")
}

func TestAClientCarriesItsDataAndReachesNoneOfTheServers(t *testing.T) {
	abrtui := withScripts(t, loadFiles)
	asClient := func(stdin, commandLine string, status int) string {
		h := newHost()
		h.Stdin = strings.NewReader(stdin)
		h.Files = sealedFiles{}
		h.Quota = &host.Quota{InputBytes: 1 << 20}
		return expect(t, h, plainProgram(), commandLine, status)
	}
	for _, scenario := range []string{"load.toml", "cellular"} {
		want := abrtui("run --json "+scenario, commands.StatusOK)
		carrying := abrtui("show "+scenario, commands.StatusOK)
		SameText(t, scenario, asClient(carrying, "run - --json", commands.StatusOK), want)
	}
	checkContains(t, asClient(loadFiles["load.toml"], "run -", commands.StatusBadUsage), "carries the file")
	const byFlag = "run cellular --set link.2.trace=radio.down"
	checkContains(t, asClient("", byFlag, commands.StatusBadUsage), "carries the file")
}

// These networks have a VC that crosses no port, a line that stands still, and a VC that moves to a parallel link.
func TestEveryOutputCopesWithUnusualRoutes(t *testing.T) {
	abrtui := withScripts(t, Files{
		"odd.toml": "duration = '200ms'\nrouting = 'reroute'\n" + Link("A", "B", "rate=1Mbps") +
			Link("A", "B", "rate=1Mbps delay=1ms") + Link("B", "C", "rate=0Mbps") +
			VC("alone", "A", "pcr=1Mbps rif=1/4096") + VC("stuck", "B,C", "pcr=1Mbps") +
			Table("[[vc]]", "name=moved from=A to=B") + Event("100ms", "link A:B down") +
			Event("150ms", "vc set alone demand=100kbps"),
	})
	summary := abrtui("run odd.toml --plot odd.svg --csv odd.csv", commands.StatusOK)
	checkContains(t, summary, "B:C has a rate of zero, which holds up stuck")
	checkContains(t, summary, "rerouted once")
	moved := decode[report.Report](t, abrtui("run odd.toml --json", commands.StatusOK)).VCs[2]
	SameText(t, "the new route", strings.Join(moved.Route, " "), "A:B/2")
	for _, command := range []string{"analyze", "compare --algorithms maxmin,efci", "run --duration 20ms"} {
		summary += abrtui(command+" odd.toml", commands.StatusOK)
	}
	if strings.Contains(summary, "NaN") || strings.Contains(summary, "Inf") {
		t.Errorf("a figure is no number in:\n%s", summary)
	}
}
