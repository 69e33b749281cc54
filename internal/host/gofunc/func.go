// Package gofunc lets a script call Go functions, and keeps their errors and panics from the host.
package gofunc

import (
	"context"
	"reflect"
	"strconv"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gotype"
)

// A Func is a Go function that a script can call. It may take a context first
// and return an error last; Params and Results leave those out.
type Func struct {
	Name     string
	Style    gotype.Style   // of its arguments and results
	Params   []reflect.Type // without the variadic one
	Variadic reflect.Type   // the type of each further argument, or nil
	Results  []reflect.Type
	Direct   *Direct // nil unless it can be called through a Frame

	fn           reflect.Value
	takesContext bool
	fails        bool
}

// IsFunc reports whether x is a Go function.
func IsFunc(x any) bool { return reflect.ValueOf(x).Kind() == reflect.Func }

// NewFunc checks the signature of the Go function fn, whose values keep their own forms.
func NewFunc(name string, fn any) (*Func, *foil.Error) { return NewFuncIn(gotype.Own, name, fn) }

// NewFuncIn is NewFunc for any style.
func NewFuncIn(style gotype.Style, name string, fn any) (*Func, *foil.Error) {
	f := &Func{Name: name, Style: style, fn: reflect.ValueOf(fn)}
	if !IsFunc(fn) || f.fn.IsNil() {
		return nil, diag.New(foil.ErrType, "%s needs a non-nil Go function, but got %T", name, fn)
	}
	t := f.fn.Type()
	for i := range t.NumIn() {
		switch in := t.In(i); {
		case i == 0 && in == reflect.TypeFor[context.Context]():
			f.takesContext = true
		case !convertible(in, style):
			return nil, diag.New(foil.ErrType, "%s takes a Go %s, which no script can supply", name, in)
		case i == t.NumIn()-1 && t.IsVariadic():
			f.Variadic = in.Elem()
		default:
			f.Params = append(f.Params, in)
		}
	}
	for i := range t.NumOut() {
		switch out := t.Out(i); {
		case i == t.NumOut()-1 && out == reflect.TypeFor[error]():
			f.fails = true
		case !convertible(out, style) || isMapWithoutForm(out, style):
			return nil, diag.New(foil.ErrType, "%s returns a Go %s, which has no form in a script", name, out)
		default:
			f.Results = append(f.Results, out)
		}
	}
	f.Direct = newDirect(f)
	return f, nil
}

// convertible weeds out the types that can never convert. The contents of the
// others are checked value by value.
func convertible(t reflect.Type, style gotype.Style) bool {
	switch t.Kind() {
	case reflect.Chan, reflect.Func, reflect.Complex64, reflect.Complex128, reflect.UnsafePointer:
		return false
	case reflect.Interface:
		// A rule can pass on a value that has methods, but a misplaced context or error is a slip.
		isSlip := t == reflect.TypeFor[context.Context]() || t == reflect.TypeFor[error]()
		return t.NumMethod() == 0 || style != gotype.Own && !isSlip
	}
	return true
}

// isMapWithoutForm reports whether t is a map whose keys a script can never read.
func isMapWithoutForm(t reflect.Type, style gotype.Style) bool {
	return t.Kind() == reflect.Map && gotype.Own.PlanOf(t).Form() == gotype.FormNone && style.PlanOf(t).Form() == gotype.FormNone
}

// Same reports whether f and g are one Go function under one name.
func (f *Func) Same(g *Func) bool { return f.Name == g.Name && f.Style == g.Style && f.fn == g.fn }

// CheckArity fails unless f takes n arguments.
func (f *Func) CheckArity(n int) *foil.Error {
	switch {
	case f.Variadic == nil && n != len(f.Params):
		return diag.Arity(f.Name, len(f.Params), n)
	case n < len(f.Params):
		return diag.New(foil.ErrType, "%s takes at least %s, but got %d", f.Name, diag.Count(len(f.Params), "argument"), n)
	}
	return nil
}

// Arguments converts args, whose number must fit, for f.
func Arguments[V any](c *convert.Converter[V], g *Guard, f *Func, args []V) ([]reflect.Value, *foil.Error) {
	in := make([]reflect.Value, 0, len(args)+1)
	if f.takesContext {
		in = append(in, reflect.ValueOf(g.context(c.Budget.Context())))
	}
	for i, arg := range args {
		t := f.Variadic
		if i < len(f.Params) {
			t = f.Params[i]
		}
		x, err := c.Argument(arg, t, func() string { return f.Name + ": argument " + strconv.Itoa(i+1) })
		if err != nil {
			return nil, err
		}
		in = append(in, x)
	}
	return in, nil
}

// Call calls f with what Arguments returned, and returns its results as they are.
func (g *Guard) Call(b *budget.Budget, f *Func, in []reflect.Value) ([]reflect.Value, *foil.Error) {
	var out []reflect.Value
	err := g.Run(b, f.Name, func() (failure error) {
		out, failure = f.call(in)
		return failure
	})
	if err != nil {
		return nil, err
	}
	return out[:len(f.Results)], nil
}

// call returns all that f does, and its error apart too.
func (f *Func) call(in []reflect.Value) (out []reflect.Value, failure error) {
	out = f.fn.Call(in)
	if f.fails {
		failure, _ = reflect.TypeAssert[error](out[len(out)-1])
	}
	return out, failure
}

// Invoke is [Guard.Call], but converts the results.
func Invoke[V any](c *convert.Converter[V], g *Guard, f *Func, in []reflect.Value) ([]V, *foil.Error) {
	out, err := g.Call(c.Budget, f, in)
	if err != nil {
		return nil, err
	}
	results := make([]V, len(f.Results))
	for i := range results {
		results[i], err = c.Encode(gotype.Own.Of(out[i].Interface()), func() string { return f.Name + ": result" })
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}
