//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A block fenced as sh is run; one fenced as bash needs the repository or another machine.
// A block whose first line is a comment with a file's name is saved under that name.
var (
	fenced   = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```")
	fileName = regexp.MustCompile(`^# (\S+\.\w+)\n`)
)

func TestTheManualsCommandsWork(t *testing.T) {
	t.Parallel()
	top, _ := filepath.Glob("../../../docs/*.md")
	nested, _ := filepath.Glob("../../../docs/*/*.md")
	for _, page := range slices.Concat(top, nested, []string{"../../../README.md"}) {
		data, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		if text := string(data); strings.Contains(text, "```sh") {
			t.Run(filepath.Base(page), func(t *testing.T) {
				t.Parallel()
				runPage(t, text)
			})
		}
	}
}

func runPage(t *testing.T, text string) {
	folder, port := t.TempDir(), ""
	if strings.Contains(text, "\nssh ") {
		folder = sshdFolder(t)
	}
	for _, block := range fenced.FindAllStringSubmatch(text, -1) {
		language, body := block[1], block[2]
		switch name := fileName.FindStringSubmatch(body); {
		case name != nil:
			if err := os.WriteFile(filepath.Join(folder, name[1]), []byte(body), 0o600); err != nil {
				t.Fatal(err)
			}
		case language != "sh":
		case strings.HasPrefix(body, "abrtui serve"):
			port, _ = serve(t, folder, strings.TrimSpace(body)) // which moves it to loopback
		default:
			for _, tool := range regexp.MustCompile(`(?m)^(asciinema|parallel|tshark) `).FindAllStringSubmatch(body, -1) {
				need(t, tool[1])
			}
			if strings.HasPrefix(body, "asciinema") || strings.Contains(body, "--record") {
				open(t, folder, strings.NewReplacer("--exit", "--exit --speed 10", "play ", "play --speed 100 ").Replace(body)).exits(0)
			} else {
				must(t, folder, strings.ReplaceAll(body, "23234", port))
			}
		}
	}
}
