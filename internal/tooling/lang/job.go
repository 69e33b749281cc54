package lang

import (
	"context"
	"encoding/json"
	"io"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
)

// A Job is a script and all that a run of it needs.
type Job struct {
	Name        string
	Source      []byte
	Input       io.Reader
	InputFormat InputFormat
	Output      io.Writer
	Limits      foil.Limits
	Definitions []Definition
	JSON        bool              // print only the last value or the stack, as JSON
	Trace       func(Step) error  // or nil
	Warn        func(*foil.Error) // or nil
	// Visit, if it is set and Trace is not, is given the place of each step.
	Visit func(foil.Pos)
	// Explain, if it is set, is given the reason for a rule's answer, with no final newline.
	Explain func(reason string)
}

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

// writeJSON writes a line with the JSON of v.
func writeJSON(ctx context.Context, w io.Writer, v json.Marshaler) error {
	data, err := v.MarshalJSON()
	if err != nil {
		return err
	}
	return diag.Err(write(ctx, w, string(data), "\n"))
}
