package explain

import (
	"example.com/foil"
	"example.com/foil/internal/ordered"
	"example.com/foil/trefoil/syntax"
)

// An index is what the recorder needs to know of a script's names.
type index struct {
	binders map[*syntax.Name]*syntax.Name  // where each use of a name is bound, if in the script
	params  map[syntax.Expr][]*syntax.Name // of the function that each body belongs to
	defines map[syntax.Expr]*syntax.Name   // that each top-level definition gives its value
	answer  syntax.Expr                    // the last top-level expression
}

type scope = ordered.Map[*syntax.Name]

func newIndex(file *syntax.File) *index {
	x := &index{binders: map[*syntax.Name]*syntax.Name{}, params: map[syntax.Expr][]*syntax.Name{}, defines: map[syntax.Expr]*syntax.Name{}}
	var globals scope
	for _, b := range file.Bindings {
		switch b := b.(type) {
		case *syntax.Define:
			x.visit(b.Value, globals)
			x.defines[b.Value] = b.Name
			globals = with(globals, b.Name)
		case *syntax.Function:
			globals = with(globals, b.Name)
			x.function(b.Params, b.Body, globals)
		case *syntax.Test:
			x.visit(b.Expr, globals)
		case syntax.Expr:
			x.visit(b, globals)
			x.answer = b
		}
	}
	return x
}

func with(s scope, names ...*syntax.Name) scope {
	for _, name := range names {
		s = s.With(name.Text, name)
	}
	return s
}

func (x *index) function(params []*syntax.Name, body syntax.Expr, s scope) {
	x.params[body] = params
	x.visit(body, with(s, params...))
}

func (x *index) visit(node foil.Node, s scope) {
	switch e := node.(type) {
	case *syntax.Name:
		if binder, ok := s.Get(e.Text); ok {
			x.binders[e] = binder
		}
	case *syntax.Lambda:
		x.function(e.Params, e.Body, s)
	case *syntax.Let:
		inner := s
		for i, name := range e.Names {
			if e.Sequential {
				s = inner
			}
			x.visit(e.Values[i], s)
			inner = with(inner, name)
		}
		x.visit(e.Body, inner)
	case *syntax.Match:
		x.visit(e.Subject, s)
		for i, p := range e.Patterns {
			x.visit(e.Results[i], withPattern(s, p))
		}
	default:
		for _, child := range node.Children() {
			x.visit(child, s)
		}
	}
}

func withPattern(s scope, p syntax.Pattern) scope {
	switch p := p.(type) {
	case *syntax.Name:
		s = with(s, p)
	case *syntax.Compound:
		for _, item := range p.Items {
			s = withPattern(s, item)
		}
	}
	return s
}

// head returns the name that the form e starts with, or "" if the script binds that itself.
func (x *index) head(e syntax.Expr) string {
	if call, ok := e.(*syntax.Call); ok {
		if name, ok := call.Func.(*syntax.Name); ok && x.binders[name] == nil {
			return name.Text
		}
	}
	return ""
}
