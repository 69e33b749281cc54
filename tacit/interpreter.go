package tacit

import (
	"context"
	"io"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
	"example.com/foil/internal/testmode"
	"example.com/foil/stack"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/compile"
	"example.com/foil/tacit/internal/hint"
	"example.com/foil/tacit/internal/machine"
	"example.com/foil/tacit/internal/value"
)

// An Interpreter runs programs and keeps its stack and words from one to the
// next. The zero value is ready to use. It belongs to one goroutine at a time,
// and stays usable after any error.
type Interpreter struct {
	Output io.Writer         // takes what is printed; if nil, Result.Output does
	Limits foil.Limits       // for each Eval or Call
	Trace  func(Step) error  // called before each step; an error stops the run
	Warn   func(*foil.Error) // for what is legal but probably a mistake; Tacit has no such warnings

	m machine.Machine

	// The latest program, bound to the words as they were at epoch.
	program *Program
	script  *code.Block
	epoch   int
}

// A Result is what a run did, up to its error if it failed.
type Result struct {
	Stack  []Value // bottom first
	Output string  // what was printed, if Interpreter.Output is nil
	Steps  int64   // the work done, as Limits.Steps counts it
}

// A Step is a literal, word, bracket or definition that is about to run.
type Step struct {
	Pos   foil.Pos
	Node  foil.Node
	Depth int     // the number of calls in progress
	Stack []Value // the live stack, bottom first; copy it to keep it
}

func (in *Interpreter) start(ctx context.Context) {
	s := machine.Settings{Caller: in, Output: in.Output, Limits: in.Limits, CallHost: machine.CallHost[Value]}
	if trace := in.Trace; trace != nil {
		s.Trace = func(node foil.Node, depth int, stack []value.Value) error {
			return trace(Step{Pos: node.Pos(), Node: node, Depth: depth, Stack: value.Wrap[Value](stack)})
		}
	}
	in.m.Start(ctx, &s)
}

func (in *Interpreter) bind(p *Program) (*code.Block, *foil.Error) {
	if p == nil || p.file == nil {
		return nil, diag.NoProgram()
	}
	if !testmode.Shortcuts || p != in.program || in.epoch != in.m.Epoch {
		script, err := compile.Bind(p.file, in.m.Words, &in.m.Budget)
		if err != nil {
			hint.UnknownWord(err, p.file.Items, in.m.Words)
			return nil, err
		}
		in.program, in.script, in.epoch = p, script, in.m.Epoch
	}
	return in.script, nil
}

// Eval binds the words of p and runs it. An error stops the run and leaves the
// stack and the words as they were then. The Result is never nil.
func (in *Interpreter) Eval(ctx context.Context, p *Program) (*Result, error) {
	m := &in.m
	if m.Running {
		return &Result{}, diag.Busy()
	}
	if ctx == nil {
		return &Result{Stack: value.Wrap[Value](m.Stack.Slice())}, diag.NoContext()
	}
	in.start(ctx)
	defer m.Stop()
	m.Give(m.Stack.Top(m.Stack.Len()))
	script, err := in.bind(p)
	if err == nil {
		err = m.Run(script)
	}
	if err != nil {
		hint.WrongOperands(err, m.Blamed, p.Syntax().Items)
	}
	return in.result(), diag.Err(err)
}

func (in *Interpreter) result() *Result {
	m := &in.m
	both := &struct {
		Result
		only [1]Value // most scripts leave one value
	}{Result: Result{Output: m.Out.Take(), Steps: m.Budget.Steps()}}
	if m.Stack.Len() == 1 {
		top, _ := m.Stack.Peek()
		both.only[0] = Value(top)
		both.Stack = both.only[:]
	} else {
		both.Stack = value.Wrap[Value](m.Stack.Slice())
	}
	return &both.Result
}

// Push puts values on the stack, the last on top.
func (in *Interpreter) Push(values ...Value) {
	for _, v := range values {
		in.m.Stack.Push(value.Value(v))
	}
}

