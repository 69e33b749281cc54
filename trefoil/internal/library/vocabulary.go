package library

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"example.com/foil"
	"example.com/foil/trefoil/internal/value"
)

// A Vocabulary is all that a dialect predefines. It is never written after it is made.
type Vocabulary struct {
	Functions []*Function
	Reference []foil.Builtin // of the functions and the other words, in the manual's order
	roles     map[string]Role
}

// topics lists what Extended has on each topic, and what Rules adds or replaces there.
var topics = []struct{ extended, rules []*Function }{
	{logicFunctions, rulesLogicFunctions},
	{numberFunctions, rulesNumberFunctions},
	{listFunctions, rulesListFunctions},
	{textFunctions, rulesTextFunctions},
	{dictFunctions, rulesDictFunctions},
	{nil, rulesTimeFunctions},
}

var vocabularies = func() (all [value.DialectCount]Vocabulary) {
	var extended, rules []*Function
	for _, topic := range topics {
		extended = append(extended, topic.extended...)
		rules = slices.Concat(rules, topic.extended, topic.rules)
	}
	all[value.V2] = Vocabulary{}.with(v2Words, nil)
	all[value.Extended] = all[value.V2].with(extendedWords, extended)
	all[value.Rules] = all[value.V2].with(slices.Concat(extendedWords, rulesWords), rules)
	all[value.Rules].reword(rulesWording)
	return all
}()

// Of returns the vocabulary of d.
func Of(d value.Dialect) *Vocabulary { return &vocabularies[d] }

// with returns a copy of v in which the words and functions are added, or replace
// those of the same names. A keyword that becomes a function too stays a keyword.
func (v Vocabulary) with(words []word, functions []*Function) Vocabulary {
	next := Vocabulary{Functions: slices.Clone(v.Functions), Reference: slices.Clone(v.Reference), roles: map[string]Role{}}
	maps.Copy(next.roles, v.roles)
	describe := func(b foil.Builtin, role Role) {
		next.Reference = upsert(next.Reference, b, func(other foil.Builtin) bool { return other.Name == b.Name })
		next.roles[b.Name] = cmp.Or(next.roles[b.Name], role)
	}
	for _, w := range words {
		describe(w.Builtin, w.role)
	}
	for _, f := range functions {
		describe(f.Describe(), Callable)
		next.Functions = upsert(next.Functions, f, func(other *Function) bool { return other.Name == f.Name })
	}
	return next
}

// reword replaces the descriptions of some words by the fields that changes has.
func (v *Vocabulary) reword(changes []foil.Builtin) {
	for _, change := range changes {
		b := &v.Reference[slices.IndexFunc(v.Reference, func(b foil.Builtin) bool { return b.Name == change.Name })]
		b.Doc, b.Example, b.Result = cmp.Or(change.Doc, b.Doc), cmp.Or(change.Example, b.Example), cmp.Or(change.Result, b.Result)
	}
}

// upsert puts item in place of the one that matches, or else at the end.
func upsert[T any](list []T, item T, matches func(T) bool) []T {
	if i := slices.IndexFunc(list, matches); i >= 0 {
		list[i] = item
		return list
	}
	return append(list, item)
}

// Role returns that of name.
func (v *Vocabulary) Role(name string) Role { return v.roles[name] }

// Names yields the words in no particular order.
func (v *Vocabulary) Names() iter.Seq[string] { return maps.Keys(v.roles) }
