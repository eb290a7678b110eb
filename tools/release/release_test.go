package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"strings"
	"testing"
)

func TestAnArchiveHoldsTheManualAndCompletions(t *testing.T) {
	t.Chdir("../..")
	files, err := companions("1.2.3")
	if err != nil {
		t.Fatal(err)
	}
	data, err := zipOf("top", files)
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	for name, word := range map[string]string{
		"LICENSE": "MIT", "man/abrtui.1": "abrtui 1.2.3", "man/abrtui-serve.1": "authorized-keys", "completions/_abrtui": "#compdef abrtui",
	} {
		if text, err := fs.ReadFile(archive, "top/"+name); !strings.Contains(string(text), word) {
			t.Errorf("%s lacks %q: %v", name, word, err)
		}
	}
}
