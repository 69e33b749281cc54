package plot

import (
	"slices"
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gofunc"
	"example.com/foil/plot/internal/code"
	"example.com/foil/plot/internal/kernel"
	"example.com/foil/plot/syntax"
)

// This file warns of what is legal, but is probably a mistake.

func (c *compiler) warn(warning *foil.Error, hint string) {
	if c.warned == nil {
		return
	}
	if err := new(gofunc.Guard).Warn(c.budget, c.warned, diag.Hint(warning, hint)); err != nil {
		if !err.Pos.IsValid() {
			err.Pos, err.Len = warning.Pos, warning.Len
		}
		panic(err)
	}
}

func (c *compiler) warnOfMeaning(at diag.Span, meaning, hint string) {
	c.warn(at.Errorf(foil.ErrSyntax, "%s means %s", diag.Clip(at.Text), meaning), hint)
}

// A spelling follows the tokens of a script, to spot numbers that are written as
// other languages write them.
type spelling struct {
	number   *syntax.Number // the latest
	exponent bool           // the prelude's e stands directly after it
	operator string         // the latest
}

func (s *spelling) isAfter(at foil.Pos, gap int) bool {
	return s.number != nil && at.Line == s.number.At.Line && at.Col == s.number.At.Col+len(s.number.Text)+gap
}

func (c *compiler) spellNumber(e *syntax.Number) {
	s := &c.spelling
	switch {
	case s.exponent && (s.operator == "-" || s.operator == "+") && s.isAfter(e.At, len("e-")):
		at := diag.At(s.number.At, s.number.Text+"e"+s.operator+e.Text)
		product := "(" + s.number.Text + "*10^" + strings.TrimPrefix(s.operator, "+") + e.Text + ")" // in brackets, as it may follow a /
		c.warnOfMeaning(at, diag.Clip(s.number.Text+" e "+s.operator+" "+e.Text)+", with the constant e",
			"for a power of ten, write 2*10^-3; here, write "+diag.Clip(product))
	case s.isAfter(e.At, 0):
		c.warnOfMeaning(diag.At(s.number.At, s.number.Text+e.Text), diag.Clip(s.number.Text+" times "+e.Text), "a number has one point at most")
	}
	s.number, s.exponent = e, false
}

// warnOfChain warns of comparisons in a row, such as -1 < n < 1.
func (c *compiler) warnOfChain(e *syntax.Chain) {
	if c.warned == nil || len(e.Links) < 2 || !isComparison(operators[e.Links[0].Op]) {
		return
	}
	first, second := e.Links[0], e.Links[1]
	hint := "join the comparisons with &"
	c.chains++
	if c.chains <= diag.MaxHints {
		left, tests := e.First, []string(nil)
		for _, l := range e.Links {
			tests = append(tests, left.String()+" "+l.Op+" "+l.X.String())
			left = l.X
		}
		hint += ", as in " + diag.Clip(strings.Join(tests, " & "))
	}
	c.warn(diag.At(second.At, second.Op).Errorf(foil.ErrSyntax, "this %s compares the 1 or 0 that the %s before it gives", second.Op, first.Op), hint)
}

func isComparison(op kernel.Op) bool { return op.IsVerdict() && op != kernel.And && op != kernel.Or }

// A usage tracks the top-level declarations that are suspect unless something uses them.
// Its maps are nil if nobody is listening for warnings.
type usage struct {
	coordinates map[string]*code.Function // the latest x and y, while nothing has used them
	nearRanges  map[string]bool           // the unused names that are nearly those of a range
}

// watchUses starts to track the declarations of a script.
func (c *compiler) watchUses(decls []syntax.Decl) {
	if c.warned == nil {
		return
	}
	c.unused = usage{map[string]*code.Function{}, map[string]bool{}}
	for _, d := range decls {
		if name := valueName(d); name != nil && nearestRange(name.Text) != "" {
			c.unused.nearRanges[name.Text] = true
		}
	}
}

// valueName returns the name of a declaration that could set a range, or nil.
func valueName(d syntax.Decl) *syntax.Name {
	switch d := d.(type) {
	case *syntax.Const:
		return d.Name
	case *syntax.Func:
		if takesNothing(d) {
			return d.Name
		}
	}
	return nil
}

// use records a call of fn, or its being passed.
func (u *usage) use(fn *code.Function) {
	if fn == nil || fn.Level != 1 {
		return
	}
	delete(u.nearRanges, fn.Name)
	if u.coordinates[fn.Name] == fn {
		delete(u.coordinates, fn.Name)
	}
}

// warnOfCover warns if the top-level function just compiled is an x or y that covers an unused one.
func (c *compiler) warnOfCover(name *syntax.Name) {
	if c.warned == nil || name.Text != "x" && name.Text != "y" {
		return
	}
	if covered := c.unused.coordinates[name.Text]; covered != nil {
		warning := covered.At.Errorf(foil.ErrName, "this %s is never drawn, since the %[1]s on line %d covers it", name.Text, name.At.Line)
		c.warn(warning, "a script has one x and one y; to draw several functions, give them other names and run foil plot --y f --y g")
	}
	c.unused.coordinates[name.Text], _ = c.funcs.Get(name.Text)
}

// warnOfNearRanges warns of the unused constants that were probably meant to set a range.
func (c *compiler) warnOfNearRanges(decls []syntax.Decl) {
	for _, d := range decls {
		if name := valueName(d); name != nil && c.unused.nearRanges[name.Text] {
			warning := spanOf(name).Errorf(foil.ErrName, "%s is never used, and sets no range", strconv.Quote(name.Text))
			c.warn(warning, diag.DidYouMean(nearestRange(name.Text)))
		}
	}
}

// rangeWords gives the part of a range that each word stands for. It is never written.
var rangeWords = map[string]string{
	"start": "start", "begin": "start", "first": "start", "from": "start", "min": "start",
	"stop": "stop", "end": "stop", "last": "stop", "final": "stop", "max": "stop",
	"step": "step", "inc": "step", "incr": "step", "delta": "step", "stepsize": "step",
}

// nearestRange returns the range constant that name is probably meant for, or "".
func nearestRange(name string) string {
	if len(name) < 3 || len(name) > 12 || slices.Contains(rangeNames[:], name) {
		return ""
	}
	plain := strings.ToLower(strings.ReplaceAll(name, "_", ""))
	input := map[byte]string{'n': "n", 'x': "n", 't': "t"}[plain[0]]
	if part := rangeWords[plain[1:]]; input != "" && part != "" {
		return input + part
	}
	if nearest, _ := diag.Closest(plain, slices.Values(rangeNames[:])); nearest != "" && nearest[0] == plain[0] {
		return nearest
	}
	return ""
}
