package fill

import (
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/tui/internal/canvas"
)

func TestWrappingPartsNoNumberFromItsWordAndNoNameFromItsComma(t *testing.T) {
	line := canvas.Line{
		canvas.Plain.Span("(100 − 40 CBR) for "), canvas.Bold.Span("ab"), canvas.Plain.Span(", cd"),
	}
	var text strings.Builder
	for _, row := range wrap(line, 9) {
		for _, piece := range row {
			text.WriteString(piece.Text)
		}
		text.WriteString("\n")
	}
	testnet.SameText(t, "the rows", text.String(), "(100 −\n40 CBR)\nfor ab,\ncd\n")
}
