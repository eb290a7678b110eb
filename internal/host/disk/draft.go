package disk

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/abrtui/abrtui/internal/host"
)

const (
	bufferBytes = 64 << 10
	// randomLetters make a temporary file's name unique.
	randomLetters = 10
)

// namedFile is an open file whose errors give the name that the user knows it by.
type namedFile struct {
	name string
	file *os.File
}

func (f namedFile) Write(data []byte) (int, error) {
	n, err := f.file.Write(data)
	return n, f.explain(err)
}

func (f namedFile) explain(err error) error {
	return explain("write", f.name, err)
}

// fileDraft is a temporary file that becomes its target on Commit.
type fileDraft struct {
	// The buffer keeps its first error, and returns it from every later Write and Flush.
	*bufio.Writer
	temporary namedFile
	target    string
}

// newFileDraft makes the temporary file in the target's folder, since a rename is atomic only within a file system.
func newFileDraft(name, target string, mode fs.FileMode) (*fileDraft, error) {
	path := filepath.Join(filepath.Dir(target), ".abrtui-"+rand.Text()[:randomLetters]+".tmp")
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, explain("write", name, err)
	}
	temporary := namedFile{name: name, file: file}
	return &fileDraft{Writer: bufio.NewWriterSize(temporary, bufferBytes), temporary: temporary, target: target}, nil
}

// finish gets all of the data onto the disk, so that a crash after the rename cannot leave an empty file.
func (d *fileDraft) finish() error {
	if err := d.Flush(); err != nil {
		return err
	}
	if err := d.temporary.file.Sync(); err != nil {
		return d.temporary.explain(err)
	}
	return d.temporary.explain(d.temporary.file.Close())
}

func (d *fileDraft) Commit() error {
	if err := d.finish(); err != nil {
		return err
	}
	return d.rename()
}

func (d *fileDraft) rename() error {
	return d.temporary.explain(os.Rename(d.temporary.file.Name(), d.target))
}

// commitNew is Commit, but fails with fs.ErrExist if the target is there.
func (d *fileDraft) commitNew(mode fs.FileMode) error {
	if err := d.finish(); err != nil {
		return err
	}
	// A link, unlike a rename, fails if the name is taken.
	err := os.Link(d.temporary.file.Name(), d.target)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return d.temporary.explain(err)
	}

	// Some file systems have no links. There, claim the name first.
	claim, err := os.OpenFile(d.target, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return d.temporary.explain(err)
	}
	if err := claim.Close(); err != nil {
		return d.temporary.explain(err)
	}
	return d.rename()
}

func (d *fileDraft) Discard() {
	_ = d.temporary.file.Close()
	_ = os.Remove(d.temporary.file.Name())
}

// deviceDraft writes straight to a device or pipe.
type deviceDraft struct {
	*bufio.Writer
	device namedFile
}

func newDeviceDraft(name string) (host.Draft, error) {
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return nil, explain("write", name, err)
	}
	device := namedFile{name: name, file: file}
	return &deviceDraft{Writer: bufio.NewWriter(device), device: device}, nil
}

func (d *deviceDraft) Commit() error {
	if err := d.Flush(); err != nil {
		return err
	}
	return d.device.explain(d.device.file.Close())
}

func (d *deviceDraft) Discard() {
	_ = d.device.file.Close()
}
