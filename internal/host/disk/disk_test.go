package disk_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/host/disk"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
)

func TestAFileChangesOnlyOnCommit(t *testing.T) {
	files, name := &disk.Files{}, filepath.Join(t.TempDir(), "out.csv")
	holds := func(want string) {
		t.Helper()
		if got, err := os.ReadFile(name); string(got) != want {
			t.Fatalf("the file holds %q (%v); want %q", got, err, want)
		}
	}
	if err := disk.WriteNew(name, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	draft, err := files.Create(name)
	if err != nil {
		t.Fatal(err)
	}
	_, _ = io.WriteString(draft, "half")
	holds("old")
	draft.Discard()
	if err := files.CreateNew(name, []byte("other")); !errors.Is(err, fs.ErrExist) {
		t.Errorf("CreateNew gave %v", err)
	}
	holds("old")
	if err := host.Write(files, name, "new"); err != nil {
		t.Fatal(err)
	}
	holds("new")
	if info, _ := os.Stat(name); info.Mode().Perm() != 0o600 {
		t.Errorf("the mode became %v", info.Mode())
	}
	if left, _ := os.ReadDir(filepath.Dir(name)); len(left) != 1 {
		t.Errorf("drafts were left behind: %v", left)
	}

	input, err := files.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	_ = input.Close()
	Fails(t, host.Write(files, name, "oops"), "out.csv", "input")
	holds("new")
}
