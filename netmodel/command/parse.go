package command

import (
	"errors"
	"fmt"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// maxLength is the most bytes that a command may have.
const maxLength = 64 << 10

// Speeds that the speed command accepts, in virtual seconds per real second.
const (
	MinSpeed = 1e-6
	MaxSpeed = 1e4
)

// Parse reads one command. It checks the syntax. Names and values are checked by the network.
func Parse(text string) (Command, error) {
	if len(text) > maxLength {
		return Command{}, errors.New("the command is past the limit of 64 KiB")
	}
	text = strings.ReplaceAll(strings.TrimSpace(text), "\t", " ")
	if err := setting.CheckText(text); err != nil {
		return Command{}, fmt.Errorf("the command %w", err)
	}
	// A caption is free text, in which a quote need not be closed.
	first, rest := cutWord(text)
	if setting.Fold(first) == string(Mark) {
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
	c.Subject, err = checkSubject(c)
	return c, err
}

func parseMark(caption string) (Command, error) {
	// Quotes around the whole caption are not part of it.
	if startsWithQuote(caption) {
		if words, err := split(caption); err == nil && len(words) == 1 {
			caption = words[0].text
		}
	}
	if caption == "" {
		return Command{}, errors.New("the text is missing; usage: mark TEXT")
	}
	return Command{Verb: Mark, Subject: caption}, nil
}

// findForm takes the verb out of words and returns the rest.
func findForm(words []word) (Form, []word, error) {
	if len(words) == 0 {
		return Form{}, nil, errors.New("the command is empty")
	}
	verb, arguments := cutVerb(words)
	var known []string
	for _, form := range Forms() {
		if form.Verb == verb {
			return form, arguments, nil
		}
		known = append(known, string(form.Verb))
	}
	return Form{}, nil, setting.Unknown("command", string(verb), known)
}

// cutVerb separates a verb of one or two words from its arguments. In "link PORT down" the two stand apart.
func cutVerb(words []word) (verb Verb, arguments []word) {
	first := setting.Fold(words[0].text)
	if (first == "vc" || first == "cbr") && len(words) > 1 {
		return Verb(first + " " + setting.Fold(words[1].text)), words[2:]
	}
	if len(words) == 3 {
		verb = Verb(first + " " + setting.Fold(words[2].text))
		if verb == LinkDown || verb == LinkUp {
			return verb, words[1:2]
		}
	}
	return Verb(first), words[1:]
}

func parseArguments(form Form, words []word) (Command, error) {
	if form.Verb.standsAlone() {
		if len(words) > 0 {
			return Command{}, fmt.Errorf("%q is one word too many", words[0].text)
		}
		return Command{Verb: form.Verb}, nil
	}
	if len(words) == 0 || words[0].isSetting() || setting.Clean(words[0].text) == "" {
		return Command{}, fmt.Errorf("%s lacks its subject", form.Verb)
	}
	subject := setting.Clean(words[0].text)
	rest := words[1:]
	if form.settings == noSettings && len(rest) > 0 {
		return Command{}, fmt.Errorf("%q is one word too many", rest[0].text)
	}
	if form.settings == requiredSettings && len(rest) == 0 {
		return Command{}, errors.New("nothing to change")
	}
	settings, err := parseSettings(rest)
	if err != nil {
		return Command{}, err
	}
	return Command{Verb: form.Verb, Subject: subject, Settings: settings}, nil
}

func parseSettings(words []word) (setting.List, error) {
	var list setting.List
	for _, w := range words {
		switch {
		case w.isSetting():
			list = append(list, w.setting())
		case len(list) > 0:
			// The word continues a value, as in "rate=50 Mbps" or "path=SW1, SW2".
			list[len(list)-1].Value += " " + w.text
		default:
			return nil, fmt.Errorf("%q is not KEY=VALUE", w.text)
		}
	}
	return list, nil
}

// checkSubject checks the subjects that the network knows nothing of, and returns the subject in its usual spelling.
func checkSubject(c Command) (string, error) {
	switch c.Verb {
	case View:
		view, err := setting.Key{Kind: setting.Word, Words: Views()}.Parse(c.Subject)
		return view.Text, err
	case Speed:
		_, err := ParseSpeed(c.Subject)
		return c.Subject, err
	}
	return c.Subject, nil
}

// ParseSpeed reads a speed factor such as "0.1", "1/20" or "2x".
func ParseSpeed(text string) (float64, error) {
	speed, err := units.ParseNumber(strings.TrimRight(text, "xX×"))
	if err == nil && (speed < MinSpeed || speed > MaxSpeed) {
		err = fmt.Errorf("speed %s is outside the limits: 0.000001 to 10000", text)
	}
	return speed, err
}
