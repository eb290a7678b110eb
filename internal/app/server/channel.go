package server

import (
	"context"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"
)

// mostVariables bounds the environment that a client can make the server keep.
const mostVariables = 64

// channelContext ends with one session's channel. The library's own lasts as long as the whole connection.
type channelContext struct {
	ssh.Context
	open context.Context
}

func (c channelContext) Done() <-chan struct{} { return c.open.Done() }
func (c channelContext) Err() error            { return c.open.Err() }

// rationedChannel refuses environment variables past the limit.
type rationedChannel struct{ gossh.NewChannel }

func (r rationedChannel) Accept() (gossh.Channel, <-chan *gossh.Request, error) {
	channel, requests, err := r.NewChannel.Accept()
	if err != nil {
		return nil, nil, err
	}
	allowed := make(chan *gossh.Request)
	go func() {
		defer close(allowed)
		variables := 0
		for request := range requests {
			if request.Type == "env" {
				if variables++; variables > mostVariables || len(request.Payload) > 4096 {
					_ = request.Reply(false, nil)
					continue
				}
			}
			allowed <- request
		}
	}()
	return channel, allowed, nil
}
