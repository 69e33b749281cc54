package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"

	"example.com/foil/internal/atomicfile"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// ReadScript returns the contents of the file at path, or an error that says
// what to do.
func ReadScript(path string) ([]byte, error) {
	f, err := os.Open(path)
	var src []byte
	if err == nil {
		src, err = Read(f)
		_ = f.Close() // nothing was written
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	switch {
	case err == nil:
		return src, nil
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("cannot read %s: no such file; check its name and the current folder", path)
	}
	return nil, fmt.Errorf("cannot read %s: %w; name a file that you can read", path, err)
}

// Read returns a script, or enough of one for its parser to refuse its size.
func Read(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, source.MaxSize+1)) }

// WriteFile gives the file at path new contents, as replaceFile does.
func WriteFile(ctx context.Context, path string, data []byte) error {
	return replaceFile(ctx, path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// replaceFile writes a file whole or not at all. It leaves no temporary file behind if ctx
// is canceled or the process is told to end.
func replaceFile(ctx context.Context, path string, write func(io.Writer) error) error {
	file := &atomicfile.File{Path: path}
	defer context.AfterFunc(ctx, file.Abandon)()
	signals, watched := make(chan os.Signal, 1), make(chan struct{})
	for _, ending := range endingSignals() {
		if !signal.Ignored(ending) {
			signal.Notify(signals, ending)
		}
	}
	go func() {
		defer close(watched)
		if received, ok := <-signals; ok {
			file.Abandon()
			dieOf(received)
		}
	}()
	err := file.Write(write)
	signal.Stop(signals)
	close(signals)
	<-watched
	if err != nil && ctx.Err() != nil && diag.Errors(err) == nil {
		return budget.Canceled(ctx)
	}
	return err
}
