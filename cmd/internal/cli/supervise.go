package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync"
	"time"

	"example.com/foil/internal/budget"
)

var errInterrupted = errors.New("interrupted")

// supervise runs work until it ends, the timeout passes or Ctrl-C is pressed.
// Work that is stuck where no context reaches, as in a write to a full pipe, is
// abandoned after a moment.
func (inv *invocation) supervise(ctx context.Context, timeout time.Duration, work func(context.Context) error) error {
	const grace = 300 * time.Millisecond
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	if timeout > 0 {
		timer := time.AfterFunc(timeout, func() { cancel(fmt.Errorf("timeout after %v: %w", timeout, context.DeadlineExceeded)) })
		defer timer.Stop()
	}
	interrupt := make(chan os.Signal, 1)
	if inv.ownsProcess {
		signal.Notify(interrupt, os.Interrupt)
		defer signal.Stop(interrupt)
	}
	done := make(chan error, 1)
	go func() { done <- work(ctx) }()
	select {
	case err := <-done:
		return err
	case <-interrupt:
		cancel(errInterrupted)
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
		return budget.Canceled(ctx)
	}
}

// input returns standard input, such that no read outlasts ctx. A regular file
// never blocks, so it is spared a goroutine for each read.
func (inv *invocation) input(ctx context.Context) io.Reader {
	if file, ok := inv.In.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return file
		}
	}
	return interruptible{ctx, inv.In}
}

// An interruptible is a reader that gives up when its context is done. The
// read it gave up on lingers until the process ends.
type interruptible struct {
	ctx context.Context
	r   io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	var n int
	done := make(chan error, 1)
	go func() {
		var err error
		n, err = r.r.Read(p)
		done <- err
	}()
	select {
	case err := <-done:
		return n, err
	case <-r.ctx.Done():
		return 0, context.Cause(r.ctx)
	}
}

// A timedWriter buffers output, but never for long enough for a person to notice.
type timedWriter struct {
	mu    sync.Mutex
	w     *bufio.Writer
	armed bool
}

func newTimedWriter(w io.Writer) *timedWriter { return &timedWriter{w: bufio.NewWriterSize(w, 32<<10)} }

func (t *timedWriter) Write(p []byte) (int, error) {
	const delay = 20 * time.Millisecond
	t.mu.Lock()
	defer t.mu.Unlock()
	if !t.armed {
		t.armed = true
		time.AfterFunc(delay, func() { _ = t.Flush() }) // bufio keeps the error for the next call
	}
	return t.w.Write(p)
}

func (t *timedWriter) Flush() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.armed = false
	return t.w.Flush()
}
