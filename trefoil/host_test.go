package trefoil_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

func run(t *testing.T, in *trefoil.Interpreter, src string) (*trefoil.Result, error) {
	t.Helper()
	return in.Eval(t.Context(), Must(trefoil.Extended.Parse(src)))
}

func define(t *testing.T, in *trefoil.Interpreter, name string, value any) {
	t.Helper()
	WantError(t, in.Define(name, value), nil, "", "")
}

type (
	Stamp struct{ HTTPCode uint16 }
	Order struct {
		Stamp
		Name    string `foil:"label"`
		Secret  string `foil:"-"`
		Paid    bool
		Sizes   [2]float64
		Next    *Order
		Payload trefoil.Value
	}
)

func TestConversionRoundTrip(t *testing.T) {
	order := Order{Stamp{200}, "a", "", true, [2]float64{1, 1 << 70}, &Order{Name: "b"}, trefoil.Cons(trefoil.Int(1), trefoil.Int(2))}
	v := Must(trefoil.ValueOf(order))
	Equal(t, "text", v.String(), "(order 200 'a true (cons 1 (cons 1180591620717411303424 nil)) (order 0 'b false (cons 0 (cons 0 nil)) nil nil) (cons 1 2))")
	back := Order{Secret: "kept"}
	WantError(t, v.Decode(&back), nil, "", "")
	order.Secret = "kept"
	Equal(t, "decoded", back, order)

	var natural any
	WantError(t, Must(trefoil.ValueOf([]any{1, true, "s", nil, Stamp{3}})).Decode(&natural), nil, "", "")
	Equal(t, "into an interface", natural, any([]any{int64(1), true, "s", nil, map[string]any{"http-code": int64(3)}}))

	original, copied := new(big.Int).SetUint64(math.MaxUint64), new(big.Int)
	v = Must(trefoil.ValueOf(original))
	WantError(t, v.Decode(&copied), nil, "", "")
	WantError(t, v.Decode(&natural), nil, "", "")
	Equal(t, "a big integer in an interface", fmt.Sprintf("%T %v", natural, natural), "*big.Int 18446744073709551615")
	original.SetInt64(1)
	copied.Neg(copied)
	Equal(t, "a big integer is copied both ways", v, Must(trefoil.ValueOf(uint64(math.MaxUint64))))
}

func TestConversionErrors(t *testing.T) {
	cycle := &Order{}
	cycle.Next = cycle
	for says, x := range map[string]any{
		"value[1]: +Inf": []float64{1, math.Inf(1)}, "NaN": math.NaN(), "map[int]int": map[int]int{}, "no exported fields": struct{ a int }{},
		"contains itself": cycle, "value[0]: a Go func()": []any{func() {}}, "bits": new(big.Int).Lsh(big.NewInt(1), 1<<20),
		"returns 2 values": func() (int, int) { return 1, 2 }, "chan int": func(chan int) {},
	} {
		if _, err := trefoil.ValueOf(x); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("ValueOf(%T) gives %v, want %q", x, err, says)
		}
	}
	for _, c := range []struct {
		src    string
		target any
		kind   error
		says   string
	}{
		{"(list 1 -1)", new([]uint), foil.ErrOverflow, "value[1]: -1 does not fit in a Go uint"},
		{"9223372036854775808", new(int64), foil.ErrOverflow, ""},
		{"1" + strings.Repeat("0", 40), new(float32), foil.ErrOverflow, "float32"},
		{"1.5", new(int), foil.ErrType, "1.5"},
		{"1", new(bool), foil.ErrType, ""},
		{"(cons 1 2)", new([]int), foil.ErrType, ""},
		{"(list 1)", new([2]int), foil.ErrType, ""},
		{"(struct s) (s)", new(Stamp), foil.ErrType, "value.HTTPCode: the struct s has no field http-code"},
		{"(struct s http-code more) (s 1 2)", new(Stamp), foil.ErrType, `no field for "more"`},
		{"1", 5, foil.ErrType, "pointer"},
	} {
		WantError(t, Must(trefoil.Extended.Eval(t.Context(), c.src)).Value.Decode(c.target), c.kind, "", c.says)
	}
	target := []int{7}
	if err := trefoil.List(trefoil.Int(1), trefoil.Nil()).Decode(&target); err == nil || len(target) != 1 || target[0] != 7 {
		t.Errorf("a failed Decode gave %v and left %v", err, target)
	}
}

