package gif_test

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	decoder "image/gif"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/gif"
	"github.com/abrtui/abrtui/theme"
)

// These are in pixels, for the font of smallScreen.
const (
	cellWidth  = 10
	cellHeight = 20
	margin     = 10
)

const home = "\x1b[H"

var smallScreen = gif.Options{Size: host.Size{Columns: 12, Rows: 3}, FontSize: 16}

func newWriter(t *testing.T, file *bytes.Buffer, options gif.Options) *gif.Writer {
	t.Helper()
	w, err := gif.NewWriter(file, options)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func send(t *testing.T, w *gif.Writer, at time.Duration, text string) {
	t.Helper()
	if err := w.Output(at, text); err != nil {
		t.Fatal(err)
	}
}

func finish(t *testing.T, w *gif.Writer, file *bytes.Buffer) *decoder.GIF {
	t.Helper()
	if err := w.Close(""); err != nil {
		t.Fatal(err)
	}
	animation, err := decoder.DecodeAll(file)
	if err != nil {
		t.Fatal(err)
	}
	return animation
}

// record shows each text for a second.
func record(t *testing.T, options gif.Options, texts ...string) *decoder.GIF {
	t.Helper()
	var file bytes.Buffer
	w := newWriter(t, &file, options)
	for i, text := range append(texts, "") {
		send(t, w, time.Duration(i)*time.Second, text)
	}
	return finish(t, w, &file)
}

// lastPicture lays the frames over one another, as a viewer does.
func lastPicture(animation *decoder.GIF) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, animation.Config.Width, animation.Config.Height))
	for _, frame := range animation.Image {
		draw.Draw(picture, frame.Rect, frame, frame.Rect.Min, draw.Over)
	}
	return picture
}

// cellArea returns the pixels of a cell in the top row.
func cellArea(column int) image.Rectangle {
	return image.Rect(0, 0, cellWidth, cellHeight).Add(image.Pt(margin+column*cellWidth, margin))
}

// coloursIn lists the colours of an area as #rrggbb, in order.
func coloursIn(picture *image.RGBA, area image.Rectangle) []string {
	var colours []string
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			c := picture.RGBAAt(x, y)
			colours = append(colours, fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B))
		}
	}
	slices.Sort(colours)
	return slices.Compact(colours)
}

func checkColour(t *testing.T, what string, picture *image.RGBA, area image.Rectangle, want string) {
	t.Helper()
	if got := coloursIn(picture, area); !slices.Equal(got, []string{want}) {
		t.Errorf("%s has the colours %v; want %s", what, got, want)
	}
}

func TestCellsHaveExactlyTheirColours(t *testing.T) {
	picture := lastPicture(record(t, smallScreen,
		"\x1b[38;2;18;52;86m█\x1b[7m █\x1b[0;48;2;1;2;3m \x1b[0;32m█\x1b[38;5;208m█\x1b[0m█"))
	for column, want := range []string{"#123456", "#123456", "#14161f", "#010203", "#4e9a06", "#ff8700", "#d5daea"} {
		checkColour(t, fmt.Sprint("column ", column), picture, cellArea(column), want)
	}
	if want := image.Pt(12*cellWidth+2*margin, 3*cellHeight+2*margin); picture.Rect.Size() != want {
		t.Errorf("the picture is %v; want %v", picture.Rect.Size(), want)
	}
}

func TestTheThemeColoursTheMarginAndPlainText(t *testing.T) {
	for _, c := range []struct {
		theme            theme.Theme
		background, text string
	}{
		{theme.Theme{}, "#14161f", "#d5daea"},
		{theme.Theme{Background: "#102030", Text: "#f0e0d0"}, "#102030", "#f0e0d0"},
		{theme.Theme{Background: "231"}, "#ffffff", "#24292f"},
		{theme.Theme{Text: "0"}, "#fbfaf6", "#2e3436"},
	} {
		options := smallScreen
		options.Theme = c.theme
		picture := lastPicture(record(t, options, "█"))
		checkColour(t, "the margin", picture, image.Rect(0, 0, margin, picture.Rect.Dy()), c.background)
		checkColour(t, "a blank", picture, cellArea(1), c.background)
		checkColour(t, "plain text", picture, cellArea(0), c.text)
	}
}

func TestTextIsBlendedAndBoldIsHeavier(t *testing.T) {
	picture := lastPicture(record(t, smallScreen, "S\x1b[1mS"))
	if colours := coloursIn(picture, cellArea(0)); len(colours) < 6 {
		t.Errorf("S has only the colours %v", colours)
	}
	brightness := func(area image.Rectangle) (sum int) {
		for i := range area.Dx() * area.Dy() {
			sum += int(picture.RGBAAt(area.Min.X+i%area.Dx(), area.Min.Y+i/area.Dx()).G)
		}
		return sum
	}
	if plain, bold := brightness(cellArea(0)), brightness(cellArea(1)); bold <= plain {
		t.Errorf("bold has a brightness of %d, and plain of %d", bold, plain)
	}
}

