package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"sync/atomic"
	"time"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/netmodel"
)

// quota bounds a session's memory by the size of its network, and its processor time by the clock.
func (s *Server) quota(ctx context.Context) *host.Quota {
	var spent atomic.Int64
	return &host.Quota{
		Network:    netmodel.Limits{Cells: 4_000_000, VCs: 2000, Switches: 200, Hops: 20_000},
		InputBytes: 256 << 10,
		Runs:       1000,
		Throttle: func(work func()) error {
			if time.Duration(spent.Load()) > s.config.CPU {
				return fmt.Errorf("this session has used its %s of the server's processor time", s.config.CPU)
			}
			select {
			case s.cores <- struct{}{}:
			case <-ctx.Done():
				return context.Cause(ctx)
			}
			began := time.Now()
			defer func() {
				spent.Add(int64(time.Since(began)))
				<-s.cores
			}()
			work()
			return nil
		},
	}
}

// noFiles is a client's file system. It holds no handle on the real one.
type noFiles struct{}

type refusal string

func (r refusal) Error() string {
	return fmt.Sprintf("cannot use %s: files are not available over SSH; use - for standard input or output", string(r))
}

// Is lets a misspelt preset get its suggestion, as it would where no file has that name.
func (refusal) Is(target error) bool { return errors.Is(target, fs.ErrNotExist) }

func (noFiles) Open(name string) (io.ReadCloser, error) { return nil, refusal(name) }
func (noFiles) Create(name string) (host.Draft, error)  { return nil, refusal(name) }
func (noFiles) CreateNew(name string, _ []byte) error   { return refusal(name) }
func (noFiles) MakeFolder(name string) error            { return refusal(name) }
func (noFiles) List(name string) ([]string, error)      { return nil, refusal(name) }
