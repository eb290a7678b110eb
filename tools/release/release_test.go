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
	packed, err := zipOf("top", files)
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.data), int64(len(packed.data)))
	if err != nil {
		t.Fatal(err)
	}
	wanted := map[string]string{
		"LICENSE":             "MIT",
		"man/abrtui.1":        "abrtui 1.2.3",
		"man/abrtui-serve.1":  "authorized-keys",
		"completions/_abrtui": "#compdef abrtui",

		"licences/DejaVu.txt":     "Bitstream",
		"licences/Liberation.txt": "SIL OPEN FONT LICENSE",
	}
	for name, words := range wanted {
		text, err := fs.ReadFile(archive, "top/"+name)
		if !strings.Contains(string(text), words) {
			t.Errorf("%s lacks %q: %v", name, words, err)
		}
	}
}
