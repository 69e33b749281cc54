package trout

import (
	"context"
	"io"
	"iter"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trout/syntax"
)

// An Interpreter runs programs and keeps their variables from one to the next.
// The zero value is ready to use. It belongs to one goroutine at a time, and
// stays usable after any error.
type Interpreter struct {
	Output    io.Writer        // takes what Eval prints; if nil, Result.Output does
	Limits    foil.Limits      // for each run; Memory bounds what it retains
	Trace     func(Step) error // called before each step; an error stops the run
	SkipLines int              // header lines that Run passes over; they permit no print

	// Separator is what parts the values on a line that Run reads: ',', ';', '\t' or
	// ' '. If it is 0, any of them does, and a line that could be misread is refused.
	Separator rune
	// Columns, unless it is empty, makes Run read its input as a table. A frame is then
	// these cells of a row in this order, counted from 1, and the other cells may hold any
	// text, quoted as in CSV. If Separator is 0, the first row shows what it is.
	Columns []int
	// Warn is told, once for each doubt in a run, of input that is read one way but
	// may have been meant another. It is also told of x++, which is legal but changes
	// nothing, and of a program without IN that prints nothing for want of input.
	Warn func(*foil.Error)

	vars    Vars
	running bool
}

// A Result is what a run did, up to its error if it failed.
type Result struct {
	Frames []Frame // what was printed
	Vars   Vars    // the variables at the end
	Output string  // the text of Frames, if Interpreter.Output is nil
	Steps  int64   // the work done, as Limits.Steps counts it
}

// Eval runs p with each frame of input as one line. An empty frame is a blank
// line, which permits a print but is no frame of IN. The Result is never nil.
func (in *Interpreter) Eval(ctx context.Context, p *Program, input []Frame) (*Result, error) {
	m := &machine{output: output{w: in.Output, collect: true}, keepAll: true}
	_, err := in.run(ctx, p, m, &sliceSource{frames: input})
	return &Result{Frames: m.output.frames, Vars: in.vars, Output: string(m.output.text), Steps: m.budget.Steps()}, err
}

// Run runs p from the lines of r to w, keeping only what the program stores.
// Output is flushed before each read, so a line in gives a line out at once.
// Run may read beyond the last line it needs. A nil r is empty, and a nil w
// discards the output.
//
// Cancelling ctx does not interrupt a Read or Write that is blocked: close the
// reader, or set a deadline on it.
func (in *Interpreter) Run(ctx context.Context, p *Program, r io.Reader, w io.Writer) error {
	if r == nil {
		r = strings.NewReader("")
	}
	if w == nil {
		w = io.Discard
	}
	m := &machine{output: output{w: w, buffered: true}}
	lines, refused := in.readerSource(r, m)
	if refused != nil {
		return refused
	}
	_, err := in.run(ctx, p, m, lines)
	return err
}

// Stream returns an iterator that runs p on input, taking frames as it needs
// them, and yields each frame that p prints. The frames belong to the caller.
// If the run fails, the last pair has the error and no frame. Leaving the loop
// ends the run and stops input. A nil input is empty.
//
// The input runs on a goroutine of its own, but never at the same time as the loop.
// A panic in either reaches the caller unchanged.
func (in *Interpreter) Stream(ctx context.Context, p *Program, input iter.Seq[Frame]) iter.Seq2[Frame, error] {
	if input == nil {
		input = func(func(Frame) bool) {}
	}
	return func(yield func(Frame, error) bool) {
		m := &machine{output: output{yield: yield}}
		frames := &pullSource{m: m, input: input}
		defer frames.stop()
		abandoned, err := in.run(ctx, p, m, frames)
		if err != nil && !abandoned {
			yield(nil, err)
		}
	}
}

func (in *Interpreter) run(ctx context.Context, p *Program, m *machine, lines lineSource) (abandoned bool, _ error) {
	switch {
	case p == nil || p.file == nil:
		return false, diag.NoProgram()
	case in.running:
		return false, diag.Busy()
	case ctx == nil:
		return false, diag.NoContext()
	}
	in.running = true
	defer func() { in.running = false }()
	m.budget.Start(ctx, in.Limits)
	compiled, err := p.codeFor(in.Trace != nil, &m.budget)
	if err == nil {
		err = in.warnOfSource(p, &m.budget)
	}
	if err != nil {
		return false, err
	}
	m.in, m.trace, m.code, m.input.source = in, in.Trace, compiled, lines
	abandoned, err = m.run()
	m.save()
	var errs diag.List
	if err != nil {
		errs.Add(err)
	}
	if err := m.output.flush(); err != nil {
		errs.Add(m.code.body[m.statement].at.Place(err))
	}
	return abandoned, errs.Err()
}

// Define sets a variable for the programs that run from now on. The value may
// be a [Value], an integer, a slice of integers such as a [Frame], or a slice
// of those, which is a stream. It is copied.
func (in *Interpreter) Define(name string, value any) error {
	if !isVariable(name) {
		return diag.New(foil.ErrName, "%s cannot be a variable in Trout", diag.Quote(name))
	}
	v, err := valueOf(value)
	if err == nil {
		in.define(name, v)
	}
	return diag.Err(err)
}

// isVariable reports whether a script could assign to name, and read it.
func isVariable(name string) bool {
	file, err := syntax.Parse(&foil.Source{Text: name + "=0"})
	if err != nil || len(file.Body) != 1 || name == "_" {
		return false
	}
	assign, ok := file.Body[0].(*syntax.Assign)
	return ok && is(assign.Target, name)
}

func (in *Interpreter) define(name string, v Value) { in.vars.values = in.vars.values.With(name, v) }

// Lookup returns the value that the variable name had when the last run ended,
// and whether it had one.
func (in *Interpreter) Lookup(name string) (Value, bool) { return in.vars.Lookup(name) }

// Names returns, sorted, the variables that scripts and Define have set.
func (in *Interpreter) Names() []string { return slices.Sorted(in.vars.values.Names()) }

// Clone returns an independent interpreter with the same fields and variables. Any
// number of goroutines may clone one that nobody is changing or running.
func (in *Interpreter) Clone() *Interpreter {
	clone := *in
	clone.running = false
	clone.Columns = slices.Clone(in.Columns)
	return &clone
}

// Reset forgets all variables, including those set with Define.
func (in *Interpreter) Reset() { in.vars = Vars{} }
