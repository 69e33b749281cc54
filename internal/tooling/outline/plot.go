package outline

import (
	"strings"

	"example.com/foil/internal/scan"
	"example.com/foil/internal/source"
)

// Plot outlines a script in Plot. A constant can be used throughout the scope that
// declares it, and a function from its own = to the end of that scope.
func Plot(text string) *Outline {
	o := newOutline(text, scanPlot)
	o.valuesFirst = true
	o.implicit = []string{"nstart", "nstop", "nstep", "tstart", "tstop", "tstep"}
	r := plotReader{Outline: o}
	top := &plotScope{Span: Span{0, len(text)}}
	for r.i < len(o.tokens) {
		r.declarations(top)
		r.expression()
		if r.current() == "->" {
			r.i++ // a stray one
		}
	}
	top.close()
	return o
}

// A plotReader goes through the tokens once.
type plotReader struct {
	*Outline
	i int // the index of the current token
}

// A plotScope is the whole script, or what follows the = of a declaration.
type plotScope struct {
	Span
	owner   *Definition // nil for the whole script
	members []*Definition
	depth   int
}

func (s *plotScope) close() {
	for _, d := range s.members {
		d.Scope.End = s.End
	}
}

func (r *plotReader) current() string { return r.textAt(r.i) }

// passed returns where the latest token ended.
func (r *plotReader) passed() int { return r.tokens[r.i-1].End }

// ahead returns where the current token starts, or the text ends.
func (r *plotReader) ahead() int {
	if r.i == len(r.tokens) {
		return len(r.Text)
	}
	return r.tokens[r.i].Start
}

func (r *plotReader) atDeclaration() bool {
	text := r.current()
	return text == "def" || text == "con" || text == "#lib"
}

// atEndOfPart reports whether neither a signature nor an expression can go on here.
func (r *plotReader) atEndOfPart() bool {
	return r.i == len(r.tokens) || r.atDeclaration() || r.current() == "->"
}

func (r *plotReader) atName() bool { return r.isWord(r.i) && !r.atDeclaration() }

func (r *plotReader) declarations(s *plotScope) {
	for r.atDeclaration() {
		r.declaration(s)
	}
}

func (r *plotReader) declaration(outer *plotScope) {
	start := r.ahead()
	if r.current() == "#lib" && r.textAt(r.i+1) == "def" {
		r.i++
	}
	isConstant := r.current() == "con"
	r.i++
	if !r.atName() {
		return
	}
	d := r.define(Definition{Kind: Function, At: r.tokens[r.i].Span, Listed: true, Parent: outer.owner})
	outer.members = append(outer.members, d)
	r.i++
	inner := &plotScope{owner: d, depth: outer.depth + 1}
	r.parameters(inner)
	d.Header = Span{start, r.passed()}
	inner.Start = r.passed()
	if r.current() == "=" {
		r.i++
		r.body(inner)
	}
	inner.End = r.ahead()
	inner.close()
	for _, member := range inner.members {
		if !member.Listed {
			member.Header, member.Scope.Start = d.Header, inner.Start
		}
	}
	d.Whole = Span{start, r.passed()}
	d.Scope.Start = inner.Start
	if isConstant {
		d.Kind = Constant
		d.Header = d.Whole
		d.Scope.Start = outer.Start
		d.yields = outer.owner == nil // the host's value overrides it
	}
}

// parameters reads [f<1 0>](a, b), or as much of that as there is.
func (r *plotReader) parameters(s *plotScope) {
	kind := Variable
	for ; !r.atEndOfPart() && r.current() != "="; r.i++ {
		switch t := r.tokens[r.i]; {
		case r.current() == "[":
			kind = Function
		case r.current() == "]":
			kind = Variable
		case t.kind == word:
			s.members = append(s.members, r.define(Definition{Kind: kind, At: t.Span, Whole: t.Span}))
		}
	}
}

// body reads what follows the = of a declaration.
func (r *plotReader) body(s *plotScope) {
	if s.depth < source.MaxNesting {
		r.declarations(s)
	}
	if r.current() == "->" {
		r.i++
	}
	r.expression()
}

func (r *plotReader) expression() {
	inFunctionList := false
	for ; !r.atEndOfPart(); r.i++ {
		t := r.tokens[r.i]
		switch after := r.Text[t.End:]; {
		case r.current() == "[", r.current() == "]":
			inFunctionList = r.current() == "["
		case t.kind == word:
			called := inFunctionList || strings.HasPrefix(after, "(") || strings.HasPrefix(after, "[")
			r.uses = append(r.uses, use{Span: t.Span, called: called})
		}
	}
}

// scanPlot takes a number for punctuation, since a name can directly follow it, as in 2n.
func scanPlot(c *source.Cursor) (scan.Kind, string) {
	kind, text := scan.Plot(c)
	if kind == scan.Number {
		kind = punctuation
	}
	return kind, text
}
