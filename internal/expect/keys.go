package expect

import "github.com/abrtui/abrtui/netmodel/setting"

const (
	maxSeeds = 1000
	// minSample is the fewest runs that have a deviation.
	minSample = 2
)

// The ways to compare two measurements.
const (
	byRatio      = "ratio"
	byDifference = "difference"
)

var (
	sourceKey = setting.Key{
		Name: "source", Kind: setting.Text,
		Help: "where the figure comes from; required. Up to a comma, colon or §, it names the paper",
	}
	kindKey = setting.Key{
		Name: "kind", Kind: setting.Word, Default: string(Derived),
		Words: []string{string(Printed), string(Claim), string(Derived)},
		Help:  "the paper prints the number, or says it in words or a plot, or it is your own arithmetic",
	}
	labelKey  = setting.Key{Name: "label", Kind: setting.Text, Help: "names the case in the results"}
	metricKey = setting.Key{
		Name: "metric", Kind: setting.Word, Words: metricNames(),
		Help: "what is measured; required",
	}
	readingKey = setting.Key{
		Name: "reading", Kind: setting.Text,
		Help: `for that metric, its name in the port's inspector, such as "fair share"`,
	}
	ofKey = setting.Key{
		Name: "of", Kind: setting.Text,
		Help: "a VC, port or workload, a prefix with *, or a list; each must pass, and the worst is shown",
	}
	atKey   = setting.Key{Name: "at", Kind: setting.Time, Min: 1, Help: "the window's end; the run's end if not given"}
	fromKey = setting.Key{Name: "from", Kind: setting.Time, Help: "the window's start; 90% of at if not given"}

	valueKey = setting.Key{
		Name: "value", Kind: setting.Text, Needs: "tolerance",
		Help: "the expected value, or a list with one for each item of of, which makes a row of each",
	}
	toleranceKey = setting.Key{
		Name: "tolerance", Kind: setting.Text, Needs: "value",
		Help: `"2%", an amount, "factor 2", or several joined by "or"`,
	}
	minKey = setting.Key{Name: "min", Kind: setting.Text, Help: "a lower bound, instead of value"}
	maxKey = setting.Key{Name: "max", Kind: setting.Text, Help: "an upper bound"}

	setKey    = setting.Key{Name: "set", Kind: setting.Text, Help: "a list of KEY=VALUE overrides, as for --set"}
	eventsKey = setting.Key{
		Name: "events", Kind: setting.Text,
		Help: `a list of further events, each "TIME COMMAND", as for --at`,
	}
	seedsKey = setting.Key{
		Name: "seeds", Kind: setting.Integer, Default: "1", Min: 1, Max: maxSeeds,
		Help: `average so many seeds; a value of "never" must hold for each`,
	}
	confidenceOfKey = setting.Key{
		Name: "confidence_of", Kind: setting.Integer, Min: minSample, Max: maxSeeds,
		Help: "instead of the mean, take the ± of the 95% confidence interval that a mean of so many runs has",
	}

	versusKey = setting.Key{
		Name: "versus", Kind: setting.Text,
		Help: "further overrides that make a second case to compare with",
	}
	versusOfKey = setting.Key{Name: "versus_of", Kind: setting.Text, Help: "another such name to compare with"}
	compareKey  = setting.Key{
		Name: "compare", Kind: setting.Word, Default: byRatio, Words: []string{byRatio, byDifference},
		Help: "how the first is set against the second",
	}

	knownKey = setting.Key{
		Name: "known", Kind: setting.Text, Needs: "known_value",
		Help: "why a miss is a known difference; later entries with the same source share it",
	}
	knownValueKey = setting.Key{
		Name: "known_value", Kind: setting.Text,
		Help: `the measurement that known explains, or "never"; a result 10% away is a miss again. ` +
			`A list if value is one, with "" for the rows that pass`,
	}
)

// Keys declares the keys of an [[expect]].
func Keys() setting.Keys {
	return setting.Keys{
		sourceKey, kindKey, labelKey, metricKey, readingKey, ofKey, atKey, fromKey,
		valueKey, toleranceKey, minKey, maxKey,
		setKey, eventsKey, seedsKey, confidenceOfKey,
		versusKey, versusOfKey, compareKey,
		knownKey, knownValueKey,
	}
}
