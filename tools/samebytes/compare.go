//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// binary is the path of one build of abrtui.
type binary string

// names returns what a listing command offers or, if some are chosen, checks and returns those.
func (b binary) names(command string, chosen []string) ([]string, error) {
	output, err := exec.Command(string(b), command, "--json").Output()
	if err != nil {
		return nil, fmt.Errorf("%s --json: %w", command, err)
	}
	var entries []struct {
		Name string `json:"name"`
	}
	if err := json.Unmarshal(output, &entries); err != nil {
		return nil, fmt.Errorf("%s --json: %w", command, err)
	}
	var known []string
	for _, entry := range entries {
		known = append(known, entry.Name)
	}
	if len(chosen) == 0 {
		return known, nil
	}
	for _, name := range chosen {
		if !slices.Contains(known, name) {
			return nil, setting.Unknown("name", name, known)
		}
	}
	return chosen, nil
}

// results are what one run leaves.
type results struct {
	status int
	json   []byte
	csv    []byte
}

// run accepts a run that stops early, as at the limit on cells, since that has results too.
func (b binary) run(preset, algorithm string) (results, error) {
	csvFile := string(b) + ".csv"
	defer func() { _ = os.Remove(csvFile) }()

	var stdout, stderr bytes.Buffer
	cmd := exec.Command(string(b), "run", preset, "--algorithm", algorithm, "--json", "--csv", csvFile)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		return results{}, err
	}
	csv, err := os.ReadFile(csvFile)
	if err != nil {
		return results{}, fmt.Errorf("%s left no results: %w\n%s", cmd, err, &stderr)
	}
	return results{status: cmd.ProcessState.ExitCode(), json: stdout.Bytes(), csv: csv}, nil
}

// compare describes the first difference between two builds' runs, or returns "" if there is none.
func compare(earlier, today binary, preset, algorithm string) (string, error) {
	was, err := earlier.run(preset, algorithm)
	if err != nil {
		return "", err
	}
	is, err := today.run(preset, algorithm)
	if err != nil {
		return "", err
	}
	switch {
	case was.status != is.status:
		return fmt.Sprintf("the exit status was %d, and is %d", was.status, is.status), nil
	case !bytes.Equal(was.json, is.json):
		return "--json " + firstDifference(was.json, is.json), nil
	case !bytes.Equal(was.csv, is.csv):
		return "--csv " + firstDifference(was.csv, is.csv), nil
	default:
		return "", nil
	}
}

// firstDifference quotes the first line that differs between two texts that are not equal.
func firstDifference(was, is []byte) string {
	for number := 1; ; number++ {
		wasLine, wasRest, wasGoesOn := bytes.Cut(was, []byte("\n"))
		isLine, isRest, isGoesOn := bytes.Cut(is, []byte("\n"))
		if !bytes.Equal(wasLine, isLine) || !wasGoesOn || !isGoesOn {
			return fmt.Sprintf("line %d was %q, and is %q", number, wasLine, isLine)
		}
		was = wasRest
		is = isRest
	}
}
