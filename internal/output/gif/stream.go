package gif

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"io"
	"math"
	"math/bits"
	"slices"
	"time"
)

// hundredths is a time in the unit of a GIF's delays.
type hundredths int

const (
	hundredth = 10 * time.Millisecond
	// leastDelay is the shortest that browsers honour. They show a frame with a shorter one for a tenth of a second.
	leastDelay hundredths = 2
	mostDelay  hundredths = math.MaxUint16
)

// These are fixed by the GIF89a specification.
const (
	signature      = "GIF89a"
	graphicControl = "\x21\xf9"
	commentLabel   = "\x21\xfe"
	imageSeparator = "\x2c"
	trailer        = "\x3b"
	// loopForever is Netscape's extension, with a count of zero.
	loopForever = "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"

	hasColourTable  = 0x80
	eightBitColours = 0x70
	keepFrame       = 0x04
	hasTransparency = 0x01

	longestBlock = 255
	// leastCodeBits is the narrowest index that a GIF's LZW takes.
	leastCodeBits = 2
)

// frame is one image of a GIF, compressed.
type frame struct {
	data []byte
	// isOpaque is true if it has no transparent pixel.
	isOpaque bool
}

// newFrame compresses the pixels of an area, each of which is an index into colours.
func newFrame(area image.Rectangle, colours []rgb, pixels []byte) *frame {
	indexBits := max(leastCodeBits, bits.Len(uint(len(colours)-1)))
	data := appendPoint(appendPoint([]byte(imageSeparator), area.Min), area.Size())
	data = append(data, hasColourTable|byte(indexBits-1))
	for _, c := range colours {
		data = c.appendTo(data)
	}
	for range 1<<indexBits - len(colours) {
		data = rgb(0).appendTo(data)
	}

	var compressed bytes.Buffer
	compressor := lzw.NewWriter(&compressed, lzw.LSB, indexBits)
	// Neither call can fail: the buffer takes everything, and every index fits.
	_, _ = compressor.Write(pixels)
	_ = compressor.Close()
	data = appendBlocks(append(data, byte(indexBits)), compressed.Bytes())
	return &frame{data: data, isOpaque: !slices.Contains(pixels, transparent)}
}

// emptyFrame changes nothing.
func emptyFrame() *frame {
	return newFrame(image.Rect(0, 0, 1, 1), []rgb{transparent: 0}, []byte{transparent})
}

func appendPoint(data []byte, p image.Point) []byte {
	data = binary.LittleEndian.AppendUint16(data, uint16(p.X))
	return binary.LittleEndian.AppendUint16(data, uint16(p.Y))
}

// appendBlocks adds content in blocks that each start with their length, and an empty one to end them.
func appendBlocks(data, content []byte) []byte {
	for block := range slices.Chunk(content, longestBlock) {
		data = append(append(data, byte(len(block))), block...)
	}
	return append(data, 0)
}

// stream writes a GIF's parts in order. A frame's delay comes before its pixels, so it holds one frame back.
type stream struct {
	w io.Writer
	// header is nil once it has been written.
	header []byte
	// pending is nil before the first frame.
	pending *frame
	delay   hundredths
	// err is the first error in writing.
	err error
}

func newStream(w io.Writer, size image.Point, background rgb) *stream {
	const backgroundIndex, squarePixels = 0, 0
	header := appendPoint([]byte(signature), size)
	// Each frame has colours of its own, so the global table is the smallest, of two.
	header = append(header, hasColourTable|eightBitColours, backgroundIndex, squarePixels)
	header = background.appendTo(background.appendTo(header))
	return &stream{w: w, header: append(header, loopForever...)}
}

// add starts a frame, which hold must then give a time.
func (s *stream) add(f *frame) {
	if s.pending != nil {
		s.flush()
	}
	s.pending, s.delay = f, 0
}

// hold shows the last frame for longer. What one delay cannot hold goes to empty frames.
func (s *stream) hold(longer hundredths) {
	s.delay += longer
	for s.delay > mostDelay {
		rest := max(leastDelay, s.delay-mostDelay)
		s.delay = min(mostDelay, s.delay-rest)
		s.add(emptyFrame())
		s.delay = rest
	}
}

func (s *stream) flush() {
	control := []byte{keepFrame | hasTransparency}
	if s.pending.isOpaque {
		// Some viewers take a GIF whose first frame may have holes for one with no background.
		control[0] = keepFrame
	}
	control = append(binary.LittleEndian.AppendUint16(control, uint16(s.delay)), transparent)
	s.write(appendBlocks(append(s.header, graphicControl...), control))
	s.header = nil
	s.write(s.pending.data)
}

func (s *stream) close(comment string) {
	if s.pending == nil {
		// A GIF must have an image.
		s.add(emptyFrame())
		s.hold(leastDelay)
	}
	s.flush()
	if comment != "" {
		s.write(appendBlocks([]byte(commentLabel), []byte(comment)))
	}
	s.write([]byte(trailer))
}

func (s *stream) write(data []byte) {
	if s.err == nil {
		_, s.err = s.w.Write(data)
	}
}
