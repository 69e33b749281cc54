package gofunc

import (
	"context"
	"encoding"
	"encoding/json"
	"reflect"
	"unsafe"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/host"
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

// A Direct is the signature of a function that [Guard.CallDirect] can call. Each kind is
// Text, Bool, Int or Float.
type Direct struct {
	Params []host.Kind
	Result host.Kind

	closure      unsafe.Pointer // the value of the func
	takesContext bool
	fails        bool
	call         directCall
}

// A Scalar is an operand or a result. Only the field of its kind is in use.
type Scalar struct {
	Text  string
	Int   int64
	Float float64
	Bool  bool
}

// A Frame carries the operands of a direct call, and its result. A run needs only one, also
// for calls back, since the operands are read before the call and the result is written
// after it. It must be part of something on the heap, or it is allocated for each call.
type Frame struct {
	Args   [maxDirect]Scalar
	Result Scalar
}

type directCall func(d *Direct, ctx context.Context, frame *Frame) error

// CallDirect calls f, which has a Direct, on frame.Args. It does what Arguments and Invoke
// would, for the same steps, but for making a script's value of frame.Result.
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
	d := &Direct{Result: directKind(f.Results[0]), takesContext: f.takesContext, fails: f.fails}
	for _, t := range f.Params {
		d.Params = append(d.Params, directKind(t))
		if directKind(t) == host.Opaque {
			return nil
		}
	}
	variable := reflect.New(f.fn.Type())
	variable.Elem().Set(f.fn)
	d.closure = *(*unsafe.Pointer)(variable.UnsafePointer())
	switch {
	case d.Result == host.Opaque:
		return nil
	case len(d.Params) == maxDirect:
		d.call = f.callByReflection
	case d.Result == host.Text:
		d.call = chooseFirst[string](d.Params)
	case d.Result == host.Bool:
		d.call = chooseFirst[bool](d.Params)
	case d.Result == host.Int:
		d.call = chooseFirst[int64](d.Params)
	case d.Result == host.Float:
		d.call = chooseFirst[float64](d.Params)
	}
	return d
}

// directKind returns Opaque unless t converts as a plain scalar, in every style.
func directKind(t reflect.Type) host.Kind {
	parses := gotype.HasMethod[json.Unmarshaler](t) || gotype.HasMethod[encoding.TextUnmarshaler](t)
	switch form := gotype.JSON.PlanOf(t).Form(); {
	case parses:
	case form == gotype.FormString:
		return host.Text
	case form == gotype.FormBool:
		return host.Bool
	case form == gotype.FormInt && t.Bits() == 64:
		return host.Int
	case form == gotype.FormFloat && t.Bits() == 64:
		return host.Float
	}
	return host.Opaque
}

type plain interface {
	string | bool | int64 | float64
}

// fieldOf returns the field of s that has type T.
func fieldOf[T plain](s *Scalar) *T {
	var field unsafe.Pointer
	switch any((*T)(nil)).(type) {
	case *string:
		field = unsafe.Pointer(&s.Text)
	case *bool:
		field = unsafe.Pointer(&s.Bool)
	case *int64:
		field = unsafe.Pointer(&s.Int)
	default:
		field = unsafe.Pointer(&s.Float)
	}
	return (*T)(field)
}

// as returns the function of d with the type F.
func as[F any](d *Direct) F { return *(*F)(unsafe.Pointer(&d.closure)) }

// The next two functions each turn the kind of one more operand into a type.

func chooseFirst[R plain](kinds []host.Kind) directCall {
	if len(kinds) == 0 {
		return call0[R]
	}
	choices := [...]func([]host.Kind) directCall{
		host.Text: chooseSecond[R, string], host.Bool: chooseSecond[R, bool], host.Int: chooseSecond[R, int64], host.Float: chooseSecond[R, float64],
	}
	return choices[kinds[0]](kinds[1:])
}

func chooseSecond[R, A plain](kinds []host.Kind) directCall {
	if len(kinds) == 0 {
		return call1[R, A]
	}
	choices := [...]directCall{
		host.Text: call2[R, A, string], host.Bool: call2[R, A, bool], host.Int: call2[R, A, int64], host.Float: call2[R, A, float64],
	}
	return choices[kinds[0]]
}

func call0[R plain](d *Direct, ctx context.Context, frame *Frame) (err error) {
	result := fieldOf[R](&frame.Result)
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
	result, a := fieldOf[R](&frame.Result), *fieldOf[A](&frame.Args[0])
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
	result, a, b := fieldOf[R](&frame.Result), *fieldOf[A](&frame.Args[0]), *fieldOf[B](&frame.Args[1])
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
		in = append(in, reflect.NewAt(t, frame.Args[i].address(d.Params[i])).Elem())
	}
	out, err := f.call(in)
	reflect.NewAt(f.Results[0], frame.Result.address(d.Result)).Elem().Set(out[0])
	return err
}

// address returns that of the field of s for the given kind.
func (s *Scalar) address(kind host.Kind) unsafe.Pointer {
	switch kind {
	case host.Text:
		return unsafe.Pointer(&s.Text)
	case host.Bool:
		return unsafe.Pointer(&s.Bool)
	case host.Int:
		return unsafe.Pointer(&s.Int)
	}
	return unsafe.Pointer(&s.Float)
}
