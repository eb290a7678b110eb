package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The byte-order marks.
const (
	markUTF8              = "\xef\xbb\xbf"
	markUTF16LittleEndian = "\xff\xfe"
	markUTF16BigEndian    = "\xfe\xff"
	markUTF32LittleEndian = "\xff\xfe\x00\x00"
	markUTF32BigEndian    = "\x00\x00\xfe\xff"
)

// Western text does not hold these, but text in Shift JIS, GBK or a Cyrillic code page soon does.
const (
	// rareInWindows1252 are the bytes that it hardly uses, or not at all.
	rareInWindows1252 = "\x81\x83\x88\x8d\x8f\x90\x9d"
	// foreignRun is a number of bytes beyond ASCII in a row.
	foreignRun = 4
)

func toUTF8(data []byte) (string, error) {
	guess := detectEncoding(data)
	if guess == unicode.UTF8 && utf8.Valid(data) {
		return string(data), nil // This saves a copy of a large file.
	}
	if guess == charmap.Windows1252 {
		if text, mended := mendUTF8(data); mended {
			return text, nil
		}
		if at, found := findForeignByte(data); found {
			line := 1 + bytes.Count(data[:at], []byte("\n"))
			return "", fmt.Errorf("line %d is neither UTF-8 nor Windows-1252; save the file as UTF-8", line)
		}
	}
	decoded, err := guess.NewDecoder().Bytes(data)
	return string(decoded), err
}

func detectEncoding(data []byte) encoding.Encoding {
	startsWith := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// Without a mark, UTF-16 shows by the zero half of its first character, which is ASCII in any file of ours.
	mayBeUTF16 := len(data) >= 4 && len(data)%2 == 0
	switch {
	case startsWith(markUTF32LittleEndian):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case startsWith(markUTF32BigEndian):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case startsWith(markUTF16LittleEndian), mayBeUTF16 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case startsWith(markUTF16BigEndian), mayBeUTF16 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case startsWith(markUTF8), utf8.Valid(data):
		return unicode.UTF8
	}
	return charmap.Windows1252
}

// mendUTF8 reads UTF-8 into which an editor has put a few bytes of Windows-1252. Taking all
// of such a file for Windows-1252 would garble its other accents without a word.
func mendUTF8(data []byte) (text string, mended bool) {
	// A file that is all in some code page has a few valid sequences by chance, but far more stray bytes.
	const sequencesPerStray = 2
	var b strings.Builder
	sequences := 0
	strays := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			sequences++
		} else if r == utf8.RuneError {
			strays++
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String(), sequences >= sequencesPerStray*strays
}

// findForeignByte finds the first sign that data is in some other code page than Windows-1252.
func findForeignByte(data []byte) (at int, found bool) {
	run := 0
	for at, b := range data {
		if b < utf8.RuneSelf {
			run = 0
			continue
		}
		run++
		if run == foreignRun || strings.IndexByte(rareInWindows1252, b) >= 0 {
			return at, true
		}
	}
	return 0, false
}
