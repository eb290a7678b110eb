// Package cast writes asciicast recordings.
package cast

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/abrtui/abrtui/internal/host"
)

// Version 2 gives each event its time since the start, and version 3 its time since the event before.
const (
	headerV2 = `{"version":2,"width":%d,"height":%d,"title":%s,"env":{"TERM":"xterm-256color"}}` + "\n"
	headerV3 = `{"version":3,"term":{"cols":%d,"rows":%d,"type":"xterm-256color"},"title":%s}` + "\n"
)

// eventCode is the type of an event in a recording.
type eventCode string

const (
	outputEvent eventCode = "o"
	markerEvent eventCode = "m"
	resizeEvent eventCode = "r"
)

// Writer writes one recording. It holds no date, so the same frames give the same bytes.
// It is safe for concurrent use.
type Writer struct {
	lock    sync.Mutex
	w       io.Writer
	version int
	// lastEvent is the time of the last event, in whole milliseconds.
	lastEvent time.Duration
	// pending is the start of a character whose rest is still to come.
	pending []byte
	err     error
}

// quote writes text as a JSON string.
func quote(text string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // A string always encodes.
	return strings.TrimSuffix(b.String(), "\n")
}

// NewWriter writes the header of version 2 or 3.
func NewWriter(w io.Writer, version int, size host.Size, title string) *Writer {
	header := headerV2
	if version == 3 {
		header = headerV3
	}
	_, err := fmt.Fprintf(w, header, size.Columns, size.Rows, quote(title))
	return &Writer{w: w, version: version, err: err}
}

// Output records what the terminal was sent. A character split across calls waits until it is whole.
func (c *Writer) Output(at time.Duration, data []byte) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.pending = append(c.pending, data...)
	whole := wholeLength(c.pending)
	if whole > 0 {
		c.writeEvent(at, outputEvent, string(c.pending[:whole]))
		c.pending = slices.Delete(c.pending, 0, whole)
	}
}

// wholeLength returns the length of UTF-8 text without an unfinished last character.
func wholeLength(text []byte) int {
	// An unfinished character is at least a byte shorter than the longest.
	earliest := max(0, len(text)-(utf8.UTFMax-1))
	for i := len(text) - 1; i >= earliest; i-- {
		if !utf8.RuneStart(text[i]) {
			continue
		}
		if utf8.FullRune(text[i:]) {
			return len(text)
		}
		return i
	}
	return len(text)
}

// Marker records a point that players can jump to.
func (c *Writer) Marker(at time.Duration, label string) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.writeEvent(at, markerEvent, label)
}

// Resize records a new size.
func (c *Writer) Resize(at time.Duration, size host.Size) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.writeEvent(at, resizeEvent, fmt.Sprintf("%dx%d", size.Columns, size.Rows))
}

// Err returns the first error in writing.
func (c *Writer) Err() error {
	c.lock.Lock()
	defer c.lock.Unlock()
	return c.err
}

// writeEvent rounds absolute times, and takes version 3's intervals from those, so that rounding never adds up.
func (c *Writer) writeEvent(at time.Duration, code eventCode, data string) {
	if c.err != nil {
		return
	}
	at = max(c.lastEvent, at.Round(time.Millisecond))
	written := at
	if c.version == 3 {
		written -= c.lastEvent
	}
	c.lastEvent = at
	_, c.err = fmt.Fprintf(c.w, "[%.3f,%q,%s]\n", written.Seconds(), code, quote(data))
}
