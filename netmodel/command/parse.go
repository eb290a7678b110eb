package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

const maxLength = 64 << 10

// Speeds that the speed command accepts, in virtual seconds per real second.
const (
	MinSpeed = 1e-6
	MaxSpeed = 1e4
)

// Parse reads one command. It checks the syntax; names and values are checked by the network.
func Parse(text string) (Command, error) {
	if len(text) > maxLength {
		return Command{}, errors.New("the command is past the limit of 64 KiB")
	}
	text = strings.ReplaceAll(strings.TrimSpace(text), "\t", " ")
	if err := setting.CheckText(text); err != nil {
		return Command{}, fmt.Errorf("the command %w", err)
	}
	if first, rest := cutWord(text); setting.Fold(first) == string(Mark) {
		return parseMark(rest)
	}
	words, err := split(text)
	if err != nil {
		return Command{}, err
	}
	form, words, err := findForm(words)
	if err != nil {
		return Command{}, err
	}
	c, err := parseArguments(form, words)
	if err != nil {
		return Command{}, fmt.Errorf("%w; usage: %s", err, form.Usage)
	}
	return c, checkSubject(&c)
}

func parseMark(text string) (Command, error) {
	if words, err := split(text); err == nil && len(words) == 1 && isQuoted(text) {
		text = words[0].text
	}
	if text == "" {
		return Command{}, errors.New("the text is missing; usage: mark TEXT")
	}
	return Command{Verb: Mark, Subject: text}, nil
}

// findForm takes the verb out of words and returns the rest.
func findForm(words []word) (Form, []word, error) {
	if len(words) == 0 {
		return Form{}, nil, errors.New("the command is empty")
	}
	verb, rest := setting.Fold(words[0].text), words[1:]
	switch {
	case (verb == "vc" || verb == "cbr") && len(rest) > 0:
		verb, rest = verb+" "+setting.Fold(rest[0].text), rest[1:]
	case verb == "link" && len(rest) == 2 && slices.Contains([]string{"up", "down"}, setting.Fold(rest[1].text)):
		verb, rest = verb+" "+setting.Fold(rest[1].text), rest[:1]
	}
	var verbs []string
	for _, form := range Forms() {
		if string(form.Verb) == verb {
			return form, rest, nil
		}
		verbs = append(verbs, string(form.Verb))
	}
	return Form{}, nil, setting.Unknown("command", verb, verbs)
}

func parseArguments(form Form, words []word) (Command, error) {
	if len(words) == 0 || words[0].equals > 0 || setting.Clean(words[0].text) == "" {
		return Command{}, fmt.Errorf("%s lacks its subject", form.Verb)
	}
	c := Command{Verb: form.Verb, Subject: setting.Clean(words[0].text)}
	for _, w := range words[1:] {
		switch last := len(c.Settings) - 1; {
		case !form.takesSettings:
			return c, fmt.Errorf("%q is one word too many", w.text)
		case w.equals > 0:
			c.Settings = append(c.Settings, setting.Setting{Key: w.text[:w.equals], Value: w.text[w.equals+1:]})
		case last >= 0: // "rate=50 Mbps", "path=SW1, SW2"
			c.Settings[last].Value += " " + w.text
		default:
			return c, fmt.Errorf("%q is not KEY=VALUE", w.text)
		}
	}
	if len(c.Settings) == 0 && (form.Verb == SetVC || form.Verb == SetLink) {
		return c, errors.New("nothing to change")
	}
	return c, nil
}

func checkSubject(c *Command) error {
	if c.Verb == View {
		view, err := setting.Key{Kind: setting.Word, Words: Views()}.Parse(c.Subject)
		c.Subject = view.Text
		return err
	}
	if c.Verb == Speed {
		_, err := ParseSpeed(c.Subject)
		return err
	}
	return nil
}

// ParseSpeed reads a speed factor such as "0.1", "1/20" or "2x".
func ParseSpeed(text string) (float64, error) {
	speed, err := units.ParseNumber(strings.TrimRight(text, "xX×"))
	if err == nil && (speed < MinSpeed || speed > MaxSpeed) {
		err = fmt.Errorf("speed %s is outside the limits: 0.000001 to 10000", text)
	}
	return speed, err
}
