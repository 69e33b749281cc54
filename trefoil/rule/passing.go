package rule

import (
	"reflect"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// passages are the places in a rule whose values are decoded and never looked into: the answer
// and the arguments of host functions. A path there can pass on even a number whole.
type passages struct {
	names  map[*syntax.Name]bool
	widest int // the most operands of a list or dict that has such a name among them

	defined map[string]any
	uses    map[string]use // by the host's functions that have been met
	binders map[string]int // of each name, around the place that is being gone through
}

func findPassages(file *syntax.File, answer syntax.Expr, out reflect.Type, defined map[string]any) *passages {
	p := &passages{names: map[*syntax.Name]bool{}, defined: defined, uses: map[string]use{}, binders: map[string]int{}}
	for _, b := range file.Bindings {
		if fn, ok := b.(*syntax.Function); ok { // which covers a predefined one even from further down
			p.binders[fn.Name.Text]++
		}
	}
	for _, b := range file.Bindings {
		u := lookedInto
		if b == answer {
			u = useFor([]reflect.Type{out})
		}
		p.walk(b, u)
		switch b := b.(type) {
		case *syntax.Define:
			p.binders[b.Name.Text]++
		case *syntax.Struct:
			for _, fn := range compile.StructFunctions(b) {
				p.binders[fn.AsFunction().Body.String()]++
			}
		}
	}
	return p
}

// A use is what becomes of the value of an expression.
type use uint8

const (
	lookedInto use = iota
	decoded
	decodedByParts // and so are the items, if it is a list or a dict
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

func (p *passages) walk(n foil.Node, u use) {
	switch n := n.(type) {
	case *syntax.Name:
		if u != lookedInto {
			p.names[n] = true
		}
	case *syntax.Function:
		p.walkUnder(n.Params, n.Body, lookedInto)
	case *syntax.Lambda:
		p.walkUnder(n.Params, n.Body, lookedInto)
	case *syntax.Let:
		for i, e := range n.Values {
			p.walk(e, lookedInto)
			if n.Sequential {
				p.count(n.Names[i:i+1], 1)
			}
		}
		if n.Sequential {
			p.count(n.Names, -1)
		}
		p.walkUnder(n.Names, n.Body, u)
	case *syntax.Match:
		p.walk(n.Subject, lookedInto)
		for i, pattern := range n.Patterns {
			p.walkUnder(appendBinders(nil, pattern), n.Results[i], u)
		}
	case *syntax.Cond:
		p.walkAll(n.Tests, lookedInto)
		p.walkAll(n.Results, u)
	case *syntax.Op:
		if n.Head.Text == "if" {
			p.walk(n.Args[0], lookedInto)
			p.walkAll(n.Args[1:], u)
		} else {
			p.walkAll(n.Args, lookedInto)
		}
	case *syntax.Call:
		p.walkCall(n, u)
	default:
		for _, child := range n.Children() {
			p.walk(child, lookedInto)
		}
	}
}

func (p *passages) walkAll(all []syntax.Expr, u use) {
	for _, e := range all {
		p.walk(e, u)
	}
}

func (p *passages) walkUnder(names []*syntax.Name, e syntax.Expr, u use) {
	p.count(names, 1)
	p.walk(e, u)
	p.count(names, -1)
}

func (p *passages) count(names []*syntax.Name, change int) {
	for _, name := range names {
		p.binders[name.Text] += change
	}
}

func (p *passages) walkCall(call *syntax.Call, u use) {
	p.walk(call.Func, lookedInto)
	callee := ""
	if name, ok := call.Func.(*syntax.Name); ok && p.binders[name.Text] == 0 {
		callee = name.Text
	}
	switch x, isDefined := p.defined[callee]; {
	case gofunc.IsFunc(x):
		p.walkAll(call.Args, p.useBy(callee))
	case isDefined, u != decodedByParts, callee != "list" && callee != "dict":
		p.walkAll(call.Args, lookedInto)
	default:
		p.widest = max(p.widest, len(call.Args))
		for i, arg := range call.Args {
			if isKey := callee == "dict" && i%2 == 0; isKey {
				p.walk(arg, lookedInto)
			} else {
				p.walk(arg, decoded)
			}
		}
	}
}

// useBy returns the use of the arguments of the host's function name.
func (p *passages) useBy(name string) use {
	if p.uses[name] == lookedInto {
		p.uses[name] = useFor(slices.Collect(reflect.TypeOf(p.defined[name]).Ins()))
	}
	return p.uses[name]
}

func appendBinders(names []*syntax.Name, pattern syntax.Pattern) []*syntax.Name {
	switch pattern := pattern.(type) {
	case *syntax.Name:
		names = append(names, pattern)
	case *syntax.Compound:
		for _, item := range pattern.Items {
			names = appendBinders(names, item)
		}
	}
	return names
}
