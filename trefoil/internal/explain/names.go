package explain

import (
	"cmp"

	"example.com/foil"
	"example.com/foil/internal/ordered"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// An index is what the recorder needs to know of a script's names.
type index struct {
	given       Given
	binders     map[*syntax.Name]*syntax.Name     // where each use of a name, or the start of a path, is bound in the script
	paths       map[*syntax.Name]path             // for the names that spell one
	params      map[syntax.Expr][]*syntax.Name    // of the function that each body belongs to
	localUses   []*syntax.Name                    // the binder of each use of a local variable, in the order of the source
	usedIn      map[*syntax.Lambda][]*syntax.Name // the part of localUses that is in each lambda
	patterns    map[syntax.Expr]syntax.Pattern    // that leads to each result of a match
	defines     map[syntax.Expr]*syntax.Name      // that each top-level definition gives its value
	definitions map[*syntax.Name]syntax.Binding   // of each top-level name
	functions   map[string]*syntax.Name           // at the top level; nil for a name that several have
	answer      syntax.Expr                       // the last top-level expression
}

// A path is a name such as order.items.0.
type path struct {
	root string
	keys []string
}

type scope = ordered.Map[*syntax.Name]

func newIndex(file *syntax.File, given Given) *index {
	x := &index{
		given:       given,
		binders:     map[*syntax.Name]*syntax.Name{},
		paths:       map[*syntax.Name]path{},
		params:      map[syntax.Expr][]*syntax.Name{},
		usedIn:      map[*syntax.Lambda][]*syntax.Name{},
		patterns:    map[syntax.Expr]syntax.Pattern{},
		defines:     map[syntax.Expr]*syntax.Name{},
		definitions: map[*syntax.Name]syntax.Binding{},
		functions:   map[string]*syntax.Name{},
	}
	var globals scope
	for _, b := range file.Bindings {
		switch b := b.(type) {
		case *syntax.Define:
			x.visit(b.Value, globals)
			x.defines[b.Value], x.definitions[b.Name] = b.Name, b
			globals = with(globals, b.Name)
		case *syntax.Function:
			globals = x.declare(globals, b, b.Name)
			x.function(b.Params, b.Body, globals)
		case *syntax.Struct:
			globals = x.declare(globals, b, b.Name)
			for _, field := range b.Fields {
				globals = x.declare(globals, b, &syntax.Name{At: field.At, Text: b.Name.Text + "-" + field.Text})
			}
		case *syntax.Test:
			x.visit(b.Expr, globals)
		case syntax.Expr:
			x.visit(b, globals)
			x.answer = b
		}
	}
	return x
}

// declare adds a function that b defines to the globals.
func (x *index) declare(globals scope, b syntax.Binding, name *syntax.Name) scope {
	_, isTaken := x.functions[name.Text]
	x.definitions[name], x.functions[name.Text] = b, name
	if isTaken {
		x.functions[name.Text] = nil
	}
	return with(globals, name)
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
		x.use(e, s)
	case *syntax.Lambda:
		start := len(x.localUses)
		x.function(e.Params, e.Body, s)
		x.usedIn[e] = x.localUses[start:]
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
			x.patterns[e.Results[i]] = p
			x.visit(e.Results[i], x.withPattern(s, p))
		}
	default:
		for _, child := range node.Children() {
			x.visit(child, s)
		}
	}
}

func (x *index) use(e *syntax.Name, s scope) {
	_, isScripts := s.Get(e.Text)
	_, isHosts := x.given.shapes[e.Text]
	if root, ok := value.PathRoot(e.Text, value.Rules); ok && !isScripts && !isHosts {
		p, steps := path{root: root}, value.NewPath(e.Text, value.Rules).Keys
		for i := range steps {
			p.keys = append(p.keys, steps[i].Name)
		}
		x.paths[e] = p
	}
	if binder, ok := s.Get(x.rootOf(e)); ok {
		x.binders[e] = binder
	}
	if x.isLocal(x.binders[e]) {
		x.localUses = append(x.localUses, x.binders[e])
	}
}

// isLocal reports whether binder, which may be nil, is a parameter or is bound by a let or a pattern.
func (x *index) isLocal(binder *syntax.Name) bool {
	return binder != nil && x.definitions[binder] == nil
}

func (x *index) withPattern(s scope, p syntax.Pattern) scope {
	switch p := p.(type) {
	case *syntax.Name:
		s = with(s, p)
	case *syntax.Compound:
		x.use(p.Head, s)
		for _, item := range p.Items {
			s = x.withPattern(s, item)
		}
	}
	return s
}

// isPath reports whether e is a path.
func (x *index) isPath(e syntax.Expr) bool {
	name, _ := e.(*syntax.Name)
	return x.paths[name].keys != nil
}

// rootOf returns the name that e starts with, which is all of it unless it is a path.
func (x *index) rootOf(e *syntax.Name) string { return cmp.Or(x.paths[e].root, e.Text) }

// isBound reports whether the script or the host has bound the name that e starts with.
func (x *index) isBound(e *syntax.Name) bool {
	_, isHosts := x.given.shapes[x.rootOf(e)]
	return isHosts || x.binders[e] != nil
}

// follow returns the shape of e, given that of the name that it starts with.
func (x *index) follow(e *syntax.Name, s *shape) *shape {
	for _, key := range x.paths[e].keys {
		s = s.part(key)
	}
	return s
}
