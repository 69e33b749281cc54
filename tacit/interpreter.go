package tacit

import (
	"context"
	"io"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/internal/testmode"
	"example.com/foil/stack"
)

// An Interpreter runs programs and keeps its stack and words from one to the
// next. The zero value is ready to use. It belongs to one goroutine at a time,
// and stays usable after any error.
type Interpreter struct {
	Output io.Writer         // takes what is printed; if nil, Result.Output does
	Limits foil.Limits       // for each Eval or Call
	Trace  func(Step) error  // called before each step; an error stops the run
	Warn   func(*foil.Error) // for what is legal but probably a mistake; Tacit has no such warnings

	m machine

	// The latest program, bound to the words as they were at epoch.
	program *Program
	script  *block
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

// A traceFunc is Interpreter.Trace, as the machine calls it.
type traceFunc func(Step) error

func (f traceFunc) step(node foil.Node, depth int, stack []Value) error {
	return f(Step{Pos: node.Pos(), Node: node, Depth: depth, Stack: stack})
}

func (in *Interpreter) start(ctx context.Context) {
	s := settings{caller: in, output: in.Output, limits: in.Limits}
	if in.Trace != nil {
		s.tracer = traceFunc(in.Trace)
	}
	in.m.start(ctx, &s)
}

func (in *Interpreter) bind(p *Program) (*block, *foil.Error) {
	if p == nil || p.file == nil {
		return nil, diag.NoProgram()
	}
	if !testmode.Shortcuts || p != in.program || in.epoch != in.m.epoch {
		script, err := bind(p.file, in.m.words, &in.m.heap.budget)
		if err != nil {
			return nil, diag.Hint(err, forName(err, p.file.Items, in.m.words))
		}
		in.program, in.script, in.epoch = p, script, in.m.epoch
	}
	return in.script, nil
}

// Eval binds the words of p and runs it. An error stops the run and leaves the
// stack and the words as they were then. The Result is never nil.
func (in *Interpreter) Eval(ctx context.Context, p *Program) (*Result, error) {
	m := &in.m
	if m.running {
		return &Result{}, diag.Busy()
	}
	if ctx == nil {
		return &Result{Stack: m.stack.Slice()}, diag.NoContext()
	}
	in.start(ctx)
	defer m.stop()
	m.give(m.stack.Top(m.stack.Len()))
	script, err := in.bind(p)
	if err == nil {
		err = m.run(script)
	}
	if err != nil {
		advise(err, m.blamed, p.Syntax().Items)
	}
	return in.result(), diag.Err(err)
}

func (in *Interpreter) result() *Result {
	m := &in.m
	both := &struct {
		Result
		only [1]Value // most scripts leave one value
	}{Result: Result{Output: m.out.Take(), Steps: m.heap.budget.Steps()}}
	if m.stack.Len() == 1 {
		both.only[0], _ = m.stack.Peek()
		both.Stack = both.only[:]
	} else {
		both.Stack = m.stack.Slice()
	}
	return &both.Result
}

// Push puts values on the stack, the last on top.
func (in *Interpreter) Push(values ...Value) {
	for _, v := range values {
		in.m.stack.Push(v)
	}
}

// Pop removes and returns the top value. It reports false if the stack is empty.
func (in *Interpreter) Pop() (Value, bool) { return in.m.stack.Pop() }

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
	if name == "" || name[0] == '"' || strings.HasPrefix(name, "//") ||
		strings.ContainsAny(name, "(){}[]:;") || strings.ContainsFunc(name, source.IsSpace) {
		return diag.New(foil.ErrName, "%s cannot be a word in Tacit", diag.Quote(name))
	}
	word, err := hostWord(name, value)
	if err == nil {
		in.m.define(word)
	}
	return diag.Err(err)
}

// Lookup returns, as a block, a word that a script or the host has defined.
func (in *Interpreter) Lookup(name string) (Value, bool) {
	return in.m.words.Get(name)
}

// Names returns, sorted, the words that scripts and Define have made.
func (in *Interpreter) Names() []string { return slices.Sorted(in.m.words.Names()) }

// Clone returns an independent interpreter with the same fields, words and stack. Any
// number of goroutines may clone one that nobody is changing or running.
func (in *Interpreter) Clone() *Interpreter {
	clone := &Interpreter{Output: in.Output, Limits: in.Limits, Trace: in.Trace, Warn: in.Warn}
	clone.program, clone.script, clone.epoch = in.program, in.script, in.epoch
	clone.m.words, clone.m.epoch = in.m.words, in.m.epoch
	clone.Push(in.m.stack.Top(in.m.stack.Len())...)
	return clone
}

// Reset empties the stack and forgets all words, including those made with Define.
func (in *Interpreter) Reset() {
	in.m.stack, in.m.words = stack.Stack[Value]{}, words{}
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
	case block.kind() != codeBlock:
		return nil, diag.New(foil.ErrType, "Call needs a block, but got the %s %s", block.kind(), block.brief())
	case m.inHost:
		return m.callBack(ctx, block, args)
	case m.running:
		return nil, diag.Busy()
	case ctx == nil:
		return nil, diag.NoContext()
	}
	in.start(ctx)
	m.give(args)
	// A call may be short and frequent, so it does not go through a tall stack.
	const lookedAt = 1 << 10
	m.give(m.stack.Top(min(m.stack.Len(), lookedAt)))
	defer m.stop()
	defer m.out.Discard()
	results, err := m.call(block, args)
	return results, diag.Err(err)
}
