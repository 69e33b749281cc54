package rule

import (
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// passages are the places in a rule whose values are decoded and never looked into: the answer
// and the arguments of host functions. A path there can pass on even a number whole.
type passages struct {
	paths  map[*syntax.Name]bool
	widest int // the most operands of a list or dict that has such a name among them

	script  *code.Script
	names   *resolve.Names
	defined map[string]any
}

func (p *passages) find(answer syntax.Expr, out reflect.Type) {
	p.paths = map[*syntax.Name]bool{}
	p.mark(answer, useFor([]reflect.Type{out}))
	uses := map[string]use{} // of the arguments of the host's functions that have been met
	foil.Walk(p.script.File, func(n foil.Node) bool {
		call, isCall := n.(*syntax.Call)
		if !isCall {
			return true
		}
		if name := p.callee(call); gofunc.IsFunc(p.defined[name]) {
			if _, isMet := uses[name]; !isMet {
				uses[name] = useFor(slices.Collect(reflect.TypeOf(p.defined[name]).Ins()))
			}
			for _, arg := range call.Args {
				p.mark(arg, uses[name])
			}
		}
		return true
	})
}

// A use is what becomes of the value of an expression.
type use uint8

const (
	decoded        use = iota
	decodedByParts     // and so are the items, if it is a list or a dict
)

// useFor returns the use of a value that is decoded into one of the types. A trefoil.Value takes
// a list as it is.
func useFor(types []reflect.Type) use {
	for t := range gotype.Within(types) {
		if convert.IsValue[value.Value](t) {
			return decoded
		}
	}
	return decodedByParts
}

// mark notes the names whose values may become that of e, or an item of it.
func (p *passages) mark(e syntax.Expr, u use) {
	switch e := e.(type) {
	case *syntax.Name:
		p.paths[e] = true
	case *syntax.Call:
		if u == decodedByParts {
			p.markItems(e)
		}
	default:
		for _, result := range compile.Results(e) {
			p.mark(result, u)
		}
	}
}

// markItems marks the items of call, if that is of the predefined list or dict.
func (p *passages) markItems(call *syntax.Call) {
	callee := p.callee(call)
	if _, isHosts := p.defined[callee]; isHosts || callee != "list" && callee != "dict" {
		return
	}
	p.widest = max(p.widest, len(call.Args))
	for i, arg := range call.Args {
		if isKey := callee == "dict" && i%2 == 0; !isKey {
			p.mark(arg, decoded)
		}
	}
}

// callee returns the name of the function of call, if that is the host's or is predefined.
// Otherwise it returns "".
func (p *passages) callee(call *syntax.Call) string {
	name, ok := call.Func.(*syntax.Name)
	if !ok || p.names.Definition(name) != nil {
		return ""
	}
	if _, isHosts := p.defined[name.Text]; !isHosts && p.script.Covers(name.Text) {
		return ""
	}
	return name.Text
}
