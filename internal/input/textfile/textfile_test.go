package textfile_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/input/textfile"
)

func TestEveryEncodingAndLineEndReadsAlike(t *testing.T) {
	const want = "a\né\n"
	for name, data := range map[string]string{
		"UTF-8":                want,
		"marks in two places":  "\uFEFFa\n\uFEFFé\n",
		"DOS":                  "a\r\né\r\n\x1a",
		"converted twice":      "a\r\r\né\r\r\n",
		"classic Mac":          "a\ré\r",
		"Windows-1252":         "a\n\xe9\n",
		"UTF-16LE":             "\xff\xfea\x00\n\x00\xe9\x00\n\x00",
		"UTF-16BE and no mark": "\x00a\x00\n\x00\xe9\x00\n",
		"UTF-32LE":             "\xff\xfe\x00\x00a\x00\x00\x00\n\x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00",
	} {
		if got, err := textfile.Read(strings.NewReader(data)); got != want || err != nil {
			t.Errorf("%s reads as %q, %v", name, got, err)
		}
	}
}

func TestAStrayByteDoesNotGarbleTheRestOfUTF8(t *testing.T) {
	for data, want := range map[string]string{
		"Zürich 東 5\xb5s": "Zürich 東 5µs",
		// The last two bytes of this Windows-1252 happen to be valid UTF-8.
		"\x93CAF\xc9\x94": "“CAFÉ”",
	} {
		if got, err := textfile.Read(strings.NewReader(data)); got != want || err != nil {
			t.Errorf("%q reads as %q, %v; want %q", data, got, err, want)
		}
	}
}

func TestWhatIsNotTextIsRefused(t *testing.T) {
	for cause, data := range map[string]string{
		"line 2 is neither UTF-8": "a\n\xcf\xf0\xe8\xe2\xe5\xf2",
		"zero bytes":              "abc\x00def",
		"limit of 8 MiB":          strings.Repeat("a", textfile.MaxSize+1),
	} {
		_, err := textfile.Read(strings.NewReader(data))
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v; want %s", err, cause)
		}
	}
}

func TestReadingAPipeEndsWithItsContext(t *testing.T) {
	reader, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := textfile.ReadBytes(ctx, reader, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestProblemsAreSortedAndSaidOnce(t *testing.T) {
	var problems textfile.Problems
	problems.Add(textfile.Place{Source: "--set"}, errors.New("flag"))
	problems.Add(textfile.Place{Source: "f", Line: 10}, errors.New("late\nescape \x1b"))
	problems.Add(textfile.Place{Source: "f", Line: 9}, errors.New("early"))
	problems.Add(textfile.Place{Source: "f", Line: 9}, errors.New("early"))
	problems.Add(textfile.Place{Source: "f", Line: 1}, nil)
	const want = "f:9: early\nf:10: late\nf:10: escape ?\n--set: flag"
	if got := problems.Err().Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestAReportIsBounded(t *testing.T) {
	var problems textfile.Problems
	for line := 1; line <= 2*textfile.MaxProblems; line++ {
		err := fmt.Errorf("start %s end", strings.Repeat("é", 1000))
		problems.Add(textfile.Place{Source: "f", Line: line}, err)
	}
	lines := strings.Split(problems.Error(), "\n")
	if len(lines) != textfile.MaxProblems+1 || !strings.Contains(lines[textfile.MaxProblems], "there may be more") {
		t.Errorf("the report has %d lines, and ends with %q", len(lines), lines[len(lines)-1])
	}
	if !strings.Contains(lines[0], "é ... é") || !strings.HasSuffix(lines[0], "end") {
		t.Errorf("a long message is not cut in the middle: %s", lines[0])
	}
}
