// Package foiltest tests scripts from Go's testing package.
//
// Each assertion runs one script on a new interpreter, and reports a difference
// at the line that called it:
//
//	foiltest.Value(t, foiltest.Trefoil, "(+ 1 2)", 3)
//	foiltest.Stack(t, foiltest.Tacit, `1 2 + "x"`, 3, "x")
//	foiltest.Fails(t, foiltest.Trout, "1 / 0", foil.ErrDivide)
//
// [Run] turns a folder or a txtar archive of scripts into subtests.
//
// For a script that needs host functions or other settings, use an interpreter
// directly: all values and graphs work in cmp.Diff without options.
package foiltest

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/foil"
	"example.com/foil/internal/lang"
	"example.com/foil/internal/source"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
	"example.com/foil/trout"
)

// A Language is a language under its name on the command line.
type Language string

// The languages.
const (
	TrefoilV1       Language = "trefoil1"
	Trefoil         Language = "trefoil"
	TrefoilExtended Language = "trefoil-extended"
	Tacit           Language = "tacit"
	Trout           Language = "trout"
	Plot            Language = "plot"
)

// timeout makes an endless script fail its own test, not hang them all.
const timeout = time.Minute

// check runs a script by calling run, and compares the two things it returns.
func check[T any](t testing.TB, what string, run func(context.Context) (want, got T, err error)) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), timeout)
	defer cancel()
	want, got, err := run(ctx)
	if err != nil {
		t.Errorf("cannot check the %s:\n%s", what, foil.Report(err))
	} else if diff := cmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.EquateNaNs()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// Value checks the value of the last expression of a script in Trefoil or
// TrefoilExtended. It converts want as trefoil.ValueOf does.
func Value(t testing.TB, l Language, src string, want any) {
	t.Helper()
	check(t, "value", func(ctx context.Context) (_, _ string, _ error) {
		dialect, ok := map[Language]trefoil.Dialect{Trefoil: trefoil.V2, TrefoilExtended: trefoil.Extended}[l]
		if !ok {
			return "", "", errors.New("a script in " + string(l) + " has no single value")
		}
		wanted, err := trefoil.ValueOf(want)
		if err != nil {
			return "", "", err
		}
		result, err := dialect.Eval(ctx, src)
		wantText, gotText := texts(wanted, result.Value)
		return wantText, gotText, err
	})
}

// texts returns two values as the language writes them, so that a diff is
// readable. The texts differ exactly when the values do.
func texts[V interface {
	Equal(V) bool
	String() string
}](want, got V) (wantText, gotText string) {
	switch wantText, gotText = want.String(), got.String(); {
	case want.Equal(got):
		gotText = wantText
	case wantText == gotText:
		gotText += " (a different one)"
	}
	return wantText, gotText
}

// Stack checks the final stack, bottom first, of a script in TrefoilV1 or
// Tacit. It converts each of want as tacit.ValueOf does, or to an int64.
func Stack(t testing.TB, l Language, src string, want ...any) {
	t.Helper()
	switch l {
	case TrefoilV1:
		check(t, "stack", func(ctx context.Context) (wanted, _ []int64, _ error) {
			list, err := trefoil.ValueOf(want)
			if err == nil {
				err = list.Decode(&wanted)
			}
			if err != nil {
				return nil, nil, err
			}
			result, err := trefoilv1.Eval(ctx, src)
			return wanted, result.Stack, err
		})
	case Tacit:
		check(t, "stack", func(ctx context.Context) (_, _ string, _ error) {
			wanted, err := tacit.ValueOf(want)
			if err != nil {
				return "", "", err
			}
			result, err := tacit.Eval(ctx, src)
			wantText, gotText := texts(wanted, tacit.Vector(result.Stack...))
			return wantText, gotText, err
		})
	default:
		t.Errorf("a script in %s has no stack", l)
	}
}

// Frames checks the frames that a Trout script prints for the given input.
func Frames(t testing.TB, src string, input, want []trout.Frame) {
	t.Helper()
	lines := func(frames []trout.Frame) (lines []string) {
		for _, f := range frames {
			lines = append(lines, f.String())
		}
		return lines
	}
	check(t, "frames", func(ctx context.Context) (_, _ []string, _ error) {
		result, err := trout.Eval(ctx, src, input)
		return lines(want), lines(result.Frames), err
	})
}

// Point checks x and y of a Plot script at one n and t, exactly. NaN stands for
// undefined.
func Point(tb testing.TB, src string, n, t, wantX, wantY float64) {
	tb.Helper()
	type point struct{ X, Y float64 }
	check(tb, "point", func(ctx context.Context) (_, got point, _ error) {
		var in plot.Interpreter
		p, err := plot.Parse(src)
		if err == nil {
			err = in.Load(ctx, p)
		}
		if err == nil {
			got.X, got.Y, err = in.Point(ctx, n, t)
		}
		return point{wantX, wantY}, got, err
	})
}

// Output checks all that the command foil run would print for a script. Only
// Trout reads input.
func Output(t testing.TB, l Language, src, input, want string) {
	t.Helper()
	check(t, "output", func(ctx context.Context) (_, _ string, _ error) {
		got, err := execute(ctx, l, lang.Job{Name: source.Unnamed, Source: []byte(src), Input: strings.NewReader(input)})
		return want, got, err
	})
}

// Fails checks that a script fails with an error of the given kind, such as
// [foil.ErrDivide]. A Trout script gets 100 lines of input, each of them 1.
func Fails(t testing.TB, l Language, src string, kind error) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), timeout)
	defer cancel()
	input := strings.NewReader(strings.Repeat("1\n", 100))
	if _, err := execute(ctx, l, lang.Job{Name: source.Unnamed, Source: []byte(src), Input: input}); err == nil {
		t.Errorf("the script succeeded, want an error of the kind %q", kind)
	} else if !errors.Is(err, kind) {
		t.Errorf("want an error of the kind %q, got:\n%s", kind, foil.Report(err))
	}
}

func execute(ctx context.Context, name Language, job lang.Job) (output string, _ error) {
	l, ok := lang.Named(string(name))
	if !ok {
		return "", errors.New("there is no language called " + string(name))
	}
	var out strings.Builder
	job.Output = &out
	err := l.Run(ctx, job)
	return out.String(), err
}
