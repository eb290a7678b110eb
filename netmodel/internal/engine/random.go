package engine

import (
	"hash/fnv"
	"math/rand/v2"
)

// Stream returns the random numbers of one named thing, which no other's draws disturb.
func Stream(seed uint64, name string) *rand.Rand {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	// PCG starts alike from seeds that are alike, so they are stirred first.
	mixer := rand.NewPCG(seed, hash.Sum64())
	mixer.Uint64()
	return rand.New(rand.NewPCG(mixer.Uint64(), mixer.Uint64()))
}
