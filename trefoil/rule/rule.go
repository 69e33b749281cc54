package rule

import (
	"cmp"
	"context"
	"encoding/json"
	"reflect"
	"slices"
	"sync"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/check"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/explain"
	"example.com/foil/trefoil/internal/machine"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// inputName is what a rule calls its input.
const inputName = "input"

// Options adjust [Compile]. A nil *Options is the same as an empty one.
type Options struct {
	Name   string         // appears in positions; the default is "rule"
	Define map[string]any // constants, and host functions, which must not change their arguments
	Limits foil.Limits    // for each run
	// Warn is told by Compile, once for each place, what is legal but probably a mistake.
	Warn func(*foil.Error)
	// ExactJSON drops two of the exceptions to how a rule sees Go values. A field that JSON omits
	// is then absent, although a plain path still reads it, and a time.Time is its text.
	// Without it, Warn is told of each place where that would make a difference.
	ExactJSON bool
}

// A Rule is a compiled script that takes an In and answers with an Out. It is safe for
// concurrent use.
type Rule[In, Out any] struct {
	script  *code.Script
	names   *resolve.Names
	routine *machine.Routine
	answer  syntax.Expr  // the last expression
	plan    *gotype.Plan // of In
	origins *value.Origins
	widest  int // see passages
	limits  foil.Limits
	given   explain.Given
	runners sync.Pool // of *runner[In]

	takesDocument bool         // In is json.RawMessage
	answerKind    reflect.Kind // of Out, if that is a plain scalar
}

// Compile parses and checks src, and evaluates those of its definitions that do not depend
// on the input.
//
// It refuses what cannot be right for In, Out and the host's functions: an unknown name or
// field, an operand of the wrong kind, = between kinds that never meet, a condition that is
// no boolean, and an answer that cannot decode into Out. What it cannot know, such as the
// keys of a map, it allows. The error is a *foil.Error, or a [foil.ErrorList] of several.
func Compile[In, Out any](src string, o *Options) (*Rule[In, Out], error) {
	return CompileContext[In, Out](context.Background(), src, o)
}

// CompileContext is [Compile], but stops once ctx is done, with an error that is both
// [foil.ErrCanceled] and the context's own. Parsing alone is not interrupted. A host function
// that a definition calls is given ctx. The rule does not keep ctx, so its end affects no run.
func CompileContext[In, Out any](ctx context.Context, src string, o *Options) (*Rule[In, Out], error) {
	if ctx == nil {
		return nil, diag.NoContext()
	}
	if o == nil {
		o = new(Options)
	}
	script := new(code.Script)
	if err := script.Parse(value.Rules, cmp.Or(o.Name, "rule"), src); err != nil {
		return nil, err
	}
	style := gotype.JSON
	if o.ExactJSON {
		style = gotype.ExactJSON
	}
	r := &Rule[In, Out]{script: script, answer: lastExpression(script.File), plan: style.PlanOf(reflect.TypeFor[In]()), limits: o.Limits}
	if r.answer == nil {
		return nil, diag.At(script.File.At, "").Errorf(foil.ErrSyntax, "the rule has no expression to give its answer")
	}
	r.takesDocument = reflect.TypeFor[In]() == reflect.TypeFor[json.RawMessage]()
	r.answerKind = style.PlanOf(reflect.TypeFor[Out]()).PlainKind()
	r.origins = value.NewOrigins(takenTypes(reflect.TypeFor[Out](), o.Define))
	env, failure := bindings(o.Define, style, r.origins)
	if failure != nil {
		return nil, failure
	}
	r.given = explain.NewGiven(o.Define, style)
	signature := check.Signature{
		Input: inputName, Answer: r.answer, In: reflect.TypeFor[In](), Out: reflect.TypeFor[Out](),
		Style: style, Define: o.Define, Origins: r.origins,
	}
	var b budget.Budget
	b.Start(ctx, foil.Limits{})
	r.names, failure = compile.Resolve(script, &b)
	if failure != nil {
		return nil, failure
	}
	passed := passages{script: script, names: r.names, defined: o.Define}
	passed.find(r.answer, signature.Out)
	script.ToHost, r.widest = passed.paths, passed.widest
	if err := check.Rule(ctx, script, r.names, env, signature, o.Warn); err != nil {
		return nil, err
	}
	r.routine, failure = r.newMachine(&env).Prepare(ctx, script, inputName)
	if failure != nil {
		return nil, failure
	}
	return r, nil
}

func lastExpression(file *syntax.File) syntax.Expr {
	for _, b := range slices.Backward(file.Bindings) {
		if e, ok := b.(syntax.Expr); ok {
			return e
		}
	}
	return nil
}
