package tacit_test

import (
	"context"
	"errors"
	"io/fs"
	"math"
	"runtime"
	"strings"
	"sync"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/tacit"
)

func run(t *testing.T, in *tacit.Interpreter, src string) (*tacit.Result, error) {
	t.Helper()
	return in.Eval(t.Context(), Must(tacit.Parse(src)))
}

func stack(r *tacit.Result) string { return tacit.Vector(r.Stack...).String() }

func TestConversion(t *testing.T) {
	v := Must(tacit.ValueOf([]any{1, 2.5, true, "s", []uint8{7}, tacit.Number(math.NaN())}))
	Equal(t, "value", v, tacit.Vector(tacit.Number(1), tacit.Number(2.5), tacit.Number(1), tacit.String("s"), tacit.Vector(tacit.Number(7)), tacit.Number(math.NaN())))
	items, _ := v.Items()
	var natural []any
	WantError(t, tacit.Vector(items[:5]...).Decode(&natural), nil, "", "")
	Equal(t, "into an interface", natural, []any{1.0, 2.5, 1.0, "s", []any{7.0}})

	_, err := tacit.ValueOf([]int64{1<<53 + 1})
	WantError(t, err, foil.ErrOverflow, "", "value[0]: 9007199254740993 has no exact float64 value")
	_, err = tacit.ValueOf(struct{ A int }{})
	WantError(t, err, foil.ErrType, "", "no structs")
	WantError(t, tacit.Number(2).Decode(new(bool)), foil.ErrType, "", "")
	WantError(t, tacit.Number(1<<63).Decode(new(int64)), foil.ErrOverflow, "", "")
	WantError(t, tacit.Number(0.1).Decode(new(float32)), foil.ErrOverflow, "", "rounded")
}

func TestHostWords(t *testing.T) {
	in := new(tacit.Interpreter)
	WantError(t, errors.Join(
		in.Define("dup", func(n int) (int, int) { return n, -n }),
		in.Define("fail", func() error { return fs.ErrNotExist }),
		in.Define("crash", func() { panic(fs.ErrClosed) }),
		in.Define("clear", func() {
			for ok := true; ok; _, ok = in.Pop() {
			}
		}),
	), nil, "", "")
	Equal(t, "a covered built-in", stack(Must(run(t, in, "3 dup"))), "[3 -3]")
	for _, c := range []struct {
		src  string
		kind error
		at   string
	}{
		{"clear dup", foil.ErrUnderflow, "1:7"}, {"0.5 dup", foil.ErrType, "1:5"}, {"[2 (fail) times]", fs.ErrNotExist, "1:5"},
		{"(crash) eval", fs.ErrClosed, "1:2"}, {"1 [clear]", foil.ErrUnderflow, "1:3"}, {"[1 2] (clear) map", foil.ErrUnderflow, "1:15"},
	} {
		_, err := run(t, in, c.src)
		WantError(t, err, c.kind, c.at, "")
		Equal(t, "after "+c.src, stack(Must(run(t, in, "clear [1 dup]"))), "[[1 -1]]")
	}
	WantError(t, in.Define("a b", 1), foil.ErrName, "", "")
	WantError(t, in.Define("sum", func(...int) {}), foil.ErrType, "", "variadic")
}

func TestCallingBack(t *testing.T) {
	in := new(tacit.Interpreter)
	WantError(t, errors.Join(
		in.Define("call", func(ctx context.Context, block tacit.Value) ([]tacit.Value, error) {
			return in.Call(ctx, block, tacit.Number(5))
		}),
		in.Define("try", func(ctx context.Context, block tacit.Value) bool {
			_, err := in.Call(ctx, block)
			return err == nil
		}),
	), nil, "", "")
	Equal(t, "nested calls", stack(Must(run(t, in, "[1 ((2 *) call) call 2 (([7 8 0 /]) try) times]"))), "[[1 [5 [10]] 0 0]]")
	_, err := run(t, in, "(0 /) call")
	WantError(t, err, foil.ErrDivide, "1:4", "in call, called at")
	_, err = run(t, in, ": f drop (f) call ; 0 f")
	WantError(t, err, foil.ErrLimit, "1:11", "too deep")
	in.Limits.Steps = 1000
	_, err = run(t, in, "((1) () while) try")
	WantError(t, err, foil.ErrLimit, "", "steps")
	_, err = in.Call(t.Context(), tacit.Number(1))
	WantError(t, err, foil.ErrType, "", "needs a block")
}

// A writerThat writes by calling itself.
type writerThat func() error

func (w writerThat) Write(p []byte) (int, error) { return len(p), w() }

