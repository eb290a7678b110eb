package blueprint

import (
	"strconv"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// DefaultSeed is the same as a scenario's.
const DefaultSeed = 1

// SeedKey declares a seed that a scenario can also have.
func SeedKey(help string) setting.Key {
	const largestExact = 1 << 53
	return setting.Key{
		Name: "seed", Kind: setting.Integer, Default: strconv.Itoa(DefaultSeed), Max: largestExact, Help: help,
	}
}
