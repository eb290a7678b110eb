//go:build unix

package e2e

import (
	"context"
	"io"
	"net"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/abrtui/abrtui/algorithms"
	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/app/server"
)

// This test is not parallel, because it looks at all the goroutines of the process.
func TestTwentyClientsAndTheirAbruptEnds(t *testing.T) {
	const clientCount = 20
	s := serveInThisProcess(t)

	arguments := []string{"-t", "-t gfc2", "-t tour", "-t run gfc2 --duration 1h"}
	var clients []*terminal
	for i := range clientCount {
		clients = append(clients, openTerminal(t, s.folder, "exec "+s.ssh(arguments[i%len(arguments)])))
	}
	for i, client := range clients {
		// Each shows either the UI or a progress bar.
		client.sees("q quit|%")
		if inPlayground := i%len(arguments) == 0; inPlayground {
			client.press("n ")
			client.sees("new1", "paused")
		}
	}

	// A client that stalls holds up no other.
	if err := clients[1].cmd.Process.Signal(syscall.SIGSTOP); err != nil {
		t.Fatal(err)
	}
	contains(t, must(t, s.folder, s.ssh("run tsang")), "VC5")

	for _, client := range clients {
		_ = client.cmd.Process.Kill()
	}
	what := func() string { return "the end of\n" + sessionStacks() }
	await(t, what, func() bool { return sessionStacks() == "" })
}

// serveInThisProcess starts a server on loopback that lasts as long as the test.
func serveInThisProcess(t *testing.T) testServer {
	folder := sshFolder(t)
	sshServer, err := server.New(server.Config{
		Program:          commands.Program{Name: commands.OwnName, BuiltIn: algorithms.All()},
		HostKeyFile:      folder + "/host_key",
		MaxClients:       64,
		IdleTimeout:      time.Hour,
		HandshakeTimeout: patience,
		CPULimit:         time.Hour,
		Log:              io.Discard,
	})
	if err != nil {
		t.Fatal(err)
	}
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	_, port, err := net.SplitHostPort(listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}

	ctx, stop := context.WithCancel(t.Context())
	var serving sync.WaitGroup
	serving.Go(func() { _ = sshServer.Serve(ctx, listener) })
	t.Cleanup(func() {
		stop()
		serving.Wait()
	})
	return testServer{folder: folder, port: port}
}

// sessionCode matches the packages that a session runs.
var sessionCode = regexp.MustCompile(`bubbletea|/ssh[.@/]|internal/app/|abrtui/(tui|netmodel)`)

// sessionStacks returns the stacks of the goroutines that still work for a client.
func sessionStacks() string {
	const roomForAll = 1 << 20
	buffer := make([]byte, roomForAll)
	size := runtime.Stack(buffer, true)

	var stacks strings.Builder
	for stack := range strings.SplitSeq(string(buffer[:size]), "\n\n") {
		acceptsClients := strings.Contains(stack, ").Serve(")
		if sessionCode.MatchString(stack) && !acceptsClients {
			stacks.WriteString(stack + "\n\n")
		}
	}
	return stacks.String()
}