// Pop removes and returns the top value. It reports false if the stack is empty.
func (in *Interpreter) Pop() (Value, bool) {
	top, ok := in.m.Stack.Pop()
	return Value(top), ok
}

// Define makes name a word for the programs that run from now on.
//
// If value is a Go function, the word pops one value for each parameter, the
// last from the top, and pushes the results. They are converted as by
// [Value.Decode] and [ValueOf]. The function may take a [context.Context] first
// and return an error last. That error, or a panic, stops the run with
// [foil.ErrHost]. It may also use the interpreter's Push, Pop and Call.
//
// Any other value is converted by [ValueOf], and the word pushes it.
func (in *Interpreter) Define(name string, value any) error {
	if !isWord(name) {
		return diag.New(foil.ErrName, "%s cannot be a word in Tacit", diag.Quote(name))
	}
	word, err := code.HostWord[Value](name, value)
	if err == nil {
		in.m.Define(word)
	}
	return diag.Err(err)
}

// isWord reports whether a script can write name as one word.
func isWord(name string) bool {
	c := source.Cursor{Rest: name}
	c.SkipSpace()
	if c.Rest == "" {
		return false
	}
	kind, text := scan.Tacit(&c)
	return text == name && (kind == scan.Word || kind == scan.Number)
}

// Lookup returns, as a block, a word that a script or the host has defined.
func (in *Interpreter) Lookup(name string) (Value, bool) {
	word, ok := in.m.Words.Get(name)
	return Value(word), ok
}

// Names returns, sorted, the words that scripts and Define have made.
func (in *Interpreter) Names() []string { return slices.Sorted(in.m.Words.Names()) }

// Clone returns an independent interpreter with the same fields, words and stack. Any
// number of goroutines may clone one that nobody is changing or running.
func (in *Interpreter) Clone() *Interpreter {
	clone := &Interpreter{Output: in.Output, Limits: in.Limits, Trace: in.Trace, Warn: in.Warn}
	clone.program, clone.script, clone.epoch = in.program, in.script, in.epoch
	clone.m.Words, clone.m.Epoch = in.m.Words, in.m.Epoch
	clone.Push(value.Wrap[Value](in.m.Stack.Top(in.m.Stack.Len()))...)
	return clone
}

// Reset empties the stack and forgets all words, including those made with Define.
func (in *Interpreter) Reset() {
	in.m.Stack, in.m.Words = stack.Stack[value.Value]{}, code.Dictionary{}
	in.program, in.script = nil, nil
}

// Call pushes args and runs block on the interpreter's stack. Then it pops
// whatever stands above the height that the stack had before, and returns that,
// bottom first; after an error it discards it.
//
// From inside a host word or Trace, Call joins the run in progress and shares
// its limits. Otherwise it is a run of its own, and what it prints is kept only
// if Output is set.
func (in *Interpreter) Call(ctx context.Context, block Value, args ...Value) ([]Value, error) {
	m := &in.m
	switch {
	case !value.Value(block).Is(value.KindBlock):
		return nil, diag.New(foil.ErrType, "Call needs a block, but got the %s %s", block.Kind(), value.Value(block).Brief())
	case m.InHost:
		results, err := m.CallBack(ctx, value.Value(block), value.Unwrap(args))
		return value.Wrap[Value](results), err
	case m.Running:
		return nil, diag.Busy()
	case ctx == nil:
		return nil, diag.NoContext()
	}
	in.start(ctx)
	m.Give(value.Unwrap(args))
	// A call may be short and frequent, so it does not go through a tall stack.
	const lookedAt = 1 << 10
	m.Give(m.Stack.Top(min(m.Stack.Len(), lookedAt)))
	defer m.Stop()
	defer m.Out.Discard()
	results, err := m.Call(value.Value(block), value.Unwrap(args))
	return value.Wrap[Value](results), diag.Err(err)
}
