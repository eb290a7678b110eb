// Release builds an archive for each system, with a static binary, shell completions and man pages.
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

var systems = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

func main() {
	log.SetFlags(0)
	version := flag.String("version", "", "what --version prints (default from git describe)")
	folder := flag.String("o", "dist", "the folder for the archives")
	flag.Parse()
	if flag.NArg() > 0 {
		systems = flag.Args()
	}
	if err := release(*version, *folder, systems); err != nil {
		log.Fatal("release: ", err)
	}
}

func release(version, folder string, systems []string) error {
	if version == "" {
		described, err := exec.Command("git", "describe", "--tags", "--always", "--dirty").Output()
		if err != nil {
			return fmt.Errorf("give -version, since git describe fails: %w", err)
		}
		version = strings.TrimSpace(string(described))
	}
	if !regexp.MustCompile(`^[\w.+-]+$`).MatchString(version) {
		return fmt.Errorf("the version %q may hold only letters, digits and . + - _", version)
	}
	common, err := companions(version)
	if err != nil {
		return err
	}
	files, sums := &disk.Files{}, ""
	if err := files.MakeFolder(folder); err != nil {
		return err
	}
	for _, system := range systems {
		name, data, err := archiveFor(system, version, common)
		if err == nil {
			err = host.Write(files, filepath.Join(folder, name), string(data))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", system, err)
		}
		sums += fmt.Sprintf("%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(folder, name))
	}
	return host.Write(files, filepath.Join(folder, "SHA256SUMS"), sums)
}

func archiveFor(system, version string, common []file) (name string, data []byte, err error) {
	goos, goarch, _ := strings.Cut(system, "/")
	program, err := compile(goos, goarch, version)
	if err != nil {
		return "", nil, err
	}
	top := strings.Join([]string{"abrtui", version, goos, goarch}, "_")
	if goos == "windows" {
		data, err = zipOf(top, append([]file{{"abrtui.exe", program, 0o755}}, common...))
		return top + ".zip", data, err
	}
	data, err = tarOf(top, append([]file{{"abrtui", program, 0o755}}, common...))
	return top + ".tar.gz", data, err
}

func compile(goos, goarch, version string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "abrtui-release")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	name := filepath.Join(folder, "abrtui")
	cmd := exec.Command("go", "build", "-trimpath", "-o", name, "-ldflags", "-s -w -X github.com/abrtui/abrtui/internal/app/commands.version="+version, ".")
	cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch), os.Stderr
	if err := cmd.Run(); err != nil {
		return nil, err
	}
	return os.ReadFile(name)
}
