package trefoil

import (
	"cmp"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

// builtins holds the predefined values of the Extended dialect. It is never written
// after it is made.
var builtins = func() map[string]Value {
	all := map[string]Value{"else": Bool(true)}
	for _, f := range extendedFunctions() {
		all[f.Name] = functionValue(&function{body: codeFor(f)})
	}
	return all
}()

// instructions gives the functions that have an instruction of their own. It is never written.
var instructions = map[string]opcode{
	"+": opAdd, "-": opSub, "*": opMul, "/": opDiv, "mod": opMod,
	"<": opLess, ">": opGreater, "<=": opAtMost, ">=": opAtLeast, "=": opEqual, "!=": opUnequal,
	"not": opDiffer, "nil?": opSame, "cons?": opIsPair, "cons": opCons, "car": opCar, "cdr": opCdr,
}

// codeFor returns the code of a row of the library.
func codeFor(f *builtin) *code {
	plain := &code{name: f.Name, arity: variadic, builtin: f, native: f.Call, op: instructions[f.Name]}
	var c *code
	switch f.Name {
	case "map":
		c = mapCode()
	case "filter":
		c = filterCode()
	case "fold":
		c = foldCode()
	case "any?":
		c = searchCode(f.Name, true)
	case "all?":
		c = searchCode(f.Name, false)
	case "sort":
		c = sortCode()
		c.shorter = plain
	default:
		return plain
	}
	c.builtin = f
	return c
}

// forCount returns the form of c that takes so many arguments, or fails.
func (c *code) forCount(count int) (*code, *foil.Error) {
	switch {
	case c.arity == count || c.host != nil:
		return c, nil
	case c.builtin == nil:
		return nil, diag.Arity(c.name, c.arity, count)
	}
	return cmp.Or(c.shorter, c), c.builtin.CheckArity(count)
}

// The words that are special at the head of a list. A binding may cover a form, but
// not a keyword.
const (
	keywords         = "define test if let + - * = cons nil? cons? car cdr"
	extendedKeywords = "lambda cond match struct print"
	forms            = "and or begin"
)

func isOneOf(name, words string) bool { return slices.Contains(strings.Fields(words), name) }

// predefinedWords returns, sorted, the words that have a meaning before any is defined.
func predefinedWords(extended bool) []string {
	names := strings.Fields(keywords + " true false nil")
	if extended {
		names = append(names, strings.Fields(extendedKeywords+" "+forms+" else")...)
		for _, f := range extendedFunctions() {
			names = append(names, f.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
