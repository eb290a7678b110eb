package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// embeddedFonts are in the binary, and their licences must go with every copy of it.
var embeddedFonts = []struct{ name, module, licence string }{
	{"DejaVu", "codeberg.org/go-fonts/dejavu", "LICENSE-DejaVu"},
	{"Liberation", "codeberg.org/go-fonts/liberation", "LICENSE-SIL"},
}

// fontLicences reads each font's licence from the version of its module that the build uses.
func fontLicences() ([]file, error) {
	var files []file
	for _, font := range embeddedFonts {
		data, err := readFromModule(font.module, font.licence)
		if err != nil {
			return nil, fmt.Errorf("the licence of %s: %w", font.name, err)
		}
		files = append(files, file{name: "licences/" + font.name + ".txt", data: data, mode: plainMode})
	}
	return files, nil
}

// readFromModule needs a module that has been downloaded, as all are that this program was built with.
func readFromModule(module, name string) ([]byte, error) {
	folder, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", module).Output()
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), name))
}
