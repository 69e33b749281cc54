package foiltest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"example.com/foil"
	"example.com/foil/internal/source"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/internal/tooling/suite"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
	"example.com/foil/trout"
)

// timeout makes an endless script fail its own test, not hang them all.
const timeout = time.Minute

// check runs a script by calling run, and compares the two texts that it returns.
func check(t testing.TB, what string, run func(context.Context) (want, got string, err error)) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), timeout)
	defer cancel()
	want, got, err := run(ctx)
	if err != nil {
		t.Errorf("cannot check the %s:\n%s", what, foil.Report(err))
	} else if want != got {
		t.Errorf("%s", suite.Diff(what, want, got))
	}
}

// Value is [Value] with the settings of s.
func (s Suite) Value(t testing.TB, l Language, src string, want any) {
	t.Helper()
	check(t, "value", func(ctx context.Context) (_, _ string, _ error) {
		dialect, ok := map[Language]trefoil.Dialect{Trefoil: trefoil.V2, TrefoilExtended: trefoil.Extended, TrefoilRules: trefoil.Rules}[l]
		if !ok {
			return "", "", errors.New("a script in " + string(l) + " has no single value")
		}
		in := trefoil.Interpreter{Limits: s.Limits}
		wanted, errWant := trefoil.ValueOf(want)
		p, errParse := dialect.Parse(src)
		if err := errors.Join(errWant, errParse, lang.Define(in.Define, s.definitions())); err != nil {
			return "", "", err
		}
		result, err := in.Eval(ctx, p)
		wantText, gotText := texts(wanted, result.Value)
		return wantText, gotText, err
	})
}

// texts returns two values as the language writes them, a line each, so that a diff is
// readable. The texts differ exactly when the values do.
func texts[V interface {
	Equal(V) bool
	String() string
}](want, got V) (wantText, gotText string) {
	wantText, gotText = want.String(), got.String()
	switch {
	case want.Equal(got):
		gotText = wantText
	case wantText == gotText:
		gotText += " (a different one)"
	}
	return wantText + "\n", gotText + "\n"
}

// Stack is [Stack] with the settings of s.
func (s Suite) Stack(t testing.TB, l Language, src string, want ...any) {
	t.Helper()
	switch l {
	case TrefoilV1:
		check(t, "stack", func(ctx context.Context) (_, _ string, _ error) {
			var wanted []int64
			list, err := trefoil.ValueOf(want)
			if err == nil {
				err = list.Decode(&wanted)
			}
			p, errParse := trefoilv1.Parse(src)
			if err := errors.Join(err, errParse); err != nil {
				return "", "", err
			}
			result, err := (&trefoilv1.Interpreter{Limits: s.Limits}).Eval(ctx, p)
			return fmt.Sprintln(wanted), fmt.Sprintln(result.Stack), err
		})
	case Tacit:
		check(t, "stack", func(ctx context.Context) (_, _ string, _ error) {
			in := tacit.Interpreter{Limits: s.Limits}
			wanted, errWant := tacit.ValueOf(want)
			p, errParse := tacit.Parse(src)
			if err := errors.Join(errWant, errParse, lang.Define(in.Define, s.definitions())); err != nil {
				return "", "", err
			}
			result, err := in.Eval(ctx, p)
			wantText, gotText := texts(wanted, tacit.Vector(result.Stack...))
			return wantText, gotText, err
		})
	default:
		t.Errorf("a script in %s has no stack", l)
	}
}

// Frames is [Frames] with the settings of s.
func (s Suite) Frames(t testing.TB, src string, input, want []trout.Frame) {
	t.Helper()
	lines := func(frames []trout.Frame) string {
		var lines strings.Builder
		for _, f := range frames {
			lines.WriteString(f.String() + "\n")
		}
		return lines.String()
	}
	check(t, "frames", func(ctx context.Context) (_, _ string, _ error) {
		in := trout.Interpreter{Limits: s.Limits}
		p, err := trout.Parse(src)
		if err := errors.Join(err, lang.DefineInTrout(&in, s.definitions())); err != nil {
			return "", "", err
		}
		result, err := in.Eval(ctx, p, input)
		return lines(want), lines(result.Frames), err
	})
}

// Point is [Point] with the settings of s.
func (s Suite) Point(tb testing.TB, src string, n, t, wantX, wantY float64) {
	tb.Helper()
	check(tb, "point", func(ctx context.Context) (_, _ string, _ error) {
		var x, y float64
		in := plot.Interpreter{Limits: s.Limits}
		p, err := plot.Parse(src)
		err = errors.Join(err, lang.DefineInPlot(&in, s.definitions()))
		if err == nil {
			err = in.Load(ctx, p)
		}
		if err == nil {
			x, y, err = in.Point(ctx, n, t)
		}
		return pointText(wantX, wantY), pointText(x, y), err
	})
}

// pointText gives the same text for two points exactly when they are equal.
func pointText(x, y float64) string {
	coordinate := func(v float64) string {
		switch {
		case math.IsNaN(v):
			return "undefined"
		case v == 0:
			return "0" // and not -0
		}
		return fmt.Sprint(v)
	}
	return "x = " + coordinate(x) + ", y = " + coordinate(y) + "\n"
}

// Output is [Output] with the settings of s.
func (s Suite) Output(t testing.TB, l Language, src, input, want string) {
	t.Helper()
	check(t, "output", func(ctx context.Context) (_, _ string, _ error) {
		got, err := s.execute(ctx, l, src, input)
		return want, got, err
	})
}

// Fails is [Fails] with the settings of s.
func (s Suite) Fails(t testing.TB, l Language, src string, kind error) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), timeout)
	defer cancel()
	_, err := s.execute(ctx, l, src, strings.Repeat("1\n", 100))
	if err == nil {
		t.Errorf("the script succeeded, want an error of the kind %q", kind)
	} else if !errors.Is(err, kind) {
		t.Errorf("want an error of the kind %q, got:\n%s", kind, foil.Report(err))
	}
}

func (s Suite) execute(ctx context.Context, language Language, src, input string) (output string, _ error) {
	l, ok := lang.Named(string(language))
	if !ok {
		return "", errors.New("there is no language called " + string(language))
	}
	var out strings.Builder
	job := lang.Job{Name: source.Unnamed, Source: []byte(src), Input: strings.NewReader(input), Output: &out, Limits: s.Limits, Definitions: s.definitions()}
	err := l.Run(ctx, job)
	return out.String(), err
}