func TestLargeValues(t *testing.T) {
	var back []int32
	WantError(t, Must(trefoil.ValueOf(make([]int32, 1_000_000))).Decode(&back), nil, "", "")
	Equal(t, "items", len(back), 1_000_000)

	a, b := trefoil.Int(1), trefoil.Int(1)
	for range 100 {
		a, b = trefoil.List(a, a), trefoil.List(b, b)
	}
	if !a.Equal(b) || a.Equal(trefoil.List(a, b)) || !strings.HasSuffix(a.String(), "…") {
		t.Error("shared pairs compare or print wrongly")
	}
	WantError(t, a.Decode(new(any)), foil.ErrLimit, "", "128 MiB")
	in := &trefoil.Interpreter{Limits: foil.Limits{Memory: 1 << 20}}
	define(t, in, "shared", a)
	define(t, in, "take", func(any) {})
	_, err := run(t, in, "(take shared)")
	WantError(t, err, foil.ErrLimit, "1:2", "take: argument 1")
}

func TestGoStructsAreReadByName(t *testing.T) {
	type Point struct{ Y, Z, X int }
	in := new(trefoil.Interpreter)
	define(t, in, "p", Point{X: 1, Y: 2, Z: 3})
	result := Must(run(t, in, "(struct point x y z) (list (point-x p) (match p ((point a b _) (- a b))) (= p (point 1 2 3)) (= (point 2 3 1) p))"))
	Equal(t, "value", result.Value.String(), "(cons 1 (cons -1 (cons true (cons false nil))))")
	_, err := run(t, in, "(struct point w) (point-w p)")
	WantError(t, err, foil.ErrType, "1:19", "field w")
}

func TestHostFunctions(t *testing.T) {
	in := new(trefoil.Interpreter)
	define(t, in, "hypot", math.Hypot)
	define(t, in, "sqrt", math.Sqrt)
	define(t, in, "join", func(separator string, parts ...string) string { return strings.Join(parts, separator) })
	define(t, in, "open", func() error { return &fs.PathError{Op: "open", Path: "f", Err: fs.ErrNotExist} })
	define(t, in, "crash", func(items []int) int { return items[5] })
	for src, want := range map[string]struct {
		kind error
		says string
	}{
		"(sqrt -1)": {foil.ErrType, "sqrt: result: NaN"}, "(hypot 1)": {foil.ErrType, "takes 2 arguments"}, "(join)": {foil.ErrType, "at least 1"},
		"(hypot 1 'a)": {foil.ErrType, "hypot: argument 2: 'a does not fit"}, "(open)": {fs.ErrNotExist, "open: open f"}, "(crash nil)": {foil.ErrHost, "crash panicked"},
	} {
		result, err := run(t, in, src+" (list (hypot 3 4) (join '- 'a 'b))")
		WantError(t, err, want.kind, "1:2", want.says)
		Equal(t, "the binding after "+src, result.Value.String(), "(cons 5 (cons 'a-b nil))")
		if _, found := errors.AsType[*fs.PathError](err); found != (src == "(open)") {
			t.Errorf("%s: errors.As gives %v", src, found)
		}
	}
	WantError(t, in.Define("two words", 1), foil.ErrName, "", "")
}

