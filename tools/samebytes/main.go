//go:build unix

// Samebytes checks that a change has left the results alone. It runs every preset under every algorithm,
// with a git revision and with the working tree, and compares the bytes of --json and --csv.
//
//	go run ./tools/samebytes [-against REVISION] [-algorithms A,B] [PRESET ...]
//
// The presets and algorithms are those that the revision has. It exits with 1 if anything differs.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/abrtui/abrtui/tools/internal/revision"
)

func main() {
	log.SetFlags(0)
	against := flag.String("against", revision.Released, "the git `REVISION` to compare with")
	algorithms := flag.String("algorithms", "", "their `NAMES`, with commas between (default all)")
	flag.Parse()

	chosen := selection{presets: flag.Args()}
	if *algorithms != "" {
		chosen.algorithms = strings.Split(*algorithms, ",")
	}
	if err := buildAndCompare(*against, chosen); err != nil {
		log.Fatal("samebytes: ", err)
	}
}

// selection says what to compare. An empty list stands for all.
type selection struct {
	presets    []string
	algorithms []string
}

func buildAndCompare(against string, chosen selection) error {
	folder, err := os.MkdirTemp("", "abrtui-samebytes")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()

	earlier, err := revision.Build(against, folder)
	if err != nil {
		return err
	}
	today, err := revision.BuildWorkingTree(folder)
	if err != nil {
		return err
	}
	return compareAll(os.Stdout, binary(earlier), binary(today), chosen)
}

// compareAll writes a line for each run that differs, and then returns an error if any does.
func compareAll(w io.Writer, earlier, today binary, chosen selection) error {
	presets, err := earlier.names("list", chosen.presets)
	if err != nil {
		return err
	}
	algorithms, err := earlier.names("algorithms", chosen.algorithms)
	if err != nil {
		return err
	}

	runs := len(presets) * len(algorithms)
	differing := 0
	for _, preset := range presets {
		log.Print("comparing ", preset)
		for _, algorithm := range algorithms {
			difference, err := compare(earlier, today, preset, algorithm)
			if err != nil {
				return err
			}
			if difference != "" {
				differing++
				_, _ = fmt.Fprintf(w, "%s under %s: %s\n", preset, algorithm, difference)
			}
		}
	}
	if differing > 0 {
		return fmt.Errorf("%d of %d runs differ", differing, runs)
	}
	_, err = fmt.Fprintf(w, "All %d runs give the same bytes.\n", runs)
	return err
}
