// Package disk is the user's own file system, written to atomically.
package disk

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/abrtui/abrtui/internal/host"
)

// Files implements host.Files. It will not write over a file that it has read as input.
type Files struct {
	lock sync.Mutex
	read []fs.FileInfo
}

// failure names the user's file and the cause, not the temporary file and the system call.
func failure(verb, name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot %s %s: %w", verb, name, cmp.Or(errors.Unwrap(err), err))
}

// Open opens a file to read.
func (f *Files) Open(name string) (io.ReadCloser, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, failure("read", name, err)
	}
	info, err := file.Stat()
	if err == nil && info.IsDir() {
		err = errors.New("it is a folder")
	}
	if err != nil {
		_ = file.Close()
		return nil, failure("read", name, err)
	}
	if filepath.Ext(name) != ".json" { // a sweep's own results, which may be many
		f.lock.Lock()
		defer f.lock.Unlock()
		f.read = append(f.read, info)
	}
	return file, nil
}

func (f *Files) wasRead(info fs.FileInfo) bool {
	f.lock.Lock()
	defer f.lock.Unlock()
	return slices.ContainsFunc(f.read, func(read fs.FileInfo) bool { return os.SameFile(read, info) })
}

// Create starts a draft beside the file. A device or pipe cannot be replaced, so it is written directly.
func (f *Files) Create(name string) (host.Draft, error) {
	info, err := os.Stat(name)
	switch {
	case err != nil:
		return newDraft(name, name, 0o666)
	case info.IsDir():
		return nil, failure("write", name, errors.New("it is a folder"))
	case !info.Mode().IsRegular():
		file, err := os.OpenFile(name, os.O_WRONLY, 0)
		return &draft{name: name, file: file, buffer: bufio.NewWriter(file)}, failure("write", name, err)
	case f.wasRead(info):
		return nil, failure("write", name, errors.New("it is an input of this run; choose another name"))
	}
	target, err := filepath.EvalSymlinks(name)
	if err != nil {
		return nil, failure("write", name, err)
	}
	return newDraft(name, target, info.Mode().Perm())
}

// CreateNew writes a file that must not exist.
func (*Files) CreateNew(name string, data []byte) error { return WriteNew(name, data, 0o666) }

// WriteNew writes a file that must not exist, whole, with the given permissions.
func WriteNew(name string, data []byte, mode fs.FileMode) error {
	d, err := newDraft(name, name, mode)
	if err != nil {
		return err
	}
	defer d.Discard()
	if _, err := d.Write(data); err != nil {
		return err
	}
	if err := d.close(); err != nil {
		return err
	}
	// A link, unlike a rename, fails if the name is taken.
	if err = os.Link(d.file.Name(), name); err == nil || errors.Is(err, fs.ErrExist) {
		return failure("write", name, err)
	}
	// Some file systems have no links. There, claim the name first.
	claim, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		err = cmp.Or(claim.Close(), os.Rename(d.file.Name(), name))
	}
	return failure("write", name, err)
}

// MakeFolder makes a folder and its parents.
func (*Files) MakeFolder(name string) error { return failure("make", name, os.MkdirAll(name, 0o777)) }

// List returns the names in a folder.
func (*Files) List(folder string) (names []string, err error) {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names, failure("read", folder, err)
}

type draft struct {
	name, target string // the target is empty when writing directly
	file         *os.File
	buffer       *bufio.Writer
}

func newDraft(name, target string, mode fs.FileMode) (*draft, error) {
	temporary := filepath.Join(filepath.Dir(target), ".abrtui-"+rand.Text()[:10]+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return &draft{name, target, file, bufio.NewWriterSize(file, 64<<10)}, failure("write", name, err)
}

func (d *draft) Write(data []byte) (int, error) {
	n, err := d.buffer.Write(data)
	return n, failure("write", d.name, err)
}

func (d *draft) close() error {
	err := d.buffer.Flush()
	if err == nil && d.target != "" {
		err = d.file.Sync()
	}
	return failure("write", d.name, cmp.Or(err, d.file.Close()))
}

func (d *draft) Commit() error {
	if err := d.close(); err != nil || d.target == "" {
		return err
	}
	return failure("write", d.name, os.Rename(d.file.Name(), d.target))
}

func (d *draft) Discard() {
	_ = d.file.Close()
	if d.target != "" {
		_ = os.Remove(d.file.Name())
	}
}
