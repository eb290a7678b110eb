package server

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"time"

	"charm.land/ssh"

	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/host"
)

const (
	ctrlC = 3
	// These two bound the input that is read ahead for a session.
	chunkBytes   = 1024
	queuedChunks = 256
)

func sizeOf(window ssh.Window) host.Size {
	return host.Size{Columns: window.Width, Rows: window.Height}
}

// latestSizes keeps only the newest size, so it never blocks the connection even if no UI is listening.
func latestSizes(windows <-chan ssh.Window) <-chan host.Size {
	sizes := make(chan host.Size, 1)
	go func() {
		for window := range windows {
			select {
			case <-sizes:
			default:
			}
			sizes <- sizeOf(window)
		}
	}()
	return sizes
}

// keyReader is a terminal's input, read ahead so that Ctrl+C and idleness are seen whatever the command does.
type keyReader struct {
	ctx    context.Context
	cancel context.CancelCauseFunc

	idleTimeout time.Duration
	idleTimer   *time.Timer

	chunks chan []byte
	// unread is what is left of the last chunk that Read took.
	unread []byte
}

func startKeyReader(
	ctx context.Context, cancel context.CancelCauseFunc, client io.Reader, idleTimeout time.Duration,
) *keyReader {
	k := &keyReader{ctx: ctx, cancel: cancel, idleTimeout: idleTimeout, chunks: make(chan []byte, queuedChunks)}
	k.idleTimer = time.AfterFunc(idleTimeout, func() {
		cancel(fmt.Errorf("%w: no key for %s", commands.ErrInterrupted, idleTimeout))
	})
	context.AfterFunc(ctx, func() { k.idleTimer.Stop() })
	go k.readAhead(client)
	return k
}

func (k *keyReader) readAhead(client io.Reader) {
	defer close(k.chunks)
	buffer := make([]byte, chunkBytes)
	for k.ctx.Err() == nil {
		n, err := client.Read(buffer)
		if n > 0 {
			k.receive(bytes.Clone(buffer[:n]))
		}
		if err != nil {
			return
		}
	}
}

func (k *keyReader) receive(chunk []byte) {
	if bytes.IndexByte(chunk, ctrlC) >= 0 {
		k.cancel(commands.ErrInterrupted)
	}
	k.idleTimer.Reset(k.idleTimeout)
	select {
	case k.chunks <- chunk:
	case <-k.ctx.Done():
	}
}

// Read gives io.EOF once the client's input or the session has ended.
func (k *keyReader) Read(into []byte) (int, error) {
	if len(k.unread) == 0 {
		select {
		case k.unread = <-k.chunks:
		case <-k.ctx.Done():
		}
	}
	if len(k.unread) == 0 {
		return 0, io.EOF
	}
	n := copy(into, k.unread)
	k.unread = k.unread[n:]
	return n, nil
}
