package gofunc

import (
	"context"
	"reflect"
	"slices"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/testmode"
)

// This file calls Go functions on strings, booleans, 64-bit integers and float64 values
// without reflect.Call, which allocates for every argument and result. Without it, a rule
// that calls a host function on two strings is 5 to 9 times as slow.
//
// A function is called as the one whose types are the plain ones of the same
// representation: a func(Country, int) time.Duration as a func(string, int64) int64.
//
// Each such signature is compiled into every host: there are 84 with up to two operands, and
// 256 more with three, which no benchmark has. So those go by reflection, but still through a
// Frame, because converting their operands and results in full can cost more steps and memory.

// maxDirect is the most operands that a Frame holds.
const maxDirect = 3

// A Direct is the signature of a function that [Guard.CallDirect] can call.
type Direct struct {
	Params []Place
	Result Place

	closure      unsafe.Pointer // the value of the func
	takesContext bool
	fails        bool
	call         directCall
}

// A Place is where a Frame has an operand or the result.
type Place struct {
	Kind   reflect.Kind // String, Bool, Int64 or Float64
	offset uintptr
}

// In returns the address of p in frame.
func (p Place) In(frame *Frame) unsafe.Pointer { return unsafe.Add(unsafe.Pointer(frame), p.offset) }

// A Frame carries the operands of a direct call, and its result. A run needs only one, also
// for calls back, since the operands are read before the call and the result is written
// after it. It must be part of something on the heap, or it is allocated for each call.
type Frame struct {
	texts  [maxDirect + 1]string
	others [maxDirect + 1]uint64
}

// placeFor returns place number i for a value of type t. Its Kind is Invalid if there is none.
func placeFor(t reflect.Type, i uintptr) Place {
	var frame Frame
	switch kind := gotype.JSON.PlanOf(t).PlainKind(); {
	case kind == reflect.String:
		return Place{kind, unsafe.Offsetof(frame.texts) + i*unsafe.Sizeof(frame.texts[0])}
	case kind == reflect.Int && t.Bits() == 64:
		return placeFor(reflect.TypeFor[int64](), i)
	case kind == reflect.Bool, kind == reflect.Int64, kind == reflect.Float64:
		return Place{kind, unsafe.Offsetof(frame.others) + i*unsafe.Sizeof(frame.others[0])}
	}
	return Place{}
}

type directCall func(d *Direct, ctx context.Context, frame *Frame) error

// CallDirect calls f, which has a Direct, on the operands in frame. It does what Arguments and
// Invoke would, for the same steps, but for making a script's value of the result.
func (g *Guard) CallDirect(b *budget.Budget, f *Func, frame *Frame) *foil.Error {
	d := f.Direct
	if err := b.Spend(int64(len(d.Params))); err != nil {
		return err
	}
	var ctx context.Context
	if d.takesContext {
		ctx = g.context(b.Context())
	}
	if err := g.Run(b, f.Name, func() error { return d.call(d, ctx, frame) }); err != nil {
		return err
	}
	return b.Spend(1)
}

// newDirect returns nil unless f can be called directly.
func newDirect(f *Func) *Direct {
	if !testmode.Shortcuts || f.Variadic != nil || len(f.Params) > maxDirect || len(f.Results) != 1 {
		return nil
	}
	d := &Direct{Result: placeFor(f.Results[0], maxDirect), takesContext: f.takesContext, fails: f.fails}
	for i, t := range f.Params {
		d.Params = append(d.Params, placeFor(t, uintptr(i)))
	}
	if d.Result.Kind == reflect.Invalid || slices.Contains(d.Params, Place{}) {
		return nil
	}
	variable := reflect.New(f.fn.Type())
	variable.Elem().Set(f.fn)
	d.closure = *(*unsafe.Pointer)(variable.UnsafePointer())
	switch {
	case len(d.Params) == maxDirect:
		d.call = f.callByReflection
	case d.Result.Kind == reflect.String:
		d.call = chooseFirst[string](d.Params)
	case d.Result.Kind == reflect.Bool:
		d.call = chooseFirst[bool](d.Params)
	case d.Result.Kind == reflect.Int64:
		d.call = chooseFirst[int64](d.Params)
	case d.Result.Kind == reflect.Float64:
		d.call = chooseFirst[float64](d.Params)
	}
	return d
}

type plain interface {
	string | bool | int64 | float64
}

// as returns the function of d with the type F.
func as[F any](d *Direct) F { return *(*F)(unsafe.Pointer(&d.closure)) }

// The next two functions each turn the kind of one more operand into a type.

func chooseFirst[R plain](params []Place) directCall {
	if len(params) == 0 {
		return call0[R]
	}
	choices := [...]func([]Place) directCall{
		reflect.String: chooseSecond[R, string], reflect.Bool: chooseSecond[R, bool], reflect.Int64: chooseSecond[R, int64], reflect.Float64: chooseSecond[R, float64],
	}
	return choices[params[0].Kind](params[1:])
}

func chooseSecond[R, A plain](params []Place) directCall {
	if len(params) == 0 {
		return call1[R, A]
	}
	choices := [...]directCall{
		reflect.String: call2[R, A, string], reflect.Bool: call2[R, A, bool], reflect.Int64: call2[R, A, int64], reflect.Float64: call2[R, A, float64],
	}
	return choices[params[0].Kind]
}

func call0[R plain](d *Direct, ctx context.Context, frame *Frame) (err error) {
	result := (*R)(d.Result.In(frame))
	switch {
	case d.takesContext && d.fails:
		*result, err = as[func(context.Context) (R, error)](d)(ctx)
	case d.takesContext:
		*result = as[func(context.Context) R](d)(ctx)
	case d.fails:
		*result, err = as[func() (R, error)](d)()
	default:
		*result = as[func() R](d)()
	}
	return err
}

func call1[R, A plain](d *Direct, ctx context.Context, frame *Frame) (err error) {
	result, a := (*R)(d.Result.In(frame)), *(*A)(d.Params[0].In(frame))
	switch {
	case d.takesContext && d.fails:
		*result, err = as[func(context.Context, A) (R, error)](d)(ctx, a)
	case d.takesContext:
		*result = as[func(context.Context, A) R](d)(ctx, a)
	case d.fails:
		*result, err = as[func(A) (R, error)](d)(a)
	default:
		*result = as[func(A) R](d)(a)
	}
	return err
}

func call2[R, A, B plain](d *Direct, ctx context.Context, frame *Frame) (err error) {
	result, a, b := (*R)(d.Result.In(frame)), *(*A)(d.Params[0].In(frame)), *(*B)(d.Params[1].In(frame))
	switch {
	case d.takesContext && d.fails:
		*result, err = as[func(context.Context, A, B) (R, error)](d)(ctx, a, b)
	case d.takesContext:
		*result = as[func(context.Context, A, B) R](d)(ctx, a, b)
	case d.fails:
		*result, err = as[func(A, B) (R, error)](d)(a, b)
	default:
		*result = as[func(A, B) R](d)(a, b)
	}
	return err
}

// callByReflection is the directCall of a function whose signature is not compiled in.
func (f *Func) callByReflection(d *Direct, ctx context.Context, frame *Frame) error {
	in := make([]reflect.Value, 0, maxDirect+1)
	if d.takesContext {
		in = append(in, reflect.ValueOf(ctx))
	}
	for i, t := range f.Params {
		in = append(in, reflect.NewAt(t, d.Params[i].In(frame)).Elem())
	}
	out, err := f.call(in)
	reflect.NewAt(f.Results[0], d.Result.In(frame)).Elem().Set(out[0])
	return err
}
