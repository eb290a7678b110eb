package server

import (
	"context"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"
)

// These bound the environment that a client can make the server keep.
const (
	mostVariables     = 64
	mostVariableBytes = 4096
)

// channelContext ends with one session's channel. The library's own lasts as long as the whole connection.
type channelContext struct {
	ssh.Context
	open context.Context
}

func (c channelContext) Done() <-chan struct{} { return c.open.Done() }
func (c channelContext) Err() error            { return c.open.Err() }

// limitedChannel refuses environment variables past the limits.
type limitedChannel struct{ gossh.NewChannel }

func (c limitedChannel) Accept() (gossh.Channel, <-chan *gossh.Request, error) {
	channel, requests, err := c.NewChannel.Accept()
	if err != nil {
		return nil, nil, err
	}
	allowed := make(chan *gossh.Request)
	go passAllowed(requests, allowed)
	return channel, allowed, nil
}

func passAllowed(requests <-chan *gossh.Request, allowed chan<- *gossh.Request) {
	defer close(allowed)
	variables := 0
	for request := range requests {
		if request.Type == "env" {
			variables++
			if variables > mostVariables || len(request.Payload) > mostVariableBytes {
				_ = request.Reply(false, nil)
				continue
			}
		}
		allowed <- request
	}
}
