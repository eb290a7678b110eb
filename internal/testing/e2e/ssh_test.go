//go:build unix

package e2e

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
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

// sshFolder makes keys, and an ssh that knows two hosts: "class" is loopback, and "lab" is an ordinary sshd on a pipe.
func sshFolder(t *testing.T) string {
	t.Helper()
	need(t, "ssh", "ssh-keygen")
	folder := t.TempDir()
	ssh, _ := exec.LookPath("ssh")
	sshd, _ := exec.LookPath("sshd")
	must(t, folder, fmt.Sprintf(`
for key in student stranger sshd; do ssh-keygen -q -t ed25519 -N '' -f $key; done
cp student.pub class.pub
cat > sshd_config <<END
HostKey $PWD/sshd
AuthorizedKeysFile $PWD/student.pub
StrictModes no
PermitUserRC no
LogLevel ERROR
SetEnv PATH=$PATH LANG=C.UTF-8
END
cat > ssh_config <<END
Host lab
  ProxyCommand %s -i -e -f $PWD/sshd_config
Host *
  HostName 127.0.0.1
  IdentityAgent none
  IdentitiesOnly yes
  BatchMode yes
  StrictHostKeyChecking no
  UserKnownHostsFile /dev/null
  LogLevel ERROR
  SendEnv LC_ALL NO_COLOR
END
mkdir bin
printf '#!/bin/sh\nexec %s -F %%s/ssh_config -i %%s/${KEY:-student} "$@"\n' $PWD $PWD > bin/ssh
chmod +x bin/ssh`, sshd, ssh))
	return folder
}

func sshdFolder(t *testing.T) string {
	t.Helper()
	need(t, "sshd")
	folder := sshFolder(t)
	if o := try(t, folder, "$(command -v sshd) -t -f sshd_config"); o.status != 0 {
		unavailable(t, "sshd cannot run: "+o.stderr)
	}
	return folder
}

// serve starts a server on loopback, and returns its port.
func serve(t *testing.T, folder, line string) (port string, process *exec.Cmd) {
	t.Helper()
	cmd := shell(t, folder, "exec "+line+" --listen 127.0.0.1:0")
	log, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })
	first, _ := bufio.NewReader(log).ReadString('\n')
	go func() { _, _ = io.Copy(io.Discard, log) }()
	found := regexp.MustCompile(`127\.0\.0\.1:(\d+)`).FindStringSubmatch(first)
	if found == nil {
		t.Fatal(first)
	}
	return found[1], cmd
}

func classroom(t *testing.T, flags string) (folder, ssh string, process *exec.Cmd) {
	t.Helper()
	folder = sshFolder(t)
	port, process := serve(t, folder, "abrtui serve --authorized-keys class.pub --host-key host_key "+flags)
	return folder, "ssh -p " + port + " class ", process
}

func TestServeGivesEachClientItsOwnLiveRun(t *testing.T) {
	t.Parallel()
	folder, ssh, process := classroom(t, "")
	first := open(t, folder, ssh+"-t playground --speed 1").sees(onTarget("long", "33.33"))
	second := open(t, folder, "LC_ALL=C NO_COLOR=1 "+ssh+"-t gfc2").sees(`\+- VC`)
	first.press("\x1a").press("c").sees(onTarget("long", "16.67")).resize(140, 44).sees("4 compare")
	first.press("s").sees("files are not available").press("q").exits(0)
	if strings.Contains(second.text(), "cbr1") || strings.Contains(second.output(), "38;5;") || !strings.Contains(first.output(), "38;5;") {
		t.Errorf("one client's keys or colours reached the other:\n%s", second.text())
	}

	_ = process.Process.Signal(syscall.SIGTERM)
	second.exits(130).sees("shutting down")
	if err := process.Wait(); err != nil {
		t.Error(err)
	}
	if info, err := os.Stat(folder + "/host_key"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the host key: %v, %v", info, err)
	}
}

func TestServeAnswersAsTheLocalProgramDoes(t *testing.T) {
	t.Parallel()
	folder, ssh, _ := classroom(t, "")
	must(t, folder, "abrtui show tsang > mine.toml")
	for _, line := range []string{
		"run gfc2 --json", "tsang", "list", "show charny", "run - < mine.toml", "compare tsang --algorithms maxmin,erica", "analyze gfc1",
		"verify charny", "verify tsang --algorithm efci", "run tsnag", "run tsang --csv -", "record tsang -o - --fps 1", "sweep tsang --seeds 2",
	} {
		if local, remote := try(t, folder, "abrtui "+line), try(t, folder, ssh+line); local != remote {
			t.Errorf("%s:\nlocal  %+v\nremote %+v", line, local, remote)
		}
	}
}

