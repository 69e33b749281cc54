package rule

import (
	"maps"
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

// takenTypes returns those that a rule's values may be decoded into.
func takenTypes(answer reflect.Type, defined map[string]any) []reflect.Type {
	taken := []reflect.Type{answer}
	for _, x := range defined {
		if gofunc.IsFunc(x) {
			taken = slices.AppendSeq(taken, reflect.TypeOf(x).Ins())
		}
	}
	return taken
}

// bindings converts what the host defines.
func bindings(defined map[string]any, style gotype.Style, origins *value.Origins) (env code.Env, _ *foil.Error) {
	for _, name := range slices.Sorted(maps.Keys(defined)) {
		if name == inputName {
			return env, diag.New(foil.ErrName, "%s cannot be defined: it is what Run is given", inputName)
		}
		if err := code.CheckName(name); err != nil {
			return env, err
		}
		convert := origins.Constant
		if gofunc.IsFunc(defined[name]) {
			convert = code.HostFunction
		}
		v, err := convert(name, defined[name], style)
		if err != nil {
			return env, err
		}
		env = code.Bind(env, name, v)
	}
	return env, nil
}
