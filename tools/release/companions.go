package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra/doc"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/app/process"
)

// companions returns the files that go beside the binary on every system.
func companions(version string) (files []file, err error) {
	add := func(name string, write func(io.Writer) error) {
		var buffer bytes.Buffer
		err = errors.Join(err, write(&buffer))
		files = append(files, file{name, buffer.Bytes(), 0o644})
	}
	for _, name := range []string{"README.md", "LICENSE"} {
		data, unread := os.ReadFile(name)
		files, err = append(files, file{name, data, 0o644}), errors.Join(err, unread)
	}
	root := process.Root(commands.Program{Name: commands.OwnName, BuiltIn: algorithms.All()})
	add("completions/abrtui.bash", func(w io.Writer) error { return root.GenBashCompletionV2(w, true) })
	add("completions/_abrtui", root.GenZshCompletion)
	add("completions/abrtui.fish", func(w io.Writer) error { return root.GenFishCompletion(w, true) })
	add("completions/abrtui.ps1", root.GenPowerShellCompletionWithDesc)
	for _, cmd := range append(root.Commands(), root) {
		header := &doc.GenManHeader{Section: "1", Source: "abrtui " + version, Manual: "abrtui manual"}
		add("man/"+strings.ReplaceAll(cmd.CommandPath(), " ", "-")+".1", func(w io.Writer) error { return doc.GenMan(cmd, header, w) })
	}
	return files, err
}
