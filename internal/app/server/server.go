// Package server offers the commands over SSH.
//
// A client gets a session and nothing else: the server has no handler for
// forwarding or subsystems, and the session's host.Host has no files.
package server

import (
	"context"
	"errors"
	"io"
	"log"
	"net"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"charm.land/ssh"
	"charm.land/wish/v2"
	gossh "golang.org/x/crypto/ssh"
)

// farewell is how long a session has to close its outputs once it is told to stop.
const farewell = 3 * time.Second

// Config says who may connect, and what each may use.
type Config struct {
	HostKey        string
	AuthorizedKeys string // empty lets anyone in
	Clients        int
	Idle           time.Duration
	Handshake      time.Duration
	CPU            time.Duration
	Log            io.Writer
}

// Server is an SSH server.
type Server struct {
	config      Config
	ssh         *ssh.Server
	log         *log.Logger
	fingerprint string

	connections atomic.Int64
	seats       chan struct{} // one for each session
	cores       chan struct{} // sessions take turns at these, a few milliseconds at a time
	stopping    context.Context
}

// New reads the keys, and makes the host key if there is none.
func New(config Config) (*Server, error) {
	s := &Server{
		config: config, log: log.New(config.Log, "", log.LstdFlags),
		seats: make(chan struct{}, config.Clients), cores: make(chan struct{}, runtime.GOMAXPROCS(0)),
	}
	options := []ssh.Option{wish.WithIdleTimeout(config.Idle), ssh.WrapConn(s.admit)}
	if config.AuthorizedKeys != "" {
		allowed, err := readAuthorizedKeys(config.AuthorizedKeys)
		if err != nil {
			return nil, err
		}
		options = append(options, wish.WithPublicKeyAuth(func(_ ssh.Context, key ssh.PublicKey) bool { return allowed[string(key.Marshal())] }))
	}
	pem, signer, err := hostKey(config.HostKey)
	if err != nil {
		return nil, err
	}
	if s.ssh, err = wish.NewServer(append(options, wish.WithHostKeyPEM(pem))...); err != nil {
		return nil, err
	}
	s.fingerprint = gossh.FingerprintSHA256(signer.PublicKey())
	s.ssh.Handler, s.ssh.HandshakeTimeout = s.handle, config.Handshake
	s.ssh.ChannelHandlers = map[string]ssh.ChannelHandler{"session": s.openSession}
	s.ssh.RequestHandlers, s.ssh.SubsystemHandlers = map[string]ssh.RequestHandler{}, map[string]ssh.SubsystemHandler{}
	return s, nil
}

// admit bounds the connections, those still logging in included.
func (s *Server) admit(_ ssh.Context, conn net.Conn) net.Conn {
	if s.connections.Add(1) > int64(2*s.config.Clients) {
		s.connections.Add(-1)
		return nil
	}
	return &countedConn{Conn: conn, release: sync.OnceFunc(func() { s.connections.Add(-1) })}
}

type countedConn struct {
	net.Conn
	release func()
}

func (c *countedConn) Close() error {
	c.release()
	return c.Conn.Close()
}

// openSession bounds the sessions, however they are spread over connections.
func (s *Server) openSession(server *ssh.Server, conn *gossh.ServerConn, channel gossh.NewChannel, ctx ssh.Context) {
	select {
	case s.seats <- struct{}{}:
		defer func() { <-s.seats }()
		open, closed := context.WithCancel(ctx)
		defer closed()
		ssh.DefaultSessionHandler(server, conn, rationedChannel{channel}, channelContext{ctx, open})
	default:
		_ = channel.Reject(gossh.ResourceShortage, "abrtui: the server is full; try again later")
	}
}

// Serve accepts clients until ctx is done, and then lets their sessions end cleanly.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	s.stopping = ctx
	s.log.Printf("listening on %s, host key %s", listener.Addr(), s.fingerprint)
	failed := make(chan error, 1)
	go func() { failed <- s.ssh.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	s.log.Print("shutting down")
	patience, cancel := context.WithTimeout(context.WithoutCancel(ctx), farewell)
	defer cancel()
	if err := s.ssh.Shutdown(patience); errors.Is(err, context.DeadlineExceeded) {
		_ = s.ssh.Close()
	}
	_ = listener.Close() // in case Serve had not yet taken it over
	return nil
}
