package explain

import (
	"maps"
	"reflect"

	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// Given knows where the times and durations are in what the host has defined. It never changes.
type Given struct {
	shapes map[string]*shape // has each name, since that covers a predefined one
	style  gotype.Style
}

// NewGiven describes the host's constants and functions, as they are read in a style. It keeps
// none of them.
func NewGiven(defined map[string]any, style gotype.Style) Given {
	g := Given{shapes: map[string]*shape{}, style: style}
	for name, x := range defined {
		g.shapes[name] = g.constant(reflect.ValueOf(x)).frozen()
	}
	return g
}

// With returns g with one more name, for the variable that pointer leads to. That must not
// change while the result is in use.
func (g Given) With(name string, pointer any) Given {
	x := reflect.ValueOf(pointer).Elem()
	g.shapes = maps.Clone(g.shapes)
	g.shapes[name] = goShape(x, g.style.PlanOf(x.Type()))
	return g
}

func (g Given) constant(x reflect.Value) *shape {
	switch valueType := reflect.TypeFor[value.Value](); {
	case !x.IsValid():
		return nothing
	case x.Kind() == reflect.Func && x.Type().NumOut() > 0:
		return hostFunction(x.Type().Out(0), g.style)
	case x.Kind() == reflect.Pointer: // which is read in place, so only its type is sure to last
		return goShape(reflect.Value{}, g.style.PlanOf(x.Type()))
	case x.Type().ConvertibleTo(valueType): // a trefoil.Value
		v, _ := reflect.TypeAssert[value.Value](x.Convert(valueType))
		return refine(nil, v)
	}
	return goShape(x, g.style.PlanOf(x.Type()))
}

func hostFunction(result reflect.Type, style gotype.Style) *shape {
	s := goShape(reflect.Value{}, style.PlanOf(result))
	return &shape{call: func(*inference, call) *shape { return s }}
}

// refine returns the shape of v, which is s unless v itself tells more.
func refine(s *shape, v value.Value) *shape {
	if x, plan := v.Viewed(); plan != nil {
		return goShape(x, plan)
	}
	if fn := v.Function(); fn != nil {
		switch c := code.Of(fn); {
		case c.Builtin != nil:
			return predefined(c.Builtin.Name)
		case c.Host != nil && len(c.Host.Results) > 0:
			return hostFunction(c.Host.Results[0], c.Host.Style)
		}
	}
	switch {
	case v.Kind() == value.KindNil:
		return nothing
	case s == nothing:
		return nil
	}
	return s
}
