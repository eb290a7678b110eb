package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io/fs"
	"time"
)

const (
	plainMode   fs.FileMode = 0o644
	programMode fs.FileMode = 0o755
)

// file is a file held in memory.
type file struct {
	name string
	data []byte
	mode fs.FileMode
}

// tarOf packs files into top.tar.gz, in a folder called top.
func tarOf(top string, files []file) (file, error) {
	var buffer bytes.Buffer
	compressor := gzip.NewWriter(&buffer)
	archive := tar.NewWriter(compressor)
	now := time.Now()
	for _, f := range files {
		header := &tar.Header{Name: top + "/" + f.name, Size: int64(len(f.data)), Mode: int64(f.mode), ModTime: now}
		if err := archive.WriteHeader(header); err != nil {
			return file{}, err
		}
		if _, err := archive.Write(f.data); err != nil {
			return file{}, err
		}
	}
	if err := archive.Close(); err != nil {
		return file{}, err
	}
	if err := compressor.Close(); err != nil {
		return file{}, err
	}
	return file{name: top + ".tar.gz", data: buffer.Bytes(), mode: plainMode}, nil
}

// zipOf packs files into top.zip, in a folder called top.
func zipOf(top string, files []file) (file, error) {
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	now := time.Now()
	for _, f := range files {
		header := &zip.FileHeader{Name: top + "/" + f.name, Method: zip.Deflate, Modified: now}
		header.SetMode(f.mode)
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return file{}, err
		}
		if _, err := entry.Write(f.data); err != nil {
			return file{}, err
		}
	}
	if err := archive.Close(); err != nil {
		return file{}, err
	}
	return file{name: top + ".zip", data: buffer.Bytes(), mode: plainMode}, nil
}
