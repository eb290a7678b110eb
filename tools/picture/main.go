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

// outputEvent is the kind of an asciicast's events that hold what the terminal was sent.
const outputEvent = "o"

func main() {
	screen, err := replay(os.Stdin)
	if err != nil {
		log.Fatal("picture: standard input is not an asciicast of version 2: ", err)
	}
	fmt.Print(draw(screen))
}

// replay sends a recording to a terminal emulator.
func replay(recording io.Reader) (*vt.Emulator, error) {
	decoder := json.NewDecoder(recording)
	var header struct{ Width, Height int }
	if err := decoder.Decode(&header); err != nil {
		return nil, err
	}
	if header.Width < 1 || header.Height < 1 {
		return nil, errors.New("it has no width and height")
	}

	screen := vt.NewEmulator(header.Width, header.Height)
	for decoder.More() {
		// Each event is an array of these three.
		var (
			seconds    float64
			kind, text string
		)
		if err := decoder.Decode(&[]any{&seconds, &kind, &text}); err != nil {
			return nil, err
		}
		if kind != outputEvent {
			continue
		}
		if _, err := screen.WriteString(text); err != nil {
			return nil, err
		}
	}
	return screen, nil
}
