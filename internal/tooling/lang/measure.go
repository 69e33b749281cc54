package lang

import (
	"example.com/foil"
	"example.com/foil/internal/source"
	"example.com/foil/plot"
	plotsyntax "example.com/foil/plot/syntax"
	"example.com/foil/tacit"
	tacitsyntax "example.com/foil/tacit/syntax"
	"example.com/foil/trefoil"
	trefoilsyntax "example.com/foil/trefoil/syntax"
	trefoilv1 "example.com/foil/trefoil/v1"
	"example.com/foil/trout"
	troutsyntax "example.com/foil/trout/syntax"
)

// A Measure says what coverage counts in a language. Its units are the nodes that a run
// reports to Job.Visit, and no two of them start at the same place.
type Measure struct {
	// Unit is the word for one unit, such as "statement".
	Unit string
	// Flat says that units stand side by side, so that neighbours on a line read as one piece of code.
	Flat bool
	// Tree returns the tree of a script, which is empty if the script cannot run at all.
	Tree func(name string, src []byte) foil.Node
	// Units returns the children of a node that are units, in source order.
	Units func(parent foil.Node) []foil.Node
}

// treeOf adapts a language's ParseFile.
func treeOf[P interface{ Syntax() N }, N foil.Node](parse func(string, []byte) (P, error)) func(string, []byte) foil.Node {
	return func(name string, src []byte) foil.Node {
		p, _ := parse(name, src) // a nil program has an empty tree, and the run reports the error
		return p.Syntax()
	}
}

// childrenOfType returns the children of parent that are a T.
func childrenOfType[T foil.Node](parent foil.Node) (units []foil.Node) {
	for _, child := range parent.Children() {
		if _, ok := child.(T); ok {
			units = append(units, child)
		}
	}
	return units
}

// trefoilUnits leaves out the names that a form binds, patterns, and the name of a
// function that is called.
func trefoilUnits(parent foil.Node) []foil.Node {
	switch n := parent.(type) {
	case *trefoilsyntax.Struct, *trefoilsyntax.Compound:
		return nil
	case *trefoilsyntax.Define:
		return []foil.Node{n.Value}
	case *trefoilsyntax.Function:
		return []foil.Node{n.Body}
	case *trefoilsyntax.Lambda:
		return []foil.Node{n.Body}
	case *trefoilsyntax.Let:
		return append(source.Nodes(nil, n.Values...), n.Body)
	case *trefoilsyntax.Match:
		return source.Nodes([]foil.Node{n.Subject}, n.Results...)
	case *trefoilsyntax.Call:
		if _, named := n.Func.(*trefoilsyntax.Name); named {
			return source.Nodes(nil, n.Args...)
		}
	}
	return childrenOfType[trefoilsyntax.Expr](parent)
}

// tacitUnits leaves out the colon and the name of a definition.
func tacitUnits(parent foil.Node) (units []foil.Node) {
	if definition, ok := parent.(*tacitsyntax.Definition); ok {
		return source.Nodes(nil, definition.Items...)
	}
	for _, child := range parent.Children() {
		if _, ok := child.(*tacitsyntax.Definition); !ok {
			units = append(units, child)
		}
	}
	return units
}

// plotUnits returns the expression that gives a declaration its result, and the pieces
// that follow a semicolon. The piece before the first one counts with what is around it.
func plotUnits(parent foil.Node) []foil.Node {
	switch n := parent.(type) {
	case *plotsyntax.Chain:
		if n.Links[0].Op == ";" {
			return n.Children()[1:]
		}
	case *plotsyntax.Const:
		return []foil.Node{n.Result}
	case *plotsyntax.Func:
		if n.Result != nil {
			return []foil.Node{n.Result}
		}
	}
	return nil
}

func trefoilMeasure(d trefoil.Dialect) Measure {
	return Measure{Unit: "expression", Tree: treeOf(d.ParseFile), Units: trefoilUnits}
}

func trefoil1Measure() Measure {
	return Measure{Unit: "token", Flat: true, Tree: treeOf(trefoilv1.ParseFile), Units: foil.Node.Children}
}

func tacitMeasure() Measure {
	return Measure{Unit: "token", Flat: true, Tree: treeOf(tacit.ParseFile), Units: tacitUnits}
}

func troutMeasure() Measure {
	return Measure{Unit: "statement", Tree: treeOf(trout.ParseFile), Units: childrenOfType[troutsyntax.Stmt]}
}

func plotMeasure() Measure {
	return Measure{Unit: "piece", Tree: treeOf(plot.ParseFile), Units: plotUnits}
}

// placeOf returns the place of a step of any language.
func placeOf[S any](step S) foil.Pos {
	switch s := any(step).(type) {
	case trefoilv1.Step:
		return s.Pos
	case trefoil.Step:
		return s.Pos
	case tacit.Step:
		return s.Pos
	case trout.Step:
		return s.Pos
	case plot.Step:
		return s.Pos
	}
	return foil.Pos{}
}