func TestServeRefuses(t *testing.T) {
	t.Parallel()
	folder, ssh, _ := classroom(t, "--cpu-limit 300ms")
	must(t, folder, "abrtui show tsang > there.toml; head -c 300000 /dev/zero | tr '\\0' '#' > big.toml")
	before := must(t, folder, "ls -AR")
	for line, why := range map[string]string{
		"KEY=stranger " + ssh + "list":                 "Permission denied",
		ssh + "show there.toml":                        "files are not available",
		ssh + "run tsang --script class.pub":           "files are not available",
		ssh + "tsang --theme there.toml":               "files are not available",
		ssh + "run tsang --csv out.csv":                "files are not available",
		ssh + "record tsang -o out.cast":               "files are not available",
		ssh + "sweep tsang --out runs":                 "files are not available",
		ssh + "sweep --merge bin":                      "abrtui: ",
		ssh + "serve --open":                           "unknown",
		ssh + "touch made":                             "unknown command",
		ssh + "-s sftp":                                "subsystem request failed",
		ssh + "-W 127.0.0.1:" + strings.Fields(ssh)[2]: "forwarding failed",
		ssh + "run - < big.toml":                       "256 KiB",
		ssh + "run tsang --set vc.VC1.count=5000":      "2,000",
		ssh + "run playground --duration 24h":          "processor time",
		ssh + "sweep tsang --seeds 5000":               "1,000",
		ssh + "-N -o ExitOnForwardFailure=yes -R 127.0.0.1:0:127.0.0.1:" + strings.Fields(ssh)[2]: "forwarding failed",
	} {
		if o := try(t, folder, line); o.status == 0 || !strings.Contains(o.stderr, why) {
			t.Errorf("%s: status %d, %q; want %q", line, o.status, o.stderr, why)
		}
	}
	if after := must(t, folder, "ls -AR"); after != before {
		t.Errorf("the server's files changed:\n%s", after)
	}
	contains(t, try(t, folder, "abrtui serve").stderr, "--authorized-keys", "--open")
}

func TestServeLimitsSeatsAndIdleTime(t *testing.T) {
	t.Parallel()
	folder, ssh, _ := classroom(t, "--max-clients 1 --idle-timeout 4s --handshake-timeout 2s")
	seated := open(t, folder, ssh+"-t").sees("playground")
	if o := try(t, folder, ssh+"-o LogLevel=INFO list"); o.status == 0 {
		t.Errorf("a second client got in: %+v", o)
	}
	silent, err := new(net.Dialer).DialContext(t.Context(), "tcp", "127.0.0.1:"+strings.Fields(ssh)[2])
	if err != nil {
		t.Fatal(err)
	}
	_ = silent.SetDeadline(time.Now().Add(patience))
	if _, err := io.ReadAll(silent); err != nil {
		t.Errorf("a client that never logs in was not dropped: %v", err)
	}
	seated.exits(130).sees("no key for 4s")
}

// The server runs in this process, so that its goroutines can be counted; hence no t.Parallel.
func TestTwentyClientsAndTheirAbruptEnds(t *testing.T) {
	folder := sshFolder(t)
	s, err := server.New(server.Config{Program: commands.Program{Name: commands.OwnName, BuiltIn: algorithms.All()}, HostKeyFile: folder + "/host_key", MaxClients: 64, IdleTimeout: time.Hour, HandshakeTimeout: patience, CPULimit: time.Hour, Log: io.Discard})
	if err != nil {
		t.Fatal(err)
	}
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	var serving sync.WaitGroup
	ctx, stop := context.WithCancel(t.Context())
	serving.Go(func() { _ = s.Serve(ctx, listener) })
	defer serving.Wait()
	defer stop()
	ssh := fmt.Sprintf("exec ssh -p %d class ", listener.Addr().(*net.TCPAddr).Port)

	var clients []*terminal
	for i := range 20 {
		clients = append(clients, open(t, folder, ssh+[]string{"-t", "-t gfc2", "-t tour", "-t run gfc2 --duration 1h"}[i%4]))
	}
	for i, client := range clients {
		if client.sees("q quit|%"); i%4 == 0 {
			client.press("n ").sees("new1", "paused")
		}
	}
	_ = clients[1].cmd.Process.Signal(syscall.SIGSTOP) // one that stalls holds up no other
	contains(t, must(t, folder, ssh+"run tsang"), "VC5")
	for _, client := range clients {
		_ = client.cmd.Process.Kill()
	}
	var stacks string
	await(t, func() string { return "the end of\n" + stacks }, func() bool {
		buffer := make([]byte, 1<<20)
		stacks = ""
		for stack := range strings.SplitSeq(string(buffer[:runtime.Stack(buffer, true)]), "\n\n") {
			if regexp.MustCompile(`bubbletea|/ssh[.@/]|internal/server|abrtui/(tui|netmodel)`).MatchString(stack) && !strings.Contains(stack, ").Serve(") {
				stacks += stack + "\n\n"
			}
		}
		return stacks == ""
	})
}

func TestThroughAnOrdinarySSHD(t *testing.T) {
	t.Parallel()
	folder := sshdFolder(t)
	must(t, folder, "abrtui show tsang > mine.toml")
	for _, line := range []string{"abrtui run gfc2 --json", "abrtui run - --json < mine.toml"} {
		if must(t, folder, line) != must(t, folder, "ssh lab "+line) {
			t.Errorf("%s differs over SSH", line)
		}
	}
	contains(t, open(t, folder, "ssh -t lab abrtui tour --exit --speed 4").exits(0).output(), "Rate", "virtual-queue")
}
