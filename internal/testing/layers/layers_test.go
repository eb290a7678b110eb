// Package layers checks that a folder's place says what it may import.
package layers

import (
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const (
	modulePrefix = "github.com/abrtui/abrtui/"
	top          = "../../.."
)

// layers lists the folders from the top down. A package may import those in its own folder, and in lower layers.
// The rules hold for a package's own code. Tests, and their helper packages, may import any.
var layers = [][]string{
	{".", "internal/testing"},
	{"tools", "cli"},
	{"internal/app"},
	{"tui"},
	{"internal/study"},
	{"internal/output"},
	{"internal/host"},
	{"internal/run"},
	{"presets", "theme"},
	{"internal/expect", "internal/script", "internal/networks"},
	{"internal/input"},
	{"algorithms", "examples"},
	{"netmodel"},
}

// place is where a package is among the layers.
type place struct {
	folder string
	depth  int // The top layer has depth 0.
}

func placeOf(pkg string) (place, bool) {
	for depth, folders := range layers {
		for _, folder := range folders {
			if isWithin(pkg, folder) {
				return place{folder: folder, depth: depth}, true
			}
		}
	}
	return place{}, false
}

func isWithin(pkg, folder string) bool {
	return pkg == folder || strings.HasPrefix(pkg, folder+"/")
}

// sourceFiles lists the module's Go files, for every operating system, but not its tests.
func sourceFiles(t *testing.T) []string {
	var names []string
	err := fs.WalkDir(os.DirFS(top), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := name != "." && strings.HasPrefix(entry.Name(), ".")
		if entry.IsDir() && (hidden || entry.Name() == "testdata") {
			return fs.SkipDir
		}
		if path.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go") {
			names = append(names, name)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return names
}

// readImports returns what each of the module's packages imports. The packages are named by their folders.
func readImports(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	for _, name := range sourceFiles(t) {
		pkg := path.Dir(name)
		imports[pkg] = append(imports[pkg], importsOfFile(t, name)...)
	}
	for pkg, paths := range imports {
		slices.Sort(paths)
		imports[pkg] = slices.Compact(paths)
	}
	return imports
}

func importsOfFile(t *testing.T, name string) []string {
	file, err := parser.ParseFile(token.NewFileSet(), path.Join(top, name), nil, parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	var paths []string
	for _, spec := range file.Imports {
		imported, err := strconv.Unquote(spec.Path.Value)
		if err != nil {
			t.Fatal(err)
		}
		paths = append(paths, imported)
	}
	return paths
}

// ownPackages keeps the import paths that are in this module, and names them by their folders.
func ownPackages(paths []string) []string {
	var packages []string
	for _, imported := range paths {
		if pkg, ours := strings.CutPrefix(imported, modulePrefix); ours {
			packages = append(packages, pkg)
		}
	}
	return packages
}

// isTestHelper tells from a package's imports whether it is only for tests.
func isTestHelper(paths []string) bool {
	return slices.Contains(paths, "testing")
}

func TestImportsRunDownward(t *testing.T) {
	imports := readImports(t)
	for _, pkg := range slices.Sorted(maps.Keys(imports)) {
		from, ok := placeOf(pkg)
		if !ok {
			t.Errorf("%s is in no layer; move it into one, or add its folder to the list", pkg)
			continue
		}
		if isTestHelper(imports[pkg]) {
			continue
		}
		for _, imported := range ownPackages(imports[pkg]) {
			if isTestHelper(imports[imported]) {
				t.Errorf("%s imports %s, which is only for tests", pkg, imported)
			}
			to, ok := placeOf(imported)
			if ok && to.folder != from.folder && to.depth <= from.depth {
				t.Errorf("%s imports %s, but %s is not below %s", pkg, imported, to.folder, from.folder)
			}
		}
	}
}

func TestEveryListedFolderHasAPackage(t *testing.T) {
	packages := slices.Collect(maps.Keys(readImports(t)))
	for _, folder := range slices.Concat(layers...) {
		if !slices.ContainsFunc(packages, func(pkg string) bool { return isWithin(pkg, folder) }) {
			t.Errorf("%s has no package; remove it from the list", folder)
		}
	}
}

// A package that took the built-in algorithms for itself would miss those that another module adds.
func TestTheCatalogueIsPassedDown(t *testing.T) {
	mayCall := []string{"cli", "presets", "tools", "internal/testing"}
	for _, name := range sourceFiles(t) {
		if slices.ContainsFunc(mayCall, func(folder string) bool { return isWithin(name, folder) }) {
			continue
		}
		source, err := os.ReadFile(path.Join(top, name))
		if err != nil {
			t.Fatal(err)
		}
		if usesBuiltIns.Match(source) {
			t.Errorf("%s calls algorithms.All; take the algorithms from the scenario instead", name)
		}
	}
}

// usesBuiltIns skips comments, which may show the call in an example.
var usesBuiltIns = regexp.MustCompile(`(?m)^[^/\n]*\balgorithms\.All\b`)

// An SSH client runs these packages. With no way to files, programs or sockets but its host.Host, it can have none.
func TestNothingThatAClientRunsCanReachOutside(t *testing.T) {
	forbidden := []string{
		"os", "os/exec", "os/signal", "net", "net/http", "io/ioutil", "plugin", "golang.org/x/sys/unix",
	}
	imports := readImports(t)
	reached := []string{"internal/app/commands"}
	for i := 0; i < len(reached); i++ {
		pkg := reached[i]
		paths, ok := imports[pkg]
		if !ok {
			t.Fatalf("there is no package %s", pkg)
		}
		for _, imported := range paths {
			if slices.Contains(forbidden, imported) {
				t.Errorf("%s imports %s", pkg, imported)
			}
		}
		for _, imported := range ownPackages(paths) {
			if !slices.Contains(reached, imported) {
				reached = append(reached, imported)
			}
		}
	}
}
