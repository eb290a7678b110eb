// Release builds an archive for each system, with a static binary, shell completions, man pages and licences.
//
//	go run ./tools/release [-version V] [-o DIR] [OS/ARCH ...]
//
// Run it at the top of the repository.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/host/disk"
)

// versionVariable is what the linker sets, for --version to print.
const versionVariable = "github.com/abrtui/abrtui/internal/app/commands.version"

var allSystems = []string{
	"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64",
}

// plainVersion matches a version that is safe in a file's name and in the linker's flags.
var plainVersion = regexp.MustCompile(`^[\w.+-]+$`)

func main() {
	log.SetFlags(0)
	version := flag.String("version", "", "what --version prints (default from git describe)")
	folder := flag.String("o", "dist", "the folder for the archives")
	flag.Parse()

	systems := allSystems
	if flag.NArg() > 0 {
		systems = flag.Args()
	}
	if err := release(*version, *folder, systems); err != nil {
		log.Fatal("release: ", err)
	}
}

func release(givenVersion, folder string, systems []string) error {
	version, err := chooseVersion(givenVersion)
	if err != nil {
		return err
	}
	common, err := companions(version)
	if err != nil {
		return err
	}
	files := &disk.Files{}
	if err := files.MakeFolder(folder); err != nil {
		return err
	}

	var sums strings.Builder
	for _, system := range systems {
		archive, err := archiveFor(system, version, common)
		if err != nil {
			return fmt.Errorf("%s: %w", system, err)
		}
		path := filepath.Join(folder, archive.name)
		if err := host.Write(files, path, string(archive.data)); err != nil {
			return fmt.Errorf("%s: %w", system, err)
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive.data), archive.name)
		fmt.Println(path)
	}
	return host.Write(files, filepath.Join(folder, "SHA256SUMS"), sums.String())
}

// chooseVersion checks the given version, or asks git for one.
func chooseVersion(version string) (string, error) {
	if version == "" {
		described, err := exec.Command("git", "describe", "--tags", "--always", "--dirty").Output()
		if err != nil {
			return "", fmt.Errorf("give -version, since git describe fails: %w", err)
		}
		version = strings.TrimSpace(string(described))
	}
	if !plainVersion.MatchString(version) {
		return "", fmt.Errorf("the version %q may hold only letters, digits and . + - _", version)
	}
	return version, nil
}

// archiveFor builds the program for OS/ARCH, and packs it with the common files in that system's usual format.
func archiveFor(system, version string, common []file) (file, error) {
	goos, goarch, _ := strings.Cut(system, "/")
	binary, err := compile(goos, goarch, version)
	if err != nil {
		return file{}, err
	}
	program := file{name: "abrtui", data: binary, mode: programMode}
	top := strings.Join([]string{"abrtui", version, goos, goarch}, "_")
	if goos == "windows" {
		program.name += ".exe"
		return zipOf(top, append([]file{program}, common...))
	}
	return tarOf(top, append([]file{program}, common...))
}

func compile(goos, goarch, version string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "abrtui-release")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()

	binary := filepath.Join(folder, "abrtui")
	linkerFlags := "-s -w -X " + versionVariable + "=" + version
	cmd := exec.Command("go", "build", "-trimpath", "-o", binary, "-ldflags", linkerFlags, ".")
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
	cmd.Stderr = os.Stderr
	if err := cmd.Run(); err != nil {
		return nil, err
	}
	return os.ReadFile(binary)
}
