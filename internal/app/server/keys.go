package server

import (
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	gossh "golang.org/x/crypto/ssh"

	"github.com/abrtui/abrtui/internal/host/disk"
	"github.com/abrtui/abrtui/internal/input/textfile"
)

// hostKey reads the server's key, first making it if there is none.
func hostKey(name string) ([]byte, gossh.Signer, error) {
	data, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		data, err = makeHostKey(name)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("--host-key: %w", err)
	}
	signer, err := gossh.ParsePrivateKey(data)
	if err != nil {
		return nil, nil, fmt.Errorf("--host-key: %s is not a private key without a passphrase: %w", name, err)
	}
	return data, signer, nil
}

func makeHostKey(name string) ([]byte, error) {
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		return nil, err
	}
	block, err := gossh.MarshalPrivateKey(key, "abrtui")
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
		return nil, err
	}
	data := pem.EncodeToMemory(block)
	return data, disk.WriteNew(name, data, 0o600)
}

// readAuthorizedKeys returns the set of keys, in their wire form.
func readAuthorizedKeys(name string) (map[string]bool, error) {
	file, err := new(disk.Files).Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	text, err := textfile.Read(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var problems textfile.Problems
	keys := map[string]bool{}
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		at := textfile.Place{Source: name, Line: i + 1}
		switch key, _, options, _, err := gossh.ParseAuthorizedKey([]byte(line)); {
		case err != nil:
			problems.Add(at, errors.New("this is not a public key; a line starts, say, ssh-ed25519 AAAA"))
		case len(options) > 0: // ignoring from= or expiry-time= would let in more than the file means to
			problems.Add(at, fmt.Errorf("key options such as %s are not supported; remove them", options[0]))
		default:
			keys[string(key.Marshal())] = true
		}
	}
	if len(keys) == 0 && len(problems) == 0 {
		return nil, fmt.Errorf("%s holds no public key", name)
	}
	return keys, problems.Err()
}
