package tui

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/abrtui/abrtui/netmodel/command"
	"github.com/abrtui/abrtui/presets"
)

const (
	shortestLesson = 2 * time.Minute
	longestLesson  = 3 * time.Minute
	// twoReadingsOfAWord is at 250 words a minute.
	twoReadingsOfAWord = 2 * time.Minute / 250
	// lessonTick is as long as a frame can be before the run drops time.
	lessonTick = 200 * time.Millisecond
	// captionColumns is what the margins leave of 80.
	captionColumns = 78
)

// invitation matches a lesson's last caption, and captures the key to try and the preset to open next.
var invitation = regexp.MustCompile(`^Your turn: press (\w) .* Then press p for ([\w-]+)\.$`)

func lessonNames() []string {
	return slices.DeleteFunc(presets.Names(), func(name string) bool { return !strings.HasPrefix(name, "lesson-") })
}

// shownCaption is a caption, and how long it stayed on the screen.
type shownCaption struct {
	text   string
	stayed time.Duration
}

// watchLesson plays a lesson at the pace of its recording, but draws only one frame for each caption.
func watchLesson(t *testing.T, name string) (d *driver, captions []shownCaption) {
	t.Helper()
	d = drive(t, name, smallScreen, func(o *Options) { o.Exit = true })
	var marks []command.Event
	for _, event := range d.options.Scenario.Config().Events {
		if event.Command.Verb == command.Mark {
			marks = append(marks, event)
		}
	}
	for elapsed := time.Duration(0); !d.ending.quit && elapsed <= longestLesson; elapsed += lessonTick {
		d.tickAfter(lessonTick)
		d.wait()
		if next := len(captions); next < len(marks) && marks[next].At < d.session.Now() {
			captions = append(captions, shownCaption{text: marks[next].Command.Subject})
			d.seesInTwoLines(captions[next].text)
		}
		if len(captions) > 0 {
			captions[len(captions)-1].stayed += lessonTick
		}
	}
	if !d.ending.quit || len(captions) < len(marks) {
		t.Fatalf("after %s it has shown %d of %d captions, and is not over", longestLesson, len(captions), len(marks))
	}
	return d, captions
}

func (d *driver) seesInTwoLines(caption string) {
	d.t.Helper()
	lines := strings.Split(d.text(), "\n")
	for i := range len(lines) - 1 {
		first, second := strings.TrimSpace(lines[i]), strings.TrimSpace(lines[i+1])
		isWhole := first == caption || first+" "+second == caption
		if isWhole && max(len(first), len(second)) <= captionColumns {
			return
		}
	}
	d.t.Errorf("%q is not whole in two lines of\n%s", caption, d.text())
}

// A lesson is played once, since that is costly, and all that needs the screen is checked on the way.
func TestEachLessonCanBeReadAndEndsWithAKeyToTry(t *testing.T) {
	course := append(lessonNames(), "playground")
	for i, name := range lessonNames() {
		t.Run(name, func(t *testing.T) {
			d, captions := watchLesson(t, name)
			checkTimes(t, captions)

			last := captions[len(captions)-1].text
			words := invitation.FindStringSubmatch(last)
			if words == nil || words[2] != course[i+1] {
				t.Fatalf("the last caption is %q; want a key to try, and then %s", last, course[i+1])
			}
			d.triesKey(words[1], last)
		})
	}
}

func checkTimes(t *testing.T, captions []shownCaption) {
	t.Helper()
	var length time.Duration
	for _, caption := range captions {
		length += caption.stayed
		needed := time.Duration(len(strings.Fields(caption.text))) * twoReadingsOfAWord
		if caption.stayed < needed {
			t.Errorf("%q stays for %s; want %s", caption.text, caption.stayed, needed)
		}
	}
	if length < shortestLesson || length+lastFrameStays > longestLesson {
		t.Errorf("it lasts %s", length)
	}
}

// triesKey wants a key to give the very command whose result an entry of the caption checks.
func (d *driver) triesKey(key, caption string) {
	d.t.Helper()
	scenario := d.options.Scenario
	if !scenario.Endless() {
		d.t.Error("it has a duration, so the run would stop while the student tries the key")
	}
	commands := d.press(key).session.Main.Commands
	if len(commands) != 1 {
		d.t.Fatalf("%s gives the commands %v; want one", key, commands)
	}
	given := commands[0].Command.String()
	checksIt := func(e presets.Expectation) bool {
		if !strings.Contains(caption, e.Label) || len(e.Events) != 1 {
			return false
		}
		event, err := command.ParseEvent(e.Events[0])
		return err == nil && event.Command.String() == given
	}
	if !slices.ContainsFunc(scenario.Expectations(), checksIt) {
		d.t.Errorf("%s gives %q, which no entry of the last caption has as its event", key, given)
	}
}
