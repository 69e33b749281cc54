package plot

import (
	"math"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/testmode"
	"example.com/foil/plot/internal/code"
)

func newHostFunction(name string, x any) (*code.Function, *foil.Error) {
	fn, err := gofunc.NewFunc(name, x)
	if err != nil {
		return nil, err
	}
	if len(fn.Results) != 1 {
		return nil, diag.New(foil.ErrType, "%s returns %s, but a Plot function returns one", name, diag.Count(len(fn.Results), "value"))
	}
	h := &code.Host{Func: fn}
	switch f := x.(type) {
	case func(float64) float64:
		h.Direct = func(args []float64) float64 { return f(args[0]) }
	case func(a, b float64) float64:
		h.Direct = func(args []float64) float64 { return f(args[0], args[1]) }
	case func(a, b, c float64) float64:
		h.Direct = func(args []float64) float64 { return f(args[0], args[1], args[2]) }
	}
	return &code.Function{Name: name, Params: len(fn.Params), Host: h, Size: 1}, nil
}

func (m *machine) callHost(site *code.Call, fn *code.Function, args []float64) float64 {
	if slices.ContainsFunc(args, math.IsNaN) {
		return math.NaN()
	}
	m.inHost = true
	value, err := m.runHost(fn.Host, args)
	m.inHost = false
	if err != nil {
		m.calls = m.calls[:len(m.calls)-1]
		m.fail(site.At, err)
	}
	return value
}

func (m *machine) runHost(fn *code.Host, args []float64) (value float64, _ *foil.Error) {
	if testmode.Shortcuts && fn.Direct != nil {
		err := m.guard.Run(&m.budget, fn.Name, func() error {
			value = fn.Direct(args)
			return nil
		})
		return value, err
	}
	c := convert.Converter[float64]{Builder: language{}, Viewer: language{}, Budget: &m.budget}
	defer c.Discard()
	in, err := gofunc.Arguments(&c, &m.guard, fn.Func, args)
	if err != nil {
		return 0, err
	}
	results, err := gofunc.Invoke(&c, &m.guard, fn.Func, in)
	if err != nil {
		return 0, err
	}
	return results[0], nil
}

// language describes Plot's values to the converter.
type language struct{}

func (language) Describe(v float64) string { return formatNumber(v) }

func (language) View(_ *budget.Budget, v float64) (host.Datum[float64], *foil.Error) {
	return host.Datum[float64]{Kind: host.Float, Float: v}, nil
}

func (language) Build(_ *budget.Budget, d host.Datum[float64]) (float64, *foil.Error) {
	if f, ok, err := host.Number(d); ok {
		return f, err
	}
	return 0, diag.New(foil.ErrType, "Plot has only numbers")
}
