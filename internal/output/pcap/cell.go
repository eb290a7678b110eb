package pcap

import (
	"encoding/binary"
	"math"

	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/abr"
	"github.com/abrtui/abrtui/netmodel/units"
)

const (
	// cellHeaderSize is without the header's checksum, which ERF leaves out.
	cellHeaderSize = 4
	payloadSize    = 48
	cellSize       = cellHeaderSize + payloadSize
	// filler is the octet that TM 4.0 puts in unused fields. Data cells carry it too.
	filler = 0x6A

	// FirstVCI is the VCI of the first VC. Lower ones are reserved.
	FirstVCI = 32
)

// These are the places of the fields in a cell's header.
const (
	vpiShift         = 20
	vciShift         = 4
	payloadTypeShift = 1
	clpBit           = 1
)

// These are the bits of the header's payload type.
const (
	frameEndType = 0b001
	efciType     = 0b010
	rmType       = 0b110
)

// These are the bits of an RM cell's message type.
const (
	backwardBit = 0x80
	bnBit       = 0x40
	ciBit       = 0x20
	niBit       = 0x10
)

func appendCell(b []byte, c netmodel.TappedCell) []byte {
	b = binary.BigEndian.AppendUint32(b, cellHeader(c))
	if c.RM != nil {
		return appendRM(b, c.RM, c.MCR, c.Backward)
	}
	return appendFiller(b, payloadSize)
}

func bitsIf(set bool, bits uint32) uint32 {
	if set {
		return bits
	}
	return 0
}

// cellHeader numbers the VCs from FirstVCI, and goes on to the next virtual path when one is full.
func cellHeader(c netmodel.TappedCell) uint32 {
	const vcsPerPath = 1<<16 - FirstVCI
	vpi := uint32(c.VC/vcsPerPath) & math.MaxUint8
	vci := uint32(FirstVCI + c.VC%vcsPerPath)
	payloadType := bitsIf(c.EFCI, efciType) | bitsIf(c.FrameEnd, frameEndType) | bitsIf(c.RM != nil, rmType)
	return vpi<<vpiShift | vci<<vciShift | payloadType<<payloadTypeShift | bitsIf(c.CLP, clpBit)
}

func appendFiller(b []byte, n int) []byte {
	for range n {
		b = append(b, filler)
	}
	return b
}

// appendRM lays out the payload of TM 4.0.
func appendRM(b []byte, rm *abr.RM, mcr units.Rate, backward bool) []byte {
	const (
		protocolABR    = 1
		reservedOctets = 30
		crcOctets      = 2
	)
	messageType := bitsIf(backward, backwardBit) | bitsIf(rm.BN, bnBit) | bitsIf(rm.CI, ciBit) | bitsIf(rm.NI, niBit)

	start := len(b)
	b = append(b, protocolABR, byte(messageType))
	b = binary.BigEndian.AppendUint16(b, encodeRate(rm.ShownER()))
	b = binary.BigEndian.AppendUint16(b, encodeRate(rm.CCR))
	b = binary.BigEndian.AppendUint16(b, encodeRate(mcr))
	b = binary.BigEndian.AppendUint64(b, 0) // The queue length and sequence number are unused.
	b = appendFiller(b, reservedOctets)
	// The CRC is computed with zeros in its own place.
	b = binary.BigEndian.AppendUint16(b, 0)
	binary.BigEndian.PutUint16(b[len(b)-crcOctets:], crc10(b[start:]))
	return b
}

// encodeRate writes cells per second as nz·2^e·(1 + m/512), rounding down.
func encodeRate(rate units.Rate) uint16 {
	const (
		nonZero      = 1 << 14
		mantissaBits = 9
	)
	cells := min(float64(rate/units.CellsPerSecond), math.MaxUint32)
	if cells < 1 {
		return 0
	}
	// Frexp gives a fraction from 1/2 up to 1, and the format wants one from 1 up to 2.
	fraction, exponent := math.Frexp(cells)
	e := uint16(exponent - 1)
	m := uint16((2*fraction - 1) * (1 << mantissaBits))
	return nonZero | e<<mantissaBits | m
}

// crc10 divides a payload, whose last ten bits are zero, by x¹⁰+x⁹+x⁵+x⁴+x+1, and returns the remainder.
func crc10(payload []byte) uint16 {
	const (
		polynomial = 0x633
		topBit     = 1 << 10
	)
	var remainder uint16
	for _, octet := range payload {
		for bit := 7; bit >= 0; bit-- {
			remainder = remainder<<1 | uint16(octet>>bit&1)
			if remainder&topBit != 0 {
				remainder ^= polynomial
			}
		}
	}
	return remainder
}
