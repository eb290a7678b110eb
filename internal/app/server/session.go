package server

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"charm.land/ssh"

	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/netmodel/setting"
)

const (
	ctrlC         = 3
	longestLogged = 200
)

func (s *Server) handle(session ssh.Session) {
	ctx, cancel := context.WithCancelCause(session.Context())
	defer cancel(nil)
	defer context.AfterFunc(s.stopping, func() { cancel(fmt.Errorf("%w: the server is shutting down", commands.ErrInterrupted)) })()
	// A client that has stopped reading would block the last writes for ever.
	finished := make(chan struct{})
	defer close(finished)
	context.AfterFunc(ctx, func() {
		select {
		case <-finished:
		case <-time.After(farewell):
			if conn, ok := session.Context().Value(ssh.ContextKeyConn).(io.Closer); ok {
				_ = conn.Close()
			}
		}
	})
	status := s.execute(ctx, cancel, session)
	line := session.RawCommand()
	s.log.Printf("%s %q: status %d", session.RemoteAddr(), line[:min(len(line), longestLogged)], status)
	_ = session.Exit(status)
}

func (s *Server) execute(ctx context.Context, cancel context.CancelCauseFunc, session ssh.Session) (status int) {
	h := &host.Host{
		Stdin: session, Stdout: watchedWriter{session, cancel}, Stderr: session.Stderr(),
		Files: noFiles{}, Workers: 1, Quota: s.quota(ctx),
	}
	defer func() {
		if cause := recover(); cause != nil {
			s.log.Printf("%s crashed: %s", session.RemoteAddr(), setting.Printable(fmt.Sprint(cause)))
			_, _ = fmt.Fprintln(h.Stderr, "abrtui: the session crashed")
			status = 1
		}
	}()
	environment := session.Environ()
	if pty, windows, isTerminal := session.Pty(); isTerminal {
		keys := s.watchKeys(ctx, cancel, session)
		environment = append(environment, "TERM="+pty.Term)
		h.Stdin, h.Stderr, h.ShowProgress = keys, h.Stdout, true
		h.Terminal = &host.Terminal{Size: sizeOf(pty.Window), Keys: func() io.Reader { return keys }, Resized: latestSizes(windows)}
	}
	h.Getenv = func(name string) string {
		for _, entry := range slices.Backward(environment) {
			if value, found := strings.CutPrefix(entry, name+"="); found {
				return value
			}
		}
		return ""
	}
	args := session.Command()
	if len(args) == 0 && strings.TrimSpace(session.RawCommand()) != "" {
		_, _ = fmt.Fprintln(h.Stderr, "abrtui: a quote in the command is never closed")
		return 2
	}
	if len(args) > 0 && args[0] == "abrtui" { // so that one line works here and through an ordinary sshd
		args = args[1:]
	}
	return commands.Execute(ctx, commands.Root(h), args)
}

// watchedWriter ends a session whose client has gone.
type watchedWriter struct {
	io.Writer
	cancel context.CancelCauseFunc
}

func (w watchedWriter) Write(data []byte) (int, error) {
	n, err := w.Writer.Write(data)
	if err != nil {
		w.cancel(commands.ErrInterrupted)
	}
	return n, err
}

func sizeOf(window ssh.Window) host.Size {
	return host.Size{Columns: window.Width, Rows: window.Height}
}

// latestSizes never blocks the connection, even if no UI is listening.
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
	chunks chan []byte
	rest   []byte
}

func (k *keyReader) Read(into []byte) (int, error) {
	if len(k.rest) == 0 {
		select {
		case k.rest = <-k.chunks:
		case <-k.ctx.Done():
		}
	}
	if len(k.rest) == 0 {
		return 0, io.EOF
	}
	n := copy(into, k.rest)
	k.rest = k.rest[n:]
	return n, nil
}

func (s *Server) watchKeys(ctx context.Context, cancel context.CancelCauseFunc, input io.Reader) io.Reader {
	keys := &keyReader{ctx: ctx, chunks: make(chan []byte, 256)}
	idle := time.AfterFunc(s.config.Idle, func() { cancel(fmt.Errorf("%w: no key for %s", commands.ErrInterrupted, s.config.Idle)) })
	context.AfterFunc(ctx, func() { idle.Stop() })
	go func() {
		defer close(keys.chunks)
		for buffer := make([]byte, 1024); ctx.Err() == nil; {
			n, err := input.Read(buffer)
			if bytes.IndexByte(buffer[:n], ctrlC) >= 0 {
				cancel(commands.ErrInterrupted)
			}
			if n > 0 {
				idle.Reset(s.config.Idle)
				select {
				case keys.chunks <- bytes.Clone(buffer[:n]):
				case <-ctx.Done():
				}
			}
			if err != nil {
				return
			}
		}
	}()
	return keys
}
