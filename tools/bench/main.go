//go:build unix

// Bench measures abrtui, beside ns-2 and ns-3 where they are installed, and prints a Markdown table.
//
//	go run ./tools/bench [-runs N] [peers cores realtime crowd large memory placement]
//
// It times whole processes. The two sides of each ratio take turns, so that both meet the same machine.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/abrtui/abrtui/internal/output/table"
)

type bench struct {
	folder, binary string
	runs           int
	table          *table.Table
}

type part struct {
	name    string
	measure func(*bench) error
}

var parts = []part{
	{"peers", (*bench).peers},
	{"cores", (*bench).cores},
	{"realtime", (*bench).realTime},
	{"crowd", (*bench).crowd},
	{"large", (*bench).large},
	{"memory", (*bench).memory},
	{"placement", (*bench).placement},
}

func main() {
	log.SetFlags(0)
	runs := flag.Int("runs", 5, "repeats of each measurement")
	flag.Parse()
	if err := measure(max(1, *runs), flag.Args()); err != nil {
		log.Fatal("bench: ", err)
	}
}

func measure(runs int, names []string) error {
	for _, name := range names {
		if !slices.ContainsFunc(parts, func(p part) bool { return p.name == name }) {
			return fmt.Errorf("there is no part called %q", name)
		}
	}
	folder, err := os.MkdirTemp("", "abrtui-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	b := &bench{folder, filepath.Join(folder, "abrtui"), runs, table.New("Work", ">Median", ">Range", "Detail")}
	if _, err := execute(job{args: []string{"go", "build", "-o", b.binary, "github.com/abrtui/abrtui"}, env: []string{"CGO_ENABLED=0"}}); err != nil {
		return err
	}
	for _, p := range parts {
		if len(names) == 0 || slices.Contains(names, p.name) {
			log.Print("measuring ", p.name)
			if err := p.measure(b); err != nil {
				return err
			}
		}
	}
	fmt.Printf("%s\n%d runs each, %d cores, %s %s/%s. The peers run no feedback loop, so they do less work than abrtui.\n",
		b.table.Markdown(), runs, runtime.NumCPU(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return nil
}