// A theme has up to 71 colours, which leaves room for few blends. With more than fit, the nearest serves.
func TestManyColoursStayTrue(t *testing.T) {
	colourOf := func(i int) color.RGBA { return color.RGBA{R: uint8(i * 7 % 256), G: uint8(i / 256), B: 200, A: 255} }
	for count, tolerance := range map[int]int{71: 0, 254: 0, 300: 16} {
		var text strings.Builder
		for i := range count {
			text.WriteString(ansi.Style{}.ForegroundColor(colourOf(i)).String() + "●")
		}
		oneRow := gif.Options{Size: host.Size{Columns: count, Rows: 1}, FontSize: 16}
		picture := lastPicture(record(t, oneRow, text.String()))
		for i := range count {
			middle := cellArea(i).Min.Add(image.Pt(cellWidth/2, cellHeight/2))
			got, want := picture.RGBAAt(middle.X, middle.Y), colourOf(i)
			if off := int(got.R) - int(want.R); max(off, -off) > tolerance || got.B != want.B {
				t.Fatalf("of %d colours, number %d is %v; want %v", count, i, got, want)
			}
		}
	}
}

func TestChangesAddUpToTheWholeScreen(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	styles := []string{"0", "0;1", "0;7", "0;31", "0;32;7", "0;44", "0;31;44"}
	characters := []string{" ", "a", "o", "─", "┼", "⣿", "⠁", "█", "▄", "░", "東", "e\u0301"}
	var texts []string
	for range 150 {
		place := ansi.CursorPosition(1+random.IntN(5), 1+random.IntN(2))
		style := "\x1b[" + styles[random.IntN(len(styles))] + "m"
		texts = append(texts, place+style+characters[random.IntN(len(characters))])
	}
	for end := 10; end <= len(texts); end += 10 {
		stepwise := lastPicture(record(t, smallScreen, slices.Clone(texts[:end])...))
		atOnce := lastPicture(record(t, smallScreen, strings.Join(texts[:end], "")))
		if !bytes.Equal(stepwise.Pix, atOnce.Pix) {
			t.Fatalf("after %d changes the picture differs from one drawn at once", end)
		}
	}
}

func TestAFrameHoldsOnlyWhatChanged(t *testing.T) {
	animation := record(t, smallScreen, "abcdefgh", home+"abXdeYgh", home+"abXdeYgh", "")
	if !slices.Equal(animation.Delay, []int{100, 300}) {
		t.Fatalf("the delays are %v; want unchanged frames to lengthen the one before", animation.Delay)
	}
	if animation.LoopCount != 0 || !animation.Image[0].Opaque() || animation.Disposal[0] != decoder.DisposalNone {
		t.Error("the GIF must loop for ever, and start with a frame that has no holes and stays")
	}
	second := animation.Image[1]
	if want := cellArea(2).Union(cellArea(5)); second.Rect != want {
		t.Errorf("the second frame covers %v; want %v", second.Rect, want)
	}
	animation.Image = animation.Image[1:]
	checkColour(t, "what is between the changes", lastPicture(animation), cellArea(3), "#000000")
}

func TestWideAndCombiningCharactersKeepTheColumns(t *testing.T) {
	var file bytes.Buffer
	w := newWriter(t, &file, smallScreen)
	send(t, w, 0, "東e\u0301京東█")
	send(t, w, time.Second, "")
	picture := lastPicture(finish(t, w, &file))
	checkColour(t, "the eighth column", picture, cellArea(7), "#d5daea")
	// The box's right side is in the second cell, and nothing is where the two cells meet.
	checkColour(t, "the box's side", picture, image.Rect(margin+18, margin+5, margin+19, margin+15), "#d5daea")
	checkColour(t, "the box's inside", picture, image.Rect(margin+3, margin+5, margin+17, margin+15), "#14161f")
	if warning := w.Warning(); !strings.HasSuffix(warning, `: "東", "京"`) {
		t.Errorf("the warning is %q", warning)
	}
}

func TestAPictureThatIsTooLargeIsRefused(t *testing.T) {
	_, err := gif.NewWriter(&bytes.Buffer{}, gif.Options{Size: host.Size{Columns: 50, Rows: 200}, FontSize: 64})
	if !errors.As(err, new(gif.SizeError)) || !strings.Contains(err.Error(), "2028x15678 pixels") {
		t.Errorf("the error is %v", err)
	}
}
