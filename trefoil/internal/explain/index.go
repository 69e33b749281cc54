package explain

import (
	"example.com/foil"
	"example.com/foil/internal/resolve"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// An index says where the expressions of a script stand, and what its names mean.
type index struct {
	names    *resolve.Names
	given    Given
	params   map[syntax.Expr][]*syntax.Name // of the function that each body belongs to
	patterns map[syntax.Expr]syntax.Pattern // that leads to each result of a match
	defines  map[syntax.Expr]*syntax.Name   // that each top-level definition gives its value
	answer   syntax.Expr                    // the last top-level expression

	paths     map[*syntax.Name][]value.PathKey  // for the names that spell one
	localUses []*syntax.Name                    // the binder of each use of a local variable, in the order of the source
	usedIn    map[*syntax.Lambda][]*syntax.Name // the part of localUses that is in each lambda
}

func newIndex(file *syntax.File, names *resolve.Names, given Given) *index {
	x := &index{
		names: names, given: given,
		params: map[syntax.Expr][]*syntax.Name{}, patterns: map[syntax.Expr]syntax.Pattern{}, defines: map[syntax.Expr]*syntax.Name{},
		paths: map[*syntax.Name][]value.PathKey{}, usedIn: map[*syntax.Lambda][]*syntax.Name{},
	}
	for _, b := range file.Bindings {
		if e, ok := b.(syntax.Expr); ok {
			x.answer = e
		}
	}
	x.visit(file)
	return x
}

// visit adds n and the nodes below it.
func (x *index) visit(n foil.Node) {
	usesBefore := len(x.localUses)
	for _, child := range n.Children() {
		x.visit(child)
	}
	switch n := n.(type) {
	case *syntax.Name:
		m := x.meaning(n)
		if m.IsPath {
			x.paths[n] = value.NewPath(n.Text, value.Rules).Keys
		}
		if m.Definition.IsLocal() && m.Definition.Name != n {
			x.localUses = append(x.localUses, m.Definition.Name)
		}
	case *syntax.Define:
		x.defines[n.Value] = n.Name
	case *syntax.Function:
		x.params[n.Body] = n.Params
	case *syntax.Lambda:
		x.params[n.Body], x.usedIn[n] = n.Params, x.localUses[usesBefore:]
	case *syntax.Match:
		for i, p := range n.Patterns {
			x.patterns[n.Results[i]] = p
		}
	}
}

// meaning returns what e refers to. A predefined name is Unbound in it, unless the script has a
// later function of that name, which in Rules wins.
func (x *index) meaning(e *syntax.Name) resolve.Meaning {
	return x.names.Meaning(e, func(text string) bool {
		_, isHosts := x.given.shapes[text]
		return isHosts
	})
}

// isPath reports whether e is a path.
func (x *index) isPath(e syntax.Expr) bool {
	name, _ := e.(*syntax.Name)
	return x.paths[name] != nil
}

// follow returns the shape of e, given that of the name that it starts with.
func (x *index) follow(e *syntax.Name, s *shape) *shape {
	for i := range x.paths[e] {
		s = s.part(x.paths[e][i].Name)
	}
	return s
}
