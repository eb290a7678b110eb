package expect_test

import (
	"math"
	"testing"

	"github.com/abrtui/abrtui/internal/expect"
	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/internal/testing/testnet"
)

// parse reads an expectation from the keys of an inline table, and gives it a source.
func parse(t *testing.T, keys string) (expect.Expectation, error) {
	t.Helper()
	document := tomldoc.Parse("test", "expect = {source = 'a paper', "+keys+"}")
	if err := document.Problems.Err(); err != nil {
		t.Fatal(err)
	}
	rows, faults := new(expect.Reader).Read(document.Tables[0])
	if len(faults) > 0 {
		return expect.Expectation{}, faults.Err()
	}
	return rows[0], nil
}

func mustParse(t *testing.T, keys string) expect.Expectation {
	t.Helper()
	e, err := parse(t, keys)
	if err != nil {
		t.Fatalf("%s: %v", keys, err)
	}
	return e
}

const (
	rate = "metric = 'rate', of = 'a', "
	time = "metric = 'converged_after', "
)

func TestBounds(t *testing.T) {
	never := math.Inf(1)
	for keys, want := range map[string]struct{ low, high float64 }{
		rate + "value = '8Mbps', tolerance = '25%'":                       {6e6, 10e6},
		rate + "value = '8Mbps', tolerance = '1Mbps'":                     {7e6, 9e6},
		rate + "value = '8Mbps', tolerance = 'factor 2'":                  {4e6, 16e6},
		rate + "value = '8Mbps', tolerance = '6Mbps or factor 2'":         {2e6, 16e6},
		rate + "versus_of = 'b', min = 2":                                 {2, never},
		rate + "versus = 'seed=2', compare = 'difference', max = '1Mbps'": {-never, 1e6},
		time + "min = '500ms', max = '2s'":                                {0.5, 2},
		time + "value = 'never', tolerance = '10%'":                       {never, never},
	} {
		e := mustParse(t, keys)
		if e.Low != want.low || e.High != want.high {
			t.Errorf("%s allows %v to %v; want %v to %v", keys, e.Low, e.High, want.low, want.high)
		}
		if e.Miss(want.high) > 0 {
			t.Errorf("%s misses at its own bound", keys)
		}
	}
}

func TestAMissIsTheDistanceToTheNearerBound(t *testing.T) {
	e := mustParse(t, time+"min = '1s', max = '2s'")
	for measured, want := range map[float64]float64{0.75: 0.25, 1.25: -0.25, 5: 3} {
		if got := e.Miss(measured); got != want {
			t.Errorf("%v misses by %v; want %v", measured, got, want)
		}
	}
	if e.Miss(math.NaN()) <= 0 || e.Miss(math.Inf(1)) <= 0 {
		t.Error("a measurement that is undefined, or never, passes")
	}
}

func TestAKnownDifferenceCoversATenthEitherWay(t *testing.T) {
	const known = time + "max = '1s', known = 'why', known_value = "
	for _, tc := range []struct {
		keys     string
		measured float64
		want     bool
	}{
		{known + "'10s'", 9.1, true},
		{known + "'10s'", 11.1, false},
		{known + "'10s'", math.Inf(1), false},
		{known + "'never'", math.Inf(1), true},
		{known + "'never'", 10, false},
		{time + "max = '1s'", 10, false},
	} {
		if got := mustParse(t, tc.keys).Explains(tc.measured); got != tc.want {
			t.Errorf("%s explains %v: %t; want %t", tc.keys, tc.measured, got, tc.want)
		}
	}
}

func TestKeysThatDoNotGoTogether(t *testing.T) {
	for keys, want := range map[string]string{
		"max = 1":                                          "metric is missing",
		"metric = 'rate', max = '1Mbps'":                   "of is missing; name the VC",
		time + "of = 'a', max = '1s'":                      "of: converged_after is about the whole network",
		time + "from = '1s', at = '1s', max = '1s'":        "from: must be before at",
		time + "compare = 'ratio', max = '1s'":             "compare: has no effect",
		"metric = 'reading', of = 'A:B', max = 1":          "reading is missing",
		rate + "reading = 'input', max = '1Mbps'":          "reading: has no effect",
		time + "label = 'no bounds'":                       "give value with tolerance",
		time + "value = '1s'":                              "value: has no effect without tolerance",
		time + "value = '1s', tolerance = 'factor 0.5'":    "tolerance: a factor is at least 1",
		time + "value = '1s', tolerance = '1%', max = '0'": "give value with tolerance",
		time + "min = '2s', max = '1s'":                    "min: must not be above max",
		time + "max = '1Mbps'":                             "max: \"Mbps\" is not a unit of time",
		time + `max = '1s', label = "\e"`:                  "label: holds the control character",
	} {
		_, err := parse(t, keys)
		testnet.Fails(t, err, want)
	}
}

func TestAMeasurementIsWrittenWithItsUnit(t *testing.T) {
	ofRate := mustParse(t, rate+"max = '1Mbps'")
	ofTime := mustParse(t, time+"max = '1s'")
	ofCount := mustParse(t, "metric = 'refused', max = 1")
	for _, tc := range []struct{ got, want string }{
		{ofRate.Format(-51_666_667), "-51.67 Mbps"},
		{ofTime.Format(0.08446), "84.46 ms"},
		{ofTime.Format(410.83e-6), "410.8 us"},
		{ofTime.Format(math.Inf(1)), "never"},
		{ofCount.Format(12345.6), "12,346"},
		{ofCount.Format(0.987654), "0.9877"},
		{ofCount.Format(math.NaN()), "undefined"},
	} {
		if tc.got != tc.want {
			t.Errorf("wrote %q; want %q", tc.got, tc.want)
		}
	}
}
