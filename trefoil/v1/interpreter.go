package trefoilv1

import (
	"context"
	"io"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/checked"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/stack"
)

// An Interpreter runs programs and keeps its stack from one to the next. The
// zero value is ready to use. It belongs to one goroutine at a time, and stays
// usable after any error.
type Interpreter struct {
	Output io.Writer        // takes what is printed; if nil, Result.Output does
	Limits foil.Limits      // for each run
	Trace  func(Step) error // called before each step; an error stops the run

	stack   stack.Stack[int64]
	budget  budget.Budget
	out     budget.Output
	room    int // the height of the stack that this run has paid for
	running bool
}

// A Result is what a run did, up to its error if it failed.
type Result struct {
	Stack  []int64 // bottom first
	Output string  // what was printed, if Interpreter.Output is nil
	Steps  int64   // the tokens executed
}

// A Step is a token that is about to run.
type Step struct {
	Pos   foil.Pos
	Node  foil.Node
	Stack []int64 // the live stack, bottom first; copy it to keep it
}

// Push puts values on the stack, the last on top.
func (in *Interpreter) Push(values ...int64) {
	for _, n := range values {
		in.stack.Push(n)
	}
}

// Pop removes and returns the top value. It reports false if the stack is empty.
func (in *Interpreter) Pop() (int64, bool) { return in.stack.Pop() }

// Clone returns an independent interpreter with the same fields and stack. Any number
// of goroutines may clone one that nobody is changing or running.
func (in *Interpreter) Clone() *Interpreter {
	clone := &Interpreter{Output: in.Output, Limits: in.Limits, Trace: in.Trace}
	clone.Push(in.stack.Top(in.stack.Len())...)
	return clone
}

// Reset empties the stack.
func (in *Interpreter) Reset() { in.stack = stack.Stack[int64]{} }

// Eval runs p. An error stops the run and leaves the stack as it was before
// the token that failed. The Result is never nil.
func (in *Interpreter) Eval(ctx context.Context, p *Program) (*Result, error) {
	switch {
	case p == nil:
		return &Result{}, diag.NoProgram()
	case in.running:
		return &Result{}, diag.Busy()
	case ctx == nil:
		return &Result{}, diag.NoContext()
	}
	in.running = true
	defer func() { in.running = false }()
	in.budget.Start(ctx, in.Limits)
	in.out.Start(&in.budget, in.Output)
	in.room = in.stack.Len()
	err := in.run(p)
	return &Result{Stack: in.stack.Slice(), Output: in.out.Take(), Steps: in.budget.Steps()}, diag.Err(err)
}

func (in *Interpreter) run(p *Program) *foil.Error {
	for i, instr := range p.code {
		token := &p.file.Tokens[i]
		err := in.budget.Spend(1)
		if err == nil && in.Trace != nil {
			step := Step{Pos: token.At, Node: token, Stack: in.stack.Top(in.stack.Len())}
			err = new(gofunc.Guard).Run(&in.budget, "Trace", func() error { return in.Trace(step) })
		}
		if err == nil {
			err = in.execute(instr)
		}
		if err != nil {
			if err.Cause == nil && err.Is(foil.ErrUnderflow) {
				err.Hint = underflowHint(token)
			}
			return diag.At(token.At, token.Text).Place(err)
		}
	}
	return nil
}

func (in *Interpreter) execute(instr instr) *foil.Error {
	switch instr.op {
	case 0:
		return in.push(instr.n)
	case '.':
		return in.print()
	}
	operands := in.stack.Top(2)
	if operands == nil {
		return diag.Underflow(string(rune(instr.op)), 2, in.stack.Len())
	}
	a, b := operands[0], operands[1]
	var n int64
	var ok bool
	switch instr.op {
	case '+':
		n, ok = checked.Add(a, b)
	case '-':
		n, ok = checked.Sub(a, b)
	default:
		n, ok = checked.Mul(a, b)
	}
	if !ok {
		return diag.New(foil.ErrOverflow, "overflow: %d %c %d does not fit in a 64-bit integer", a, instr.op, b)
	}
	operands[0] = n
	in.stack.Pop()
	return nil
}

func (in *Interpreter) push(n int64) *foil.Error {
	if in.stack.Len() >= in.room {
		if err := in.budget.Alloc(8); err != nil {
			return err
		}
		in.room++
		if in.room == 1 {
			in.stack.Grow(8)
		}
	}
	in.stack.Push(n)
	return nil
}

func (in *Interpreter) print() *foil.Error {
	n, ok := in.stack.Peek()
	if !ok {
		return diag.Underflow(".", 1, 0)
	}
	err := in.out.Print(func(t *budget.Text) { t.Buf = strconv.AppendInt(t.Buf, n, 10) })
	if err == nil {
		in.stack.Pop()
	}
	return err
}
