package spec

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/abrtui/abrtui/netmodel/setting"
)

// findEnds sets a workload's senders and receivers.
func (w *Workload) findEnds(t *Topology, v values) *setting.Error {
	if !v.given(KeySenders) || !v.given(KeyReceivers) {
		return &setting.Error{Err: errors.New(`from or to is missing; write, say, from = "h*" and to = "h*"`)}
	}
	senders, err := t.matchAll(v.get(KeySenders).Names())
	if err != nil {
		return &setting.Error{Key: KeySenders.Name, Err: err}
	}
	receivers, err := t.matchAll(v.get(KeyReceivers).Names())
	if err != nil {
		return &setting.Error{Key: KeyReceivers.Name, Err: err}
	}
	if len(receivers) == 1 {
		senders = slices.DeleteFunc(senders, func(node int) bool { return node == receivers[0] })
	}
	if len(senders) == 0 {
		err := fmt.Errorf("%s would send only to itself; name another receiver", t.Switches[receivers[0]])
		return &setting.Error{Key: KeyReceivers.Name, Err: err}
	}
	if len(senders) == 1 {
		receivers = slices.DeleteFunc(receivers, func(node int) bool { return node == senders[0] })
	}
	w.Senders = senders
	w.Receivers = receivers
	return w.checkConnected(t)
}

func (w *Workload) checkConnected(t *Topology) *setting.Error {
	parts := t.Parts()
	first := w.Senders[0]
	for _, node := range slices.Concat(w.Receivers, w.Senders) {
		if parts[node] != parts[first] {
			err := fmt.Errorf("no path of links joins %s and %s; give each part of the network a workload of its own",
				t.Switches[first], t.Switches[node])
			return &setting.Error{Key: KeyReceivers.Name, Err: err}
		}
	}
	return nil
}

// matchAll returns the nodes that some names stand for, in order and each once.
func (t *Topology) matchAll(names []string) ([]int, error) {
	var nodes []int
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		matches, err := t.match(name)
		if err != nil {
			return nil, err
		}
		nodes = append(nodes, matches...)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes), nil
}

// match returns the node of a name, or those of a prefix with *. That stands for switches only if it fits no host.
func (t *Topology) match(name string) ([]int, error) {
	id, err := t.findSwitch(name)
	prefix, isPrefix := strings.CutSuffix(name, "*")
	if err == nil || !isPrefix {
		return []int{id}, err
	}
	var hosts, switches []int
	for id, known := range t.Switches {
		switch {
		case !strings.HasPrefix(known, prefix):
		case t.Sites[id].IsHost:
			hosts = append(hosts, id)
		default:
			switches = append(switches, id)
		}
	}
	switch {
	case hosts != nil:
		return hosts, nil
	case switches != nil:
		return switches, nil
	}
	return nil, fmt.Errorf("no host or switch has a name that starts with %q", prefix)
}
