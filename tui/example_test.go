package tui_test

import (
	"context"
	"fmt"
	"log"

	"github.com/abrtui/abrtui/presets"
	"github.com/abrtui/abrtui/tui"
)

func ExampleFilm() {
	scenario, err := presets.Load("playground",
		presets.Set("example", "duration=200ms"),
		presets.At("example", "100ms vc remove long"))
	if err != nil {
		log.Fatal(err)
	}
	size, _ := tui.SizeLimits()
	printEvents := func(frame tui.FilmFrame) error {
		for _, event := range frame.Events {
			fmt.Println(frame.At, event)
		}
		return nil
	}
	err = tui.Film(context.Background(), tui.Options{Scenario: scenario}, size, 10, printEvents)
	fmt.Println(err)
	// Output:
	// 1.1s vc remove long
	// <nil>
}
