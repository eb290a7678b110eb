// Package textfile is the one place that reads users' text, however their editor saved it.
package textfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxSize is the size of the largest file.
const MaxSize = 8 << 20

func readUpTo(r io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if len(data) > limit {
		return nil, fmt.Errorf("the file is past the limit of %s", size(limit))
	}
	return data, err
}

// ReadBytes reads at most limit bytes. It gives up when ctx is done, since a pipe may never end.
func ReadBytes(ctx context.Context, r io.Reader, limit int) ([]byte, error) {
	var (
		data []byte
		err  error
	)
	done := make(chan struct{})
	go func() {
		defer close(done)
		data, err = readUpTo(r, limit)
	}()
	select {
	case <-done:
		return data, err
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// Read returns a file as UTF-8 with plain line ends.
func Read(r io.Reader) (string, error) {
	data, err := readUpTo(r, MaxSize)
	if err != nil {
		return "", err
	}
	guess := detect(data)
	if guess == charmap.Windows1252 {
		if at := foreignAt(data); at >= 0 {
			return "", fmt.Errorf("line %d is neither UTF-8 nor Windows-1252; save the file as UTF-8", 1+bytes.Count(data[:at], []byte("\n")))
		}
	}
	if data, err = guess.NewDecoder().Bytes(data); err != nil {
		return "", err
	}
	// Ctrl+Z ends files from DOS; marks of byte order turn up inside files that were joined.
	text := strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\uFEFF", "").Replace(string(data))
	if text = strings.TrimRight(text, "\x1a\x00"); strings.ContainsRune(text, 0) {
		return "", errors.New("this is not a text file: it holds zero bytes")
	}
	return text, nil
}

// foreignAt finds what Western text does not hold, but Shift JIS, GBK or Cyrillic soon does:
// a byte that Windows-1252 hardly uses, or four beyond ASCII in a row.
func foreignAt(data []byte) int {
	run := 0
	for at, b := range data {
		if run++; b < utf8.RuneSelf {
			run = 0
		}
		if run == 4 || strings.IndexByte("\x81\x83\x88\x8d\x8f\x90\x9d", b) >= 0 {
			return at
		}
	}
	return -1
}

func size(n int) string {
	if n >= 1<<20 {
		return fmt.Sprintf("%d MiB", n>>20)
	}
	return fmt.Sprintf("%d KiB", n>>10)
}

func detect(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	// Without a mark, UTF-16 shows by the zero half of its first character, which is ASCII in any file of ours.
	wide := len(data) >= 4 && len(data)%2 == 0
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), wide && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), wide && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data), starts("\xef\xbb\xbf"):
		return unicode.UTF8
	}
	return charmap.Windows1252
}
