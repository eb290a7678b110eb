// Picture draws the last frame of an asciicast as SVG, for the README.
//
//	abrtui record SCENARIO --theme dark -o - | go run ./tools/picture > ui.svg
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/charmbracelet/x/vt"
)

func main() {
	screen, err := replay(os.Stdin)
	if err != nil {
		log.Fatal("picture: standard input is not an asciicast of version 2: ", err)
	}
	fmt.Print(draw(screen))
}

func replay(r io.Reader) (*vt.Emulator, error) {
	var header struct{ Width, Height int }
	decoder := json.NewDecoder(r)
	if err := decoder.Decode(&header); err != nil {
		return nil, err
	} else if header.Width < 1 || header.Height < 1 {
		return nil, errors.New("it has no width and height")
	}
	screen := vt.NewEmulator(header.Width, header.Height)
	for decoder.More() {
		var kind, text string
		if err := decoder.Decode(&[]any{new(float64), &kind, &text}); err != nil {
			return nil, err
		}
		if kind == "o" {
			_, _ = screen.WriteString(text)
		}
	}
	return screen, nil
}
