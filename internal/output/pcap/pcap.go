// Package pcap writes ATM cells for Wireshark, as ERF records in a pcap file.
package pcap

import (
	"encoding/binary"
	"io"
	"math"
	"math/bits"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	nanosecondMagic = 0xA1B23C4D
	linkTypeERF     = 197
	erfTypeATM      = 3
	erfVaryingSize  = 0x04
	erfHeaderSize   = 16
	payloadSize     = 48
	cellSize        = 4 + payloadSize // ERF leaves out the header's checksum
	recordSize      = erfHeaderSize + cellSize
	filler          = 0x6A

	// FirstVCI is the VCI of the first VC; lower ones are reserved.
	FirstVCI = 32

	frameEndType = 0b001
	efciType     = 0b010
	rmType       = 0b110
)

// Writer writes a capture. Virtual time zero is the start of 1970.
type Writer struct {
	w      io.Writer
	record []byte
	err    error
}

// NewWriter writes the file's header.
func NewWriter(w io.Writer) *Writer {
	var header []byte
	for _, word := range []uint32{nanosecondMagic, 4<<16 | 2, 0, 0, math.MaxUint16, linkTypeERF} {
		header = binary.LittleEndian.AppendUint32(header, word)
	}
	_, err := w.Write(header)
	return &Writer{w: w, err: err}
}

// Err returns the first error in writing.
func (p *Writer) Err() error { return p.err }

// Add writes one cell.
func (p *Writer) Add(c netmodel.TappedCell) {
	if p.err != nil {
		return
	}
	seconds, rest := uint32(c.Time/units.Second), c.Time%units.Second
	high, low := bits.Mul64(uint64(rest), 1<<32)
	fraction, _ := bits.Div64(high, low, uint64(units.Second))
	r := p.record[:0]
	for _, word := range []uint32{seconds, uint32(rest / units.Nanosecond), recordSize, recordSize, uint32(fraction), seconds} {
		r = binary.LittleEndian.AppendUint32(r, word)
	}
	r = append(r, erfTypeATM, erfVaryingSize, 0, recordSize, 0, 0, 0, cellSize)
	r = binary.BigEndian.AppendUint32(r, cellHeader(c))
	if c.RM != nil {
		r = appendRM(r, c.RM, c.MCR, c.Backward)
	} else {
		r = appendFiller(r, payloadSize)
	}
	p.record = r
	_, p.err = p.w.Write(r)
}

func flag(set bool, bit uint32) uint32 {
	if set {
		return bit
	}
	return 0
}

func cellHeader(c netmodel.TappedCell) uint32 {
	const channels = 1<<16 - FirstVCI
	vpi, vci := uint32(c.VC/channels)&0xFF, uint32(FirstVCI+c.VC%channels)
	payloadType := flag(c.EFCI, efciType) | flag(c.FrameEnd, frameEndType) | flag(c.RM != nil, rmType)
	return vpi<<20 | vci<<4 | payloadType<<1 | flag(c.CLP, 1)
}

func appendFiller(b []byte, n int) []byte {
	for range n {
		b = append(b, filler)
	}
	return b
}

// appendRM lays out the payload of TM 4.0. An algorithm's own limits show in ER, the one field there is for them.
func appendRM(b []byte, rm *abr.RM, mcr units.Rate, backward bool) []byte {
	const protocolABR = 1
	start, er := len(b), min(rm.ER, rm.Outbound)
	if rm.Stamped {
		er = min(er, rm.Stamp)
	}
	b = append(b, protocolABR, byte(flag(backward, 0x80)|flag(rm.BN, 0x40)|flag(rm.CI, 0x20)|flag(rm.NI, 0x10)))
	for _, rate := range []units.Rate{er, rm.CCR, mcr} {
		b = binary.BigEndian.AppendUint16(b, encodeRate(rate))
	}
	b = binary.BigEndian.AppendUint64(b, 0) // queue length and sequence number
	b = append(appendFiller(b, 30), 0, 0)
	binary.BigEndian.PutUint16(b[len(b)-2:], crc10(b[start:]))
	return b
}

// encodeRate writes cells per second as nz·2^e·(1 + m/512), rounding down.
func encodeRate(rate units.Rate) uint16 {
	const nonZero = 1 << 14
	cells := min(float64(rate/units.CellsPerSecond), math.MaxUint32)
	if cells < 1 {
		return 0
	}
	fraction, exponent := math.Frexp(cells)
	return nonZero | uint16(exponent-1)<<9 | uint16((2*fraction-1)*512)
}

// crc10 divides a payload, whose last ten bits are zero, by x¹⁰+x⁹+x⁵+x⁴+x+1.
func crc10(payload []byte) (remainder uint16) {
	const polynomial = 0x633
	for _, octet := range payload {
		for bit := 7; bit >= 0; bit-- {
			if remainder = remainder<<1 | uint16(octet>>bit&1); remainder&(1<<10) != 0 {
				remainder ^= polynomial
			}
		}
	}
	return remainder
}
