package conformance

import (
	"context"
	"encoding/json"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/source"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
)

// These tests hold everywhere, but are meant for WebAssembly, where the stack is small.

func TestNestingUpToTheLimitWorks(t *testing.T) {
	nest := func(open, core, closing string, levels int) string {
		count := (source.MaxNesting - 10) / levels
		return times(open, count) + core + times(closing, count)
	}
	const onePoint = "con nstart = 1 con nstop = 1 con tstop = 0 "
	for _, s := range []script{
		{"trefoil", "sums", nest("(+ 1 ", "1", ")", 1)},
		{"trefoil-extended", "lambdas", nest("((lambda () ", "1", "))", 2)},
		{"trefoil-extended", "matches", nest("(match ", "1", " (_ 1))", 1)},
		{"tacit", "vectors", nest("[", "1", "]", 1)},
		{"tacit", "loops", nest("1 (", "1", ") times ", 1)},
		{"trout", "sums", "x = 1\n" + nest("(x + ", "1", ")", 1)},
		{"trout", "bodies", nest("1 {", "5", "}", 1)},
		{"plot", "sums", onePoint + "def y = " + nest("(n + ", "1", ")", 1)},
		{"plot", "calls", onePoint + "def y = " + nest("abs(", "n", ")", 1)},
		{"plot", "declarations", onePoint + "def y = " + nest("def f = ", "n", " -> f", 1)},
	} {
		if _, err := Execute(t, s.language, s.job(foil.Limits{})); err != nil {
			t.Errorf("%s, %s: %.300v", s.language, s.name, err)
		}
	}
	var v trefoil.Value
	var decoded any
	WantError(t, v.UnmarshalJSON([]byte(nest(`{"a":`, "1", "}", 2))), nil, "", "")
	WantError(t, v.Decode(&decoded), nil, "", "")
	Equal(t, "the JSON", string(Must(json.Marshal(Must(trefoil.ValueOf(decoded))))), nest(`{"a":`, "1", "}", 2))
}

func TestDeepRecursionWorks(t *testing.T) {
	Run(t, "trefoil-extended", nil, Prints("Trefoil", "(let ((f (lambda (f k) (if (= k 0) 0 (+ 1 (f f (- k 1))))))) (f f 20000))", "20000 / final environment:"))
	Run(t, "tacit", nil, Prints("Tacit", ": f dup 0 > (1 - f 1 +) () if ; 20000 f", "20000"))
	const down = "con nstart = 1 con tstop = 0 def f(k) = 0/(k < 1) ; 1 + f(k - 1) "
	Run(t, "plot", nil,
		Prints("Plot", down+"con nstop = 1 def y = f(20000n)", "t,n,x,y / 0,1,1,20000"),
		Prints("Plot, in a constant", down+"con nstop = 1 con c = f(20000) def y = c", "t,n,x,y / 0,1,1,20000"),
	)
	_, err := Execute(t, "plot", script{src: down + "con nstop = 100 con nstep = 1 def y = f(3000 + n)"}.job(foil.Limits{}))
	WantError(t, err, nil, "", "")
}

func TestDeepRecursionThroughTheHostWorks(t *testing.T) {
	var in tacit.Interpreter
	depth := 0
	WantError(t, in.Define("down", func(ctx context.Context, block tacit.Value) (err error) {
		depth++
		if depth < 3000 {
			_, err = in.Call(ctx, block, block)
		}
		return err
	}), nil, "", "")
	_, err := in.Eval(t.Context(), Must(tacit.Parse("(down) down")))
	WantError(t, err, nil, "", "")
	Equal(t, "the depth", depth, 3000)
}
