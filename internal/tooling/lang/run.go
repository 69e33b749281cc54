package lang

import (
	"context"
	"io"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// warnOf makes warnings of the faults in err, but for those that parsing reports.
func (job Job) warnOf(err error) {
	for _, fault := range diag.Errors(err) {
		if job.Warn != nil && !fault.Is(foil.ErrSyntax) && !fault.Is(foil.ErrLimit) {
			job.Warn(fault)
		}
	}
}

// printed returns where a script's own output goes.
func (job Job) printed() io.Writer {
	if job.JSON {
		return io.Discard
	}
	return job.Output
}

// write writes the texts in pieces, so that a long one is not copied whole.
func write(ctx context.Context, w io.Writer, texts ...string) *foil.Error {
	const piece = 32 << 10
	for _, rest := range texts {
		for ; rest != ""; rest = rest[min(len(rest), piece):] {
			if ctx.Err() != nil {
				return budget.Canceled(ctx)
			}
			if err := budget.Write(w, []byte(rest[:min(len(rest), piece)])); err != nil {
				return err
			}
		}
	}
	return nil
}

// also returns the errors in err, followed by last if there is one.
func also(err error, last *foil.Error) error {
	switch {
	case last == nil:
		return err
	case err == nil:
		return last
	}
	return append(diag.Errors(err), last)
}