func TestCallingBack(t *testing.T) {
	in := &trefoil.Interpreter{}
	define(t, in, "call", func(ctx context.Context, f trefoil.Value) (trefoil.Value, error) { return in.Call(ctx, f) })
	define(t, in, "wrap", func(ctx context.Context, f trefoil.Value) error {
		_, err := in.Call(ctx, f)
		return fmt.Errorf("wrapped: %w", err)
	})
	define(t, in, "swallow", func(ctx context.Context, f trefoil.Value) bool {
		_, err := in.Call(ctx, f)
		return err == nil
	})
	define(t, in, "briefly", func(ctx context.Context, f trefoil.Value) bool {
		ctx, cancel := context.WithTimeout(ctx, time.Millisecond)
		defer cancel()
		_, err := in.Call(ctx, f)
		return errors.Is(err, context.DeadlineExceeded)
	})
	Must(run(t, in, "(define (spin) (spin)) (define (bad) (car 0))"))

	_, err := run(t, in, "(call bad)")
	WantError(t, err, foil.ErrType, "1:39", "in bad\n  in call, called at")
	Equal(t, "after a swallowed error", Must(run(t, in, "(let ((a 1)) (list (swallow bad) a (briefly spin)))")).Value.String(), "(cons false (cons 1 (cons true nil)))")
	for _, src := range []string{"(define (f) (call f)) (f) 1", "(define (f) (wrap f)) (f) 1"} {
		result, err := run(t, in, src)
		WantError(t, err, foil.ErrLimit, "", "too deep")
		Equal(t, "output after a limit", result.Output, "")
	}
	in.Limits.Steps = 1000
	_, err = run(t, in, "(swallow spin)")
	WantError(t, err, foil.ErrLimit, "", "steps")
	_, err = in.Call(t.Context(), trefoil.Int(1))
	WantError(t, err, foil.ErrType, "", "not a function")
}

func TestResultsStayAsTheyWere(t *testing.T) {
	in := new(trefoil.Interpreter)
	first := Must(run(t, in, "(define a 1) (define (f) a)"))
	Must(run(t, in, "(define a 2) (define b (f))"))
	Equal(t, "first environment", first.Env.String(), "a = 1\nf = <function f>\n")
	Equal(t, "names", in.Names(), []string{"a", "b", "f"})
	Equal(t, "a function from an earlier run", Must(run(t, in, "b")).Value, trefoil.Int(1))
	in.Reset()
	Equal(t, "after Reset", Must(run(t, in, "")).Env, trefoil.Env{})
}

func TestTraceSeesIntoEarlierFunctions(t *testing.T) {
	in := new(trefoil.Interpreter)
	Must(run(t, in, "(define add ((lambda (a unused) (lambda (b) (+ a b))) 1 0))"))
	var seen string
	in.Trace = func(s trefoil.Step) error {
		if s.Node.String() == "(+ a b)" {
			seen = fmt.Sprint(s.Depth, s.Env.Len(), maps.Collect(s.Vars()))
		}
		return nil
	}
	Must(run(t, in, "(add 2)"))
	Equal(t, "step", seen, "1 1 map[a:1 b:2]")
}

func TestCallsDoNotAllocate(t *testing.T) {
	in := new(trefoil.Interpreter)
	fib := Must(run(t, in, "(define (fib k) (if (< k 2) k (+ (fib (- k 1)) (fib (- k 2))))) fib")).Value
	Equal(t, "allocations", testing.AllocsPerRun(10, func() { Must(in.Call(t.Context(), fib, trefoil.Int(12))) }), 0)
}

func TestParseFileIsV2(t *testing.T) {
	_, err := trefoil.ParseFile("lib.trefoil", []byte("(lambda () 1)"))
	WantError(t, err, foil.ErrSyntax, "1:2", "lib.trefoil:1:2")
}

func TestTheErrorOfACallBackIsFoundInThatOfItsRun(t *testing.T) {
	for _, fn := range []string{`(lambda () (/ 1 0))`, `(lambda (too many) 1)`, `5`} {
		var inner error
		var in trefoil.Interpreter
		Must(0, in.Define("back", func(ctx context.Context, fn trefoil.Value) error {
			_, inner = trefoil.Caller(ctx).Call(ctx, fn)
			return inner
		}))
		_, err := in.Eval(t.Context(), Must(trefoil.Extended.Parse(`(back `+fn+`)`)))
		_, other := trefoil.Extended.Eval(t.Context(), `(/ 1 0)`)
		if inner == nil || !errors.Is(err, inner) || errors.Is(err, other) {
			t.Errorf("calling %s back gives %v, and the run %v", fn, inner, err)
		}
	}
}
