//go:build unix

package e2e

import (
	"bufio"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"testing"
)

// sshSetup is a script that takes the paths of sshd and ssh.
const sshSetup = `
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
chmod +x bin/ssh`

// sshFolder makes keys, and an ssh that knows two hosts: "class" is loopback, and "lab" is an ordinary sshd on a pipe.
func sshFolder(t *testing.T) string {
	t.Helper()
	need(t, "ssh", "ssh-keygen")
	ssh, _ := exec.LookPath("ssh")
	// Only the tests that use "lab" need sshd, and sshdFolder checks for it.
	sshd, _ := exec.LookPath("sshd")

	folder := t.TempDir()
	must(t, folder, fmt.Sprintf(sshSetup, sshd, ssh))
	return folder
}

// sshdFolder is sshFolder for a test that uses "lab".
func sshdFolder(t *testing.T) string {
	t.Helper()
	need(t, "sshd")
	folder := sshFolder(t)
	if trial := try(t, folder, "$(command -v sshd) -t -f sshd_config"); trial.status != statusOK {
		unavailable(t, "sshd cannot run: "+trial.stderr)
	}
	return folder
}

// testServer is a serve command that listens on loopback.
type testServer struct {
	folder string
	port   string
	cmd    *exec.Cmd
}

var listeningPort = regexp.MustCompile(`127\.0\.0\.1:(\d+)`)

// startServer runs a serve command on a free port of loopback, whatever address its line gives.
func startServer(t *testing.T, folder, line string) testServer {
	t.Helper()
	cmd := shell(t, folder, "exec "+line+" --listen 127.0.0.1:0")
	log, err := cmd.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })

	firstLine, _ := bufio.NewReader(log).ReadString('\n')
	go func() { _, _ = io.Copy(io.Discard, log) }()
	match := listeningPort.FindStringSubmatch(firstLine)
	if match == nil {
		t.Fatal(firstLine)
	}
	return testServer{folder: folder, port: match[1], cmd: cmd}
}

// startClassServer starts a program's server in a new folder, for the student's key.
func startClassServer(t *testing.T, program, flags string) testServer {
	t.Helper()
	return startServer(t, sshFolder(t), program+" serve --authorized-keys class.pub --host-key host_key "+flags)
}

// ssh returns the command line that sends some arguments to the server.
func (s testServer) ssh(arguments string) string {
	return "ssh -p " + s.port + " class " + arguments
}

func (s testServer) address() string {
	return "127.0.0.1:" + s.port
}
