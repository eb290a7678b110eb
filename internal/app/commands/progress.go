package commands

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/abrtui/abrtui/theme"
)

const (
	barWidth = 30
	// barDelay keeps a quick command from flashing a bar.
	barDelay   = 300 * time.Millisecond
	barRefresh = 100 * time.Millisecond
)

// progressBar draws on standard error, if that is a terminal.
type progressBar struct {
	w           io.Writer // nil for no bar
	glyphs      theme.Glyphs
	began, next time.Time
	width       int // of what stands on the line
}

func (a app) progressBar() *progressBar {
	bar := &progressBar{glyphs: theme.DetectGlyphs(a.Getenv), began: time.Now(), next: time.Now().Add(barDelay)}
	if a.ShowProgress {
		bar.w = a.Stderr
	}
	return bar
}

func (b *progressBar) show(fraction float64, label string) {
	if b.w == nil || time.Now().Before(b.next) || fraction <= 0 {
		return
	}
	b.next = time.Now().Add(barRefresh)
	filled := int(min(fraction, 1) * barWidth)
	left := time.Duration(min(time.Since(b.began).Seconds()*(1-fraction)/fraction, 1e9)) * time.Second
	text := fmt.Sprintf(" %3.0f%%  %s, %s left", 100*fraction, label, left)
	b.width = max(b.width, barWidth+len(text))
	_, _ = fmt.Fprintf(b.w, "\r%s%-*s", b.glyphs.Text(strings.Repeat("█", filled)+strings.Repeat("░", barWidth-filled)), b.width-barWidth, text)
}

func (b *progressBar) clear() {
	if b.width > 0 {
		_, _ = fmt.Fprintf(b.w, "\r%*s\r", b.width, "")
		b.width = 0
	}
}
