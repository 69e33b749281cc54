package library

import "example.com/foil/trefoil/internal/value"

// This file has the terms in which a row tells the checker about its function. The row of
// filter, for example, has
//
//	Operands: takes(aTest(), aList("list")), Result: ListOf{Passing}
//
// So the first operand is called with the items of the second and must give true or false,
// and the result is a list of the items that pass. The checker knows no function by its name.

// A Type says what is known of a result, in terms of the operands of the call.
type Type interface{ isType() }

// The types that are put together from parts.
type (
	// Kinds is any value of these kinds, which have no parts.
	Kinds value.Kind
	// Arg is the operand at this index.
	Arg int
	// ItemOf is an item of a list.
	ItemOf struct{ List Type }
	// EntryOf is what a dict or struct has under some key.
	EntryOf struct{ Dict Type }
	// ListOf is a list of any length.
	ListOf struct{ Item Type }
	// DictOf is a dict whose keys are not known.
	DictOf struct{ Entry Type }
	// Record is a dict with just these keys.
	Record struct {
		Keys  []string
		Entry Type
	}
	// Either is a value of one type or the other.
	Either struct{ A, B Type }
	// ListOrDict is List if the first operand is a list, and Dict if it is a dict or struct.
	ListOrDict struct{ List, Dict Type }
	// TestFor is a boolean that is false unless the first operand has one of these kinds.
	TestFor value.Kind
)

// A Rule is a type that the checker works out by code of its own.
type Rule uint8

// The rules. Those that compare or join operands also refuse kinds that do not go together.
const (
	Unknown Rule = iota // any value, which may be a part of an operand
	Null

	Returned // what the function operand gives
	Passing  // an item for which the function operand gives true
	Verdict  // a boolean that sums up what the function operand gives

	Opposite  // of the one operand, which is a condition
	Equal     // whether the two operands are equal
	Unequal   // whether they differ
	InOrder   // whether the operands, all numbers or all text, are in some order
	Extreme   // one of the operands, all numbers or all text, or an item of the only one
	Defaulted // the first operand, or the second in place of null

	Listed    // the list of the operands
	Consed    // the pair of the two operands
	Rest      // the second half of the first operand
	Flattened // the first operand, with the items of its items in their place
	Sliced    // a part of the first operand, which is a list or text
	Joined    // the operands end to end, all lists or all text

	Paired   // the dict of the operands, which are keys and values in turn
	LookedUp // what the first operand has under the second, or else the third
	HasKey   // whether the first operand has something under the second
)

func (Kinds) isType()      {}
func (Arg) isType()        {}
func (ItemOf) isType()     {}
func (EntryOf) isType()    {}
func (ListOf) isType()     {}
func (DictOf) isType()     {}
func (Record) isType()     {}
func (Either) isType()     {}
func (ListOrDict) isType() {}
func (TestFor) isType()    {}
func (Rule) isType()       {}

const (
	boolType   = Kinds(value.KindBool)
	intType    = Kinds(value.KindInt)
	numberType = Kinds(value.KindNumber)
	textType   = Kinds(value.KindText)
)

// The types that several rows have.
var (
	itemOfFirst  = ItemOf{Arg(0)}
	entryOfFirst = EntryOf{Arg(0)}
)

// A Demand is what a function asks of a value that is no operand itself. The zero Demand
// asks nothing.
type Demand struct {
	Kinds value.Kind
	Needs string // as in an Operand
}

// A Callback says how a function calls its function operand, which it does for each item
// of a list.
type Callback struct {
	List Arg
	// Gathers says that each call is also given, before the item, what the one before it
	// gave. The first call is given the operand after the function.
	Gathers bool
	// Gives is asked of each result, or of each item if the function is left out.
	Gives Demand
	// Orders says that the items are put in the order of those results.
	Orders bool
}

// A Use says what a function does with an operand, where that asks more of it than a kind.
type Use uint8

// The uses.
const (
	AsItIs    Use = iota
	AsPart        // it is looked for in the first operand, which is a list or text
	AsKey         // it is a key or an index of the first operand, whichever that has
	AsSet         // it is a list whose items are compared for equality
	AsPattern     // it is a regular expression, so a constant one can be tried early
	AsSource      // it is the only operand and is parsed, so a constant one can be tried early
)

// of returns the list operand o, whose items must have one of the kinds.
func (o Operand) of(kinds value.Kind, needs string) Operand {
	o.Items = Demand{kinds, needs}
	return o
}

func (o Operand) used(how Use) Operand {
	o.Use = how
	return o
}

// aFunction returns an operand that is called as c says.
func aFunction(name string, c Callback) Operand {
	return Operand{Name: name, Kinds: value.KindFunction, Needs: "a function", Callback: &c}
}

// aTest returns a function that is asked about each item of the operand after it.
func aTest() Operand {
	return aFunction("f", Callback{List: 1, Gives: Demand{value.KindBool, "true or false from its function"}})
}

func aRegexp() Operand { return aText("regexp").used(AsPattern) }
