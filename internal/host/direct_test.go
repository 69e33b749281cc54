package host_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"testing"
	"time"

	"example.com/foil"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/hosttest"
)

// callBothWays checks that a direct call of fn does what one by reflection does.
func callBothWays(t *testing.T, fn any) {
	t.Helper()
	f, _ := gofunc.NewFunc("f", fn)
	if f.Direct == nil {
		t.Fatalf("%T is not direct", fn)
	}
	var frame gofunc.Frame
	var args []value
	for i, place := range f.Direct.Params {
		switch at := place.In(&frame); place.Kind {
		case reflect.String:
			*(*string)(at) = fmt.Sprint("text", i)
		case reflect.Bool:
			*(*bool)(at) = i != 1
		case reflect.Int64:
			*(*int64)(at) = int64(i) - 1<<40
		default:
			*(*float64)(at) = float64(i) + 0.5
		}
		args = append(args, valueAt(place, &frame))
	}
	slow, quick, guard := converter(false), converter(false), &gofunc.Guard{Caller: t}
	in, _ := gofunc.Arguments(slow, guard, f, args)
	results, err := gofunc.Invoke(slow, guard, f, in)
	want := shown(append(results, value{})[0], err)
	err = guard.CallDirect(quick.Budget, f, &frame)
	equal(t, fmt.Sprintf("%T", fn), shown(valueAt(f.Direct.Result, &frame), err), want)
	equal(t, "steps", quick.Budget.Steps(), slow.Budget.Steps())
}

func valueAt(place gofunc.Place, frame *gofunc.Frame) value {
	switch at := place.In(frame); place.Kind {
	case reflect.String:
		return value{&datum{Kind: host.Text, Text: *(*string)(at)}}
	case reflect.Bool:
		return value{&datum{Kind: host.Bool, Bool: *(*bool)(at)}}
	case reflect.Int64:
		return value{&datum{Kind: host.Int, Int: *(*int64)(at)}}
	default:
		return value{&datum{Kind: host.Float, Float: *(*float64)(at)}}
	}
}

func TestEveryDirectSignature(t *testing.T) {
	type country string
	examples := []any{country("NL"), true, time.Hour, 2.25}
	lists := [][]reflect.Type{nil}
	for i := 0; len(lists[i]) < 3; i++ {
		for _, x := range examples {
			lists = append(lists, append([]reflect.Type{reflect.TypeOf(x)}, lists[i]...))
		}
	}
	for _, params := range lists {
		for variant := range 4 * len(examples) {
			takesContext, fails, result := variant%2 == 1, variant%4 > 1, reflect.ValueOf(examples[variant/4])
			in, out, results := params, []reflect.Type{result.Type()}, []reflect.Value{result}
			if takesContext {
				in = append([]reflect.Type{reflect.TypeFor[context.Context]()}, in...)
			}
			if fails {
				out, results = append(out, reflect.TypeFor[error]()), append(results, reflect.Zero(reflect.TypeFor[error]()))
			}
			var calls []string
			callBothWays(t, reflect.MakeFunc(reflect.FuncOf(in, out, false), func(args []reflect.Value) []reflect.Value {
				if takesContext {
					equal(t, "the caller", gofunc.Caller[testing.T](args[0].Interface().(context.Context)), t)
					args = args[1:]
				}
				call := ""
				for _, arg := range args {
					call += fmt.Sprint(arg, " ")
				}
				calls = append(calls, call)
				return results
			}).Interface())
			equal(t, "the operands", calls[1], calls[0])
		}
	}
}

func TestDirectFailures(t *testing.T) {
	callBothWays(t, func(string) (bool, error) { return true, errors.ErrUnsupported })
	callBothWays(t, func(s string, _ float64) string { panic(s) })
	callBothWays(t, func(_, _, _ string) (bool, error) { return true, errors.ErrUnsupported })
	callBothWays(t, func(s string, _, _ float64) string { panic(s) })
}

func TestWhatIsNotDirect(t *testing.T) {
	for _, fn := range []any{
		func() {}, func(...string) bool { return false }, func(int8) bool { return false }, func(hosttest.Shout) bool { return false },
		func() hosttest.Color { return 0 }, func() float32 { return 0 }, func(_, _, _, _ bool) bool { return false },
	} {
		f, _ := gofunc.NewFunc("f", fn)
		equal(t, fmt.Sprintf("%T", fn), f.Direct, nil)
	}
}

// An uncomparable is a context on which == panics.
type uncomparable struct {
	context.Context
	_ []int
}

func TestDirectCallAllocatesNothingAndFollowsTheContext(t *testing.T) {
	f, _ := gofunc.NewFunc("f", func(ctx context.Context, s string) (bool, error) { return s == "", ctx.Err() })
	b, guard, frame := converter(false).Budget, new(gofunc.Guard), new(gofunc.Frame)
	first, cancel := context.WithCancel(t.Context())
	for _, ctx := range []context.Context{context.Background(), first} {
		b.Start(ctx, foil.Limits{})
		equal(t, "allocations", testing.AllocsPerRun(10, func() { _ = guard.CallDirect(b, f, frame) }), 0)
	}
	b.Start(uncomparable{Context: first}, foil.Limits{})
	equal(t, "with a context that cannot be compared", guard.CallDirect(b, f, frame), nil)
	cancel()
	b.Start(uncomparable{Context: t.Context()}, foil.Limits{})
	equal(t, "in the next run", guard.CallDirect(b, f, frame), nil)
}