// However the writer stops a run, the stack is left as it was before the word that printed.
func TestTheStackOutlivesAWriterThatDoesNotReturn(t *testing.T) {
	Generate(t, 400, func(d Dice) bool {
		src := d.Expand(func() string { return randomCode(d, 2) + d.Pick("", " 300 (1) times", " dup .") },
			": g 1 + ; : f 2 * ; 9 8 7 6 5 4 3 2.5 1 @ "+d.Pick("@ 5 .", "(@ 5 .) call", "[@ (@ 5 .) call]", "2 (@ 5 .) times"))
		stackAfter := func(write writerThat) (stack string, stopped bool) {
			in := tacit.Interpreter{Limits: foil.Limits{Steps: 20_000}, Output: writerThat(func() error {
				stopped = true
				return write()
			})}
			in.Push(tacit.String("kept"))
			WantError(t, in.Define("call", func(ctx context.Context, block tacit.Value) error {
				_, err := in.Call(ctx, block)
				return err
			}), nil, "", "")
			var ended sync.WaitGroup
			ended.Go(func() {
				defer func() { _ = recover() }()
				_, _ = run(t, &in, src)
			})
			ended.Wait()
			return tacit.Vector(Must(run(t, &in, "")).Stack...).String(), stopped
		}
		want, stopped := stackAfter(func() error { return fs.ErrClosed })
		panicked, _ := stackAfter(func() error { panic("cannot write") })
		quit, _ := stackAfter(func() error { runtime.Goexit(); return nil })
		Equal(t, "stacks after "+src, []string{panicked, quit}, []string{want, want})
		return stopped
	})
}

func TestStateBetweenRuns(t *testing.T) {
	in := new(tacit.Interpreter)
	use := Must(tacit.Parse("w"))
	WantError(t, in.Check(use), foil.ErrName, "1:1", "")
	first := Must(run(t, in, ": w 1 ; 7"))
	first.Stack[0] = tacit.Number(99)
	Must(in.Eval(t.Context(), use))
	_, err := run(t, in, ": w 2 ; 1 0 / : never ;")
	WantError(t, err, foil.ErrDivide, "", "")
	Equal(t, "a program is bound anew", stack(Must(in.Eval(t.Context(), use))), "[7 1 1 0 2]")
	Equal(t, "words", in.Names(), []string{"w"})
	in.Reset()
	result, err := in.Eval(t.Context(), use)
	WantError(t, err, foil.ErrName, "", "")
	Equal(t, "after Reset", result, &tacit.Result{})
}

func TestOneProgramAmongDifferentGlobals(t *testing.T) {
	p := Must(tacit.Parse(": twice k k concat ; [k] twice dup length"))
	first := new(tacit.Interpreter)
	for _, c := range []struct{ k, want string }{{"[1]", "[[[1]] [1 1] 2]"}, {`"é"`, `[["é"] "éé" 2]`}, {"[]", "[[[]] [] 0]"}} {
		value := Must(tacit.Eval(t.Context(), c.k)).Stack[0]
		for _, in := range []*tacit.Interpreter{new(tacit.Interpreter), first.Clone(), first} {
			WantError(t, in.Define("k", value), nil, "", "")
			Equal(t, "with k as "+c.k, stack(Must(in.Eval(t.Context(), p))), c.want)
			for ok := true; ok; _, ok = in.Pop() {
			}
		}
	}
}

func TestLaterRunsLeaveAValueAlone(t *testing.T) {
	for _, c := range []struct{ start, a, b string }{
		{"[] 99 ([0] concat) times", "[1]", "[2]"}, {"99 range 0 98 slice [0] concat", "[1]", "[2]"}, {`"" 400 ("é" concat) times`, `"a"`, `"b"`},
	} {
		shared := Must(tacit.Eval(t.Context(), c.start)).Stack[0]
		var runs sync.WaitGroup
		var steps [2]int64
		for i, item := range []string{c.a, c.b} {
			runs.Go(func() {
				in := new(tacit.Interpreter)
				in.Push(shared)
				got := Must(run(t, in, item+" concat dup 50 at"))
				steps[i] = got.Steps
				Equal(t, c.start, got.Stack, Must(tacit.Eval(t.Context(), c.start+" "+item+" concat dup 50 at")).Stack)
			})
		}
		runs.Wait()
		Equal(t, "the steps of the second run on "+c.start, steps[1], steps[0])
	}
}

func TestTextThatIsCutInsideACharacter(t *testing.T) {
	for _, padding := range []string{"", "padding ", strings.Repeat("é", 400)} {
		in := new(tacit.Interpreter)
		in.Push(tacit.String("\xb8\x96"+padding), tacit.String(padding), tacit.String("\xe4"))
		got := Must(run(t, in, `concat swap concat dup dup length 2 / floor at over length`))
		whole := padding + "世" + padding
		Equal(t, "joined", got.Stack, []tacit.Value{tacit.String(whole), tacit.String("世"), tacit.Number(float64(len([]rune(whole))))})
	}
}

func TestTextsThatStartAlikeButAreCutDifferently(t *testing.T) {
	whole := strings.Repeat("é", 39) + "世界"
	in := new(tacit.Interpreter)
	in.Push(tacit.String(whole), tacit.String(whole[:len(whole)-4]))
	Equal(t, "characters", Must(run(t, in, "40 at swap 40 at")).Stack, []tacit.Value{tacit.String("\xb8"), tacit.String("界")})
}

func TestDefineTakesWhatAScriptCanWriteAsOneWord(t *testing.T) {
	var in tacit.Interpreter
	for _, name := range []string{"a", "-1.5", `a"`, "a//", "/", "é", "\ufeffa"} {
		WantError(t, in.Define(name, 1), nil, "", "")
	}
	for _, name := range []string{"", " ", " a", "a\n", "a\u00a0b", `"a"`, `"a`, "//a", "(", "a;"} {
		WantError(t, in.Define(name, 1), foil.ErrName, "", "cannot be a word")
	}
}
