package main

import (
	"bytes"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/app/completion"
	"github.com/abrtui/abrtui/internal/app/process"
)

// generator writes one file of an archive.
type generator struct {
	name  string
	write func(io.Writer) error
}

// companions returns the files that go beside the binary on every system.
func companions(version string) ([]file, error) {
	files, err := fontLicences()
	if err != nil {
		return nil, err
	}
	for _, name := range []string{"README.md", "LICENSE"} {
		data, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		files = append(files, file{name: name, data: data, mode: plainMode})
	}

	root := process.Root(commands.Program{Name: commands.OwnName, BuiltIn: algorithms.All()})
	for _, g := range append(completions(root), manPages(root, version)...) {
		var buffer bytes.Buffer
		if err := g.write(&buffer); err != nil {
			return nil, err
		}
		files = append(files, file{name: g.name, data: buffer.Bytes(), mode: plainMode})
	}
	return files, nil
}

func completions(root *cobra.Command) []generator {
	const withDescriptions = true
	return []generator{
		{"completions/abrtui.bash", func(w io.Writer) error {
			_, err := io.WriteString(w, completion.Bash(root.Name(), withDescriptions))
			return err
		}},
		{"completions/_abrtui", root.GenZshCompletion},
		{"completions/abrtui.fish", func(w io.Writer) error { return root.GenFishCompletion(w, withDescriptions) }},
		{"completions/abrtui.ps1", root.GenPowerShellCompletionWithDesc},
	}
}

func manPages(root *cobra.Command, version string) []generator {
	var pages []generator
	for _, cmd := range append(root.Commands(), root) {
		// Each page needs a header of its own, since Cobra fills in its title.
		header := &doc.GenManHeader{Section: "1", Source: "abrtui " + version, Manual: "abrtui manual"}
		pages = append(pages, generator{
			name:  "man/" + strings.ReplaceAll(cmd.CommandPath(), " ", "-") + ".1",
			write: func(w io.Writer) error { return doc.GenMan(cmd, header, w) },
		})
	}
	return pages
}
