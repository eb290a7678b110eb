package gif

import (
	"image/color"
	"strconv"

	"github.com/charmbracelet/x/ansi"

	"github.com/abrtui/abrtui/theme"
)

// rgb is a colour as 0xRRGGBB.
type rgb uint32

// These stand in for a terminal's own background and text.
const (
	darkBackground  rgb = 0x14161f
	lightBackground rgb = 0xfbfaf6
	lightText       rgb = 0xd5daea
	darkText        rgb = 0x24292f
)

// basicColours are a terminal's colours 0 to 15, as in the Tango palette. The blue of VGA cannot be read on black.
var basicColours = [...]rgb{
	0x2e3436, 0xcc0000, 0x4e9a06, 0xc4a000, 0x3465a4, 0x75507b, 0x06989a, 0xd3d7cf,
	0x555753, 0xef2929, 0x8ae234, 0xfce94f, 0x729fcf, 0xad7fa8, 0x34e2e2, 0xeeeeec,
}

func newRGB(red, green, blue int) rgb { return rgb(red<<16 | green<<8 | blue) }

func (c rgb) parts() (red, green, blue int) { return int(c >> 16), int(c >> 8 & 0xff), int(c & 0xff) }

func (c rgb) appendTo(table []byte) []byte { return append(table, byte(c>>16), byte(c>>8), byte(c)) }

func (c rgb) isLight() bool {
	const middleGrey = 128
	red, green, blue := c.parts()
	luma, _, _ := color.RGBToYCbCr(uint8(red), uint8(green), uint8(blue))
	return luma >= middleGrey
}

// rgbOf converts a terminal's colour. For nil, which is the terminal's own, it returns the fallback.
func rgbOf(c color.Color, fallback rgb) rgb {
	switch numbered := c.(type) {
	case nil:
		return fallback
	case ansi.BasicColor:
		return basicColours[numbered]
	case ansi.IndexedColor:
		if int(numbered) < len(basicColours) {
			return basicColours[numbered]
		}
	}
	// RGBA gives 16 bits for each part.
	red, green, blue, _ := c.RGBA()
	return newRGB(int(red>>8), int(green>>8), int(blue>>8))
}

// parseColour returns nil for the terminal's own colour.
func parseColour(c theme.Colour) color.Color {
	if number, err := strconv.ParseUint(string(c), 10, 8); err == nil {
		return ansi.IndexedColor(number)
	}
	return ansi.XParseColor(string(c))
}

// ink is the colours of a character and of what is behind it.
type ink struct{ fore, back rgb }

func solid(c rgb) ink { return ink{fore: c, back: c} }

// plainInk returns a theme's text and background. Where it leaves one to the terminal, that one suits the other.
func plainInk(t theme.Theme) ink {
	text, background := parseColour(t.Text), parseColour(t.Background)
	back := rgbOf(background, darkBackground)
	if background == nil && !rgbOf(text, lightText).isLight() {
		back = lightBackground
	}
	if back.isLight() {
		return ink{fore: rgbOf(text, darkText), back: back}
	}
	return ink{fore: rgbOf(text, lightText), back: back}
}

// blend returns the colour that is so many steps of the way from the background to the character's.
func (k ink) blend(step, steps int) rgb {
	mix := func(back, fore int) int { return (back*(steps-step) + fore*step + steps/2) / steps }
	backRed, backGreen, backBlue := k.back.parts()
	foreRed, foreGreen, foreBlue := k.fore.parts()
	return newRGB(mix(backRed, foreRed), mix(backGreen, foreGreen), mix(backBlue, foreBlue))
}
