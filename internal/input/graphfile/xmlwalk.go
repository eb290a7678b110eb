package graphfile

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// mostElements bounds the time that a file of tiny ones takes.
const mostElements = 500_000

// element is the start of an XML element.
type element struct {
	xml.StartElement
	line int
}

func (e element) is(name string) bool { return e.Name.Local == name }

// attr returns the value of an XML attribute, or nothing.
func (e element) attr(name string) string {
	for _, attr := range e.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

// xmlWalker reads XML an element at a time. Unlike xml.Unmarshal, it knows their lines and can stop at a limit.
type xmlWalker struct {
	decoder  *xml.Decoder
	depth    int
	elements int
}

func newXMLWalker(text string) xmlWalker {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Entity = xml.HTMLEntity
	// The text is UTF-8 by now, whatever its first line says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return xmlWalker{decoder: decoder}
}

// walk reads the rest of the present element, and returns its own text. The taker must walk each child in turn.
func (w *xmlWalker) walk(take func(child element) error) (string, error) {
	var text []byte
	for {
		line, _ := w.decoder.InputPos()
		token, err := w.decoder.Token()
		if errors.Is(err, io.EOF) {
			return "", nil // Inside an element the decoder reports a fault instead.
		}
		if err != nil {
			return "", xmlFault(line, err)
		}
		switch token := token.(type) {
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement:
			w.depth--
			return string(text), nil
		case xml.StartElement:
			if err := w.enter(line); err != nil {
				return "", err
			}
			if err := take(element{StartElement: token, line: line}); err != nil {
				return "", err
			}
		}
	}
}

func (w *xmlWalker) enter(line int) error {
	w.depth++
	w.elements++
	switch {
	case w.depth > deepestNesting:
		return tooDeep(line)
	case w.elements > mostElements:
		return tooMany(line, mostElements, "elements")
	}
	return nil
}

// children is walk for an element whose text does not matter.
func (w *xmlWalker) children(take func(child element) error) error {
	_, err := w.walk(take)
	return err
}

func (w *xmlWalker) skip(element) error { return w.children(w.skip) }

func xmlFault(line int, err error) error {
	if syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); isSyntax {
		return faultAt(syntax.Line, "broken XML: %s", syntax.Msg)
	}
	return faultAt(line, "%s", err)
}
