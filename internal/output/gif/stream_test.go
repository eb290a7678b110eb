package gif_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/abrtui/abrtui/internal/output/gif"
)

func TestTimeNeitherDriftsNorGoesTooFastForBrowsers(t *testing.T) {
	const seconds = 3
	for _, fps := range []int{1, 7, 15, 30, 50, 51, 60, 240} {
		var file bytes.Buffer
		w := newWriter(t, &file, smallScreen)
		for n := range seconds * fps {
			send(t, w, time.Duration(n)*time.Second/time.Duration(fps), home+strconv.Itoa(n))
		}
		send(t, w, (seconds+1)*time.Second, "")
		animation := finish(t, w, &file)

		total := 0
		for n, delay := range animation.Delay {
			if due := (200*n + fps) / (2 * fps); fps <= 50 && total != due {
				t.Fatalf("%d fps: frame %d comes at %d hundredths; want %d", fps, n, total, due)
			}
			total += delay
		}
		if least := slices.Min(animation.Delay); total != 100*(seconds+1) || least < 2 {
			t.Errorf("%d fps: the delays add up to %d, and the least is %d", fps, total, least)
		}
		end := lastPicture(record(t, smallScreen, strconv.Itoa(seconds*fps-1)))
		if !bytes.Equal(lastPicture(animation).Pix, end.Pix) {
			t.Errorf("%d fps: the last screen is not shown", fps)
		}
	}
}

func TestAHoldMayBeLongerThanOneDelay(t *testing.T) {
	want := lastPicture(record(t, smallScreen, "still"))
	for _, hundredths := range []int{65535, 65536, 2*65535 + 1, 360_000} {
		var file bytes.Buffer
		w := newWriter(t, &file, smallScreen)
		send(t, w, 0, "still")
		send(t, w, time.Duration(hundredths)*10*time.Millisecond, "")
		animation := finish(t, w, &file)
		total := 0
		for _, delay := range animation.Delay {
			total += delay
		}
		if total != hundredths || slices.Min(animation.Delay) < 2 {
			t.Errorf("a hold of %d has the delays %v", hundredths, animation.Delay)
		}
		if !bytes.Equal(lastPicture(animation).Pix, want.Pix) {
			t.Errorf("a hold of %d changes the picture", hundredths)
		}
	}
}

func TestFramesAreWrittenAsTheyComeAndOutsideTheThrottle(t *testing.T) {
	var file bytes.Buffer
	errSpent := errors.New("spent")
	allowed := 5
	options := smallScreen
	options.Throttle = func(work func()) error {
		if allowed == 0 {
			return errSpent
		}
		allowed--
		before := file.Len()
		work()
		if file.Len() != before {
			t.Error("a slow reader would hold up the throttle")
		}
		return nil
	}
	w := newWriter(t, &file, options)
	for n := range 5 {
		before := file.Len()
		send(t, w, time.Duration(n)*time.Second, strconv.Itoa(n))
		if n >= 2 && file.Len() == before {
			t.Errorf("nothing was written at frame %d", n)
		}
	}
	if err := w.Output(5*time.Second, "5"); !errors.Is(err, errSpent) {
		t.Errorf("the error is %v; want the throttle's", err)
	}
	if frames := len(finish(t, w, &file).Image); frames != 4 {
		t.Errorf("the GIF has %d frames; want the 4 that were drawn", frames)
	}
}

func TestAGIFThatEndsAtOnceIsWhole(t *testing.T) {
	var file bytes.Buffer
	if animation := finish(t, newWriter(t, &file, smallScreen), &file); len(animation.Image) != 1 {
		t.Errorf("it has %d frames", len(animation.Image))
	}
}

func TestAFailedWriteStopsTheRecording(t *testing.T) {
	reader, pipe := io.Pipe()
	_ = reader.Close()
	w, err := gif.NewWriter(pipe, smallScreen)
	for n := 0; n < 3 && err == nil; n++ {
		err = w.Output(time.Duration(n)*time.Second, "x")
	}
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("the error is %v", err)
	}
}
