package commands_test

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/abrtui/abrtui/internal/app/commands"
)

const labGraph = "graph lab {\r\n\"Köln\" -- Oslo [rate=\"64kbps\"]\r\nOslo -- Riga\r\n}\r\n"

func saveGraph(t *testing.T, text string) {
	t.Helper()
	t.Chdir(t.TempDir())
	saved, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	if err == nil {
		err = os.WriteFile("lab.dot", []byte(saved), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// output runs a command line with some input, and returns its two streams.
func output(t *testing.T, commandLine, input string) (stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	h := newHost()
	h.Stdin, h.Stdout, h.Stderr = strings.NewReader(input), &out, &messages
	status := commands.Execute(t.Context(), commands.Root(h, plainProgram()), strings.Fields(commandLine))
	if status != commands.StatusOK {
		t.Fatalf("%s: the status is %d\n%s", commandLine, status, &messages)
	}
	return out.String(), messages.String()
}

func TestImportPrintsAScenarioAndTellsItsGuessesApart(t *testing.T) {
	saveGraph(t, labGraph)
	scenario, notes := output(t, "import lab.dot --rate 2Mbps --delay 3ms --vcs 2", "")
	checkContains(t, notes, "abrtui: lab.dot: 1 link has no rate, and gets 2 Mbps, from --rate\n")
	checkContains(t, scenario, "from = \"Köln\"\nto = \"Oslo\"\nrate = \"64kbps\"\ndelay = \"3ms\"")
	checked, _ := output(t, "check -", scenario)
	checkContains(t, checked, "2 [[link]], 2 [[vc]]")
}

func TestAGraphRunsAsAScenarioThatNeedsNoFile(t *testing.T) {
	saveGraph(t, labGraph)
	direct, notes := output(t, "run lab.dot --duration 1s", "")
	checkContains(t, notes, "the median of the others")
	saved, _ := output(t, "show lab.dot --duration 1s", "")
	t.Chdir(t.TempDir())
	for _, input := range []string{saved, labGraph} {
		if again, _ := output(t, "run - --duration 1s", input); again != direct {
			t.Errorf("the run differs:\n%s\n%s", direct, again)
		}
	}
}

func TestABrokenGraphIsBadInput(t *testing.T) {
	saveGraph(t, "graph {\r\na -- b [rate=5]\r\n}")
	for _, line := range []string{"import lab.dot", "run lab.dot"} {
		printed := expect(t, newHost(), plainProgram(), line, commands.StatusBadUsage)
		checkContains(t, printed, "lab.dot:2: rate: 5 has no unit")
	}
	scenario, _ := output(t, "import lab.dot --rate-unit gbps", "")
	checkContains(t, scenario, `rate = "5Gbps"`)
}
