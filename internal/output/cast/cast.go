// Package cast writes asciicast recordings.
package cast

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/abrtui/abrtui/internal/host"
)

// Writer writes one recording. It holds no date, so the same frames give the same bytes. It is safe for concurrent use.
type Writer struct {
	lock    sync.Mutex
	w       io.Writer
	version int
	last    int64  // milliseconds
	partial []byte // the start of a character whose rest is still to come
	err     error
}

func quote(text string) []byte {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes
	return []byte(strings.TrimSuffix(b.String(), "\n"))
}

// NewWriter writes the header of version 2 or 3.
func NewWriter(w io.Writer, version int, size host.Size, title string) *Writer {
	c := &Writer{w: w, version: version}
	format := `{"version":2,"width":%d,"height":%d,"title":%s,"env":{"TERM":"xterm-256color"}}` + "\n"
	if version == 3 {
		format = `{"version":3,"term":{"cols":%d,"rows":%d,"type":"xterm-256color"},"title":%s}` + "\n"
	}
	_, c.err = fmt.Fprintf(w, format, size.Columns, size.Rows, quote(title))
	return c
}

// Output records what the terminal was sent. A character split across calls waits until it is whole.
func (c *Writer) Output(at time.Duration, data []byte) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.partial = append(c.partial, data...)
	whole := len(c.partial)
	for i := whole - 1; i >= 0 && i > whole-utf8.UTFMax; i-- {
		if utf8.RuneStart(c.partial[i]) {
			if !utf8.FullRune(c.partial[i:]) {
				whole = i
			}
			break
		}
	}
	if whole > 0 {
		c.event(at, "o", string(c.partial[:whole]))
		c.partial = append(c.partial[:0], c.partial[whole:]...)
	}
}

// Marker records a point that players can jump to.
func (c *Writer) Marker(at time.Duration, label string) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.event(at, "m", label)
}

// Resize records a new size.
func (c *Writer) Resize(at time.Duration, size host.Size) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.event(at, "r", fmt.Sprintf("%dx%d", size.Columns, size.Rows))
}

// Err returns the first error in writing.
func (c *Writer) Err() error {
	c.lock.Lock()
	defer c.lock.Unlock()
	return c.err
}

// event rounds absolute times, and takes version 3's intervals from those, so that rounding never adds up.
func (c *Writer) event(at time.Duration, code, data string) {
	now := max(c.last, at.Round(time.Millisecond).Milliseconds())
	written := now
	if c.version == 3 {
		written -= c.last
	}
	if c.last = now; c.err == nil {
		_, c.err = fmt.Fprintf(c.w, "[%d.%03d,%q,%s]\n", written/1000, written%1000, code, quote(data))
	}
}
