package rule

import (
	"reflect"

	"example.com/foil"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/internal/check"
	"example.com/foil/trefoil/internal/compile"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// passages are the places in a rule whose values are decoded and never looked into: the answer
// and the arguments of host functions. A path there can pass on even a number whole.
type passages struct {
	names  map[*syntax.Name]bool
	widest int // the most operands of a list or dict that has such a name among them

	bound      map[string]bool // by the script, anywhere
	opensParts bool            // the items of a list or dict are decoded too
}

func findPassages(file *syntax.File, answer syntax.Expr, defined map[string]any, origins *value.Origins) *passages {
	p := &passages{names: map[*syntax.Name]bool{}, bound: boundNames(file)}
	_, definesList := defined["list"]
	_, definesDict := defined["dict"]
	p.opensParts = !definesList && !definesDict && !origins.Wants(reflect.TypeFor[trefoil.Value]())
	p.add(answer)
	foil.Walk(file, func(n foil.Node) bool {
		if call, ok := n.(*syntax.Call); ok && gofunc.IsFunc(defined[p.callee(call)]) {
			for _, arg := range call.Args {
				p.add(arg)
			}
		}
		return true
	})
	return p
}

// callee returns the name that call calls, unless the script may have covered it.
func (p *passages) callee(call *syntax.Call) string {
	if name, ok := call.Func.(*syntax.Name); ok && !p.bound[name.Text] {
		return name.Text
	}
	return ""
}

// add takes in e, or the branches that give its value.
func (p *passages) add(e syntax.Expr) {
	for _, result := range check.Results(e) {
		switch result := result.(type) {
		case *syntax.Name:
			p.names[result] = true
		case *syntax.Call:
			p.addParts(result)
		}
	}
}

// addParts takes in the items of a call of list, or the values of a call of dict.
func (p *passages) addParts(call *syntax.Call) {
	callee := p.callee(call)
	if !p.opensParts || callee != "list" && callee != "dict" {
		return
	}
	p.widest = max(p.widest, len(call.Args))
	for i, arg := range call.Args {
		for _, result := range check.Results(arg) {
			if name, ok := result.(*syntax.Name); ok && (callee == "list" || i%2 == 1) {
				p.names[name] = true
			}
		}
	}
}

// boundNames returns all the names that file defines or binds.
func boundNames(file *syntax.File) map[string]bool {
	bound := map[string]bool{}
	bind := func(names ...*syntax.Name) {
		for _, name := range names {
			bound[name.Text] = true
		}
	}
	bindPatterns := func(patterns []syntax.Pattern) {
		for _, pattern := range patterns {
			if name, ok := pattern.(*syntax.Name); ok {
				bind(name)
			}
		}
	}
	foil.Walk(file, func(n foil.Node) bool {
		switch n := n.(type) {
		case *syntax.Define:
			bind(n.Name)
		case *syntax.Function:
			bind(n.Name)
			bind(n.Params...)
		case *syntax.Lambda:
			bind(n.Params...)
		case *syntax.Let:
			bind(n.Names...)
		case *syntax.Struct:
			for _, fn := range compile.StructFunctions(n) {
				bound[fn.AsFunction().Body.String()] = true
			}
		case *syntax.Match:
			bindPatterns(n.Patterns)
		case *syntax.Compound:
			bindPatterns(n.Items)
		}
		return true
	})
	return bound
}
