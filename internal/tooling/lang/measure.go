package lang

import (
	"example.com/foil"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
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
