// Package disk is the user's own file system, written to atomically.
package disk

import (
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

// New files and folders get these modes, less the user's umask.
const (
	fileMode   = 0o666
	folderMode = 0o777
)

var (
	errIsFolder = errors.New("it is a folder")
	errIsInput  = errors.New("it is an input of this run; choose another name")
)

// Files implements host.Files. It will not write over a file that it has read as input.
type Files struct {
	lock   sync.Mutex
	inputs []fs.FileInfo
}

// explain names the user's file and the cause, not the temporary file and the system call. It keeps nil as nil.
func explain(verb, name string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot %s %s: %w", verb, name, err)
}

// Open opens a file to read.
func (f *Files) Open(name string) (io.ReadCloser, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, explain("read", name, err)
	}
	info, err := file.Stat()
	if err == nil && info.IsDir() {
		err = errIsFolder
	}
	if err != nil {
		_ = file.Close()
		return nil, explain("read", name, err)
	}
	// The only JSON files that are read are a sweep's own results, which may be very many.
	if filepath.Ext(name) != ".json" {
		f.addInput(info)
	}
	return file, nil
}

func (f *Files) addInput(info fs.FileInfo) {
	f.lock.Lock()
	defer f.lock.Unlock()
	f.inputs = append(f.inputs, info)
}

func (f *Files) isInput(info fs.FileInfo) bool {
	f.lock.Lock()
	defer f.lock.Unlock()
	return slices.ContainsFunc(f.inputs, func(input fs.FileInfo) bool { return os.SameFile(input, info) })
}

// Create starts a draft beside the file. A device or pipe cannot be replaced, so it is written directly.
func (f *Files) Create(name string) (host.Draft, error) {
	info, err := os.Stat(name)
	switch {
	case err != nil:
		// The file is new. Any other trouble with its path shows when the draft is made.
		return replacement(name, name, fileMode)
	case info.IsDir():
		return nil, explain("write", name, errIsFolder)
	case !info.Mode().IsRegular():
		return newDeviceDraft(name)
	case f.isInput(info):
		return nil, explain("write", name, errIsInput)
	}
	// A symbolic link stays, and the file that it points to is replaced.
	target, err := filepath.EvalSymlinks(name)
	if err != nil {
		return nil, explain("write", name, err)
	}
	return replacement(name, target, info.Mode().Perm())
}

// replacement keeps a failure from returning a nil pointer inside a host.Draft that is not nil.
func replacement(name, target string, mode fs.FileMode) (host.Draft, error) {
	draft, err := newFileDraft(name, target, mode)
	if err != nil {
		return nil, err
	}
	return draft, nil
}

// CreateNew writes a file that must not exist.
func (*Files) CreateNew(name string, data []byte) error {
	return WriteNew(name, data, fileMode)
}

// WriteNew writes a file that must not exist, whole, with the given permissions.
func WriteNew(name string, data []byte, mode fs.FileMode) error {
	draft, err := newFileDraft(name, name, mode)
	if err != nil {
		return err
	}
	defer draft.Discard()
	if _, err := draft.Write(data); err != nil {
		return err
	}
	return draft.commitNew(mode)
}

// MakeFolder makes a folder and its parents.
func (*Files) MakeFolder(name string) error {
	return explain("make", name, os.MkdirAll(name, folderMode))
}

// List returns the names in a folder.
func (*Files) List(folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names, explain("read", folder, err)
}
