package trefoil

import (
	"context"
	"slices"
	"sync"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/inquiry"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/check"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// A Dialect is a version of the language. The zero Dialect is Trefoil v2.
type Dialect int

// The dialects.
const (
	V2       Dialect = iota // exactly Trefoil v2, which the package-level functions use
	Extended                // adds functions, patterns, structs, text, decimals and dicts
	Rules                   // is Extended for work on data: true division, strict conditions, JSON and dates
)

// A Program is a parsed script. It is immutable, and any number
// of goroutines may run it at once.
type Program struct{ script code.Script }

// Parse parses src as Trefoil v2. If some bindings are malformed, it returns a
// usable Program beside the errors: running it reports those bindings again
// and runs the others. The Program is nil only if src cannot be read as text.
func Parse(src string) (*Program, error) { return V2.Parse(src) }

// ParseFile is like [Parse], with name appearing in positions. It reads no file.
func ParseFile(name string, src []byte) (*Program, error) { return V2.ParseFile(name, src) }

// Eval parses src as Trefoil v2 and runs it on a new [Interpreter]. The Result
// is never nil.
func Eval(ctx context.Context, src string) (*Result, error) { return V2.Eval(ctx, src) }

// Parse is like the function [Parse], in dialect d.
func (d Dialect) Parse(src string) (*Program, error) { return d.parse(source.Unnamed, src) }

// ParseFile is like the function [ParseFile], in dialect d.
func (d Dialect) ParseFile(name string, src []byte) (*Program, error) {
	return d.parse(name, string(src))
}

// Eval is like the function [Eval], in dialect d.
func (d Dialect) Eval(ctx context.Context, src string) (*Result, error) {
	p, err := d.Parse(src)
	if p == nil {
		return &Result{}, err
	}
	in, ok := idle.Get().(*Interpreter)
	if !ok {
		in = new(Interpreter)
	}
	result, err := in.Eval(ctx, p)
	in.env = code.Env{}
	idle.Put(in)
	return result, err
}

// idle holds interpreters without bindings, which no caller can tell from new ones. For a
// script of one line, making the machine would take a quarter of the time.
var idle sync.Pool

func (d Dialect) parse(name, raw string) (*Program, error) {
	p := new(Program)
	err := p.script.Parse(d.internal(), name, raw)
	if p.script.File == nil {
		return nil, err
	}
	return p, err
}

// Syntax returns the program's tree, which the caller must not modify.
func (p *Program) Syntax() *syntax.File {
	if p == nil || p.script.File == nil {
		return new(syntax.File)
	}
	return p.script.File
}

// String returns source that parses to the same tree.
func (p *Program) String() string { return p.Syntax().String() }

// Needs returns, sorted, the names that p uses and that neither it nor the language
// defines. Of a path such as order.total, that is the first part.
func (p *Program) Needs() []string {
	if p == nil || p.script.File == nil {
		return nil
	}
	return check.Needs(&p.script)
}

// Predefined returns, sorted, the words that have a meaning in d before any is defined.
func (d Dialect) Predefined() []string { return slices.Sorted(library.Of(d.internal()).Names()) }

// Builtins describes each of the words that [Dialect.Predefined] lists.
func (d Dialect) Builtins() []foil.Builtin { return slices.Clone(library.Of(d.internal()).Reference) }

// internal returns d as the engine knows it. A number that is no dialect means V2.
func (d Dialect) internal() value.Dialect {
	switch d {
	case Extended:
		return value.Extended
	case Rules:
		return value.Rules
	}
	return value.V2
}

func init() { inquiry.RulesText = rulesText }

// rulesText is [inquiry.RulesText].
func rulesText(x any) (string, bool) {
	public, _ := x.(Value)
	v := value.Value(public)
	if text, ok := v.Text(); ok {
		return text, true
	}
	var h value.Heap
	h.Start(context.Background(), foil.Limits{Memory: budget.MaxText}, value.Rules)
	text, err := h.Budget.Text(0, func(t *budget.Text) { h.Format(t, v) })
	return text, err == nil
}
