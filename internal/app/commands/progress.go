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
	// longestWaitSeconds keeps a computed wait within what a time.Duration can hold.
	longestWaitSeconds = 1e9
)

// progressBar draws on standard error, if that is a terminal.
type progressBar struct {
	terminal io.Writer // It is nil if there is none.
	glyphs   theme.Glyphs
	began    time.Time
	nextDraw time.Time
	// drawnWidth is the longest line so far, which the next must cover.
	drawnWidth int
}

func newProgressBar(a *app) *progressBar {
	now := time.Now()
	bar := &progressBar{glyphs: a.glyphs(), began: now, nextDraw: now.Add(barDelay)}
	if a.host.ShowProgress {
		bar.terminal = a.host.Stderr
	}
	return bar
}

func (b *progressBar) show(fraction float64, label string) {
	if b.terminal == nil || fraction <= 0 || time.Now().Before(b.nextDraw) {
		return
	}
	b.nextDraw = time.Now().Add(barRefresh)

	filled := int(min(fraction, 1) * barWidth)
	blocks := b.glyphs.Text(strings.Repeat("█", filled) + strings.Repeat("░", barWidth-filled))
	caption := fmt.Sprintf(" %3.0f%%  %s, %s left", 100*fraction, label, b.timeLeft(fraction))
	b.drawnWidth = max(b.drawnWidth, barWidth+len(caption))
	_, _ = fmt.Fprintf(b.terminal, "\r%s%-*s", blocks, b.drawnWidth-barWidth, caption)
}

func (b *progressBar) showRuns(done, total int) {
	b.show(float64(done)/float64(total), fmt.Sprintf("%d/%d runs", done, total))
}

// timeLeft assumes that the rest goes at the same pace. It is in whole seconds.
func (b *progressBar) timeLeft(fraction float64) time.Duration {
	seconds := time.Since(b.began).Seconds() * (1 - fraction) / fraction
	return time.Duration(min(seconds, longestWaitSeconds)) * time.Second
}

func (b *progressBar) clear() {
	if b.drawnWidth > 0 {
		_, _ = fmt.Fprintf(b.terminal, "\r%*s\r", b.drawnWidth, "")
		b.drawnWidth = 0
	}
}
