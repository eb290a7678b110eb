package tui

import (
	"errors"
	"slices"
	"testing"
	"time"

	. "github.com/abrtui/abrtui/internal/testing/testnet"
)

func TestAFilmHasAFrameForEachStepAndHoldsTheLast(t *testing.T) {
	var times []time.Duration
	var progress []float64
	options := Options{Scenario: Scenario(t, ring, "duration=40ms"), Speed: 0.1}
	err := Film(t.Context(), options, smallScreen, 5, func(frame FilmFrame) error {
		times = append(times, frame.At)
		progress = append(progress, frame.Progress)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	const ms = time.Millisecond
	if want := []time.Duration{0, 200 * ms, 400 * ms, 2400 * ms}; !slices.Equal(times, want) {
		t.Errorf("the frames are at %v; want %v", times, want)
	}
	if want := []float64{0, 0.5, 1, 1}; !slices.Equal(progress, want) {
		t.Errorf("the progress is %v; want %v", progress, want)
	}
}

func TestAFilmOfOverAnHourIsRefusedBeforeItsFirstFrame(t *testing.T) {
	options := Options{Scenario: Scenario(t, ring, "duration=3601ms"), Speed: 0.001}
	err := Film(t.Context(), options, smallScreen, 1, func(FilmFrame) error { return errors.New("a frame was made") })
	if !errors.Is(err, ErrTooLong) {
		t.Errorf("the error is %v", err)
	}
}
