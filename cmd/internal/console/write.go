package console

import (
	"context"
	"io"
	"os"
	"os/signal"

	"example.com/foil/internal/atomicfile"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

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
