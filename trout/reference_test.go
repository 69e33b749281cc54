package trout_test

import (
	"slices"

	"example.com/foil"
	"example.com/foil/trout"
	"example.com/foil/trout/syntax"
)

// The reference evaluator walks the tree, has all the input at hand, and keeps
// every value as a list of segments.

type (
	segment struct {
		frame trout.Frame // if nil, the input from index from, or # if that is negative
		from  int
	}
	stream []segment

	pass      struct{ frame, out trout.Frame }
	reference struct {
		input         []trout.Frame
		cursor, lines int
		vars          map[string]stream
		printed       []trout.Frame
		fuel          int
	}
	stopped struct{}
)

// runReference reports false if the program needs too much work.
func runReference(file *syntax.File, input []trout.Frame) (printed []trout.Frame, errs []*foil.Error, ok bool) {
	frames := slices.DeleteFunc(slices.Clone(input), func(f trout.Frame) bool { return len(f) == 0 })
	r := &reference{input: frames, lines: len(input), vars: map[string]stream{}, fuel: 200_000}
	defer func() {
		switch failure := recover().(type) {
		case *foil.Error:
			errs = append(errs, failure)
		case nil, stopped:
		default:
			panic(failure)
		}
		printed, ok = r.printed, r.fuel >= 0
	}()
	r.block(file.Body, nil)
	return nil, nil, true
}

func (r *reference) tick(work int) {
	r.fuel -= work
	if r.fuel < 0 {
		panic(stopped{})
	}
}

func fail(kind error, e syntax.Expr) {
	at := bare(e).Pos()
	switch e := bare(e).(type) {
	case *syntax.Chain:
		at = e.Links[0].At
	case *syntax.Iterator:
		at = e.Open
	}
	panic(&foil.Error{Kind: kind, Pos: at})
}

func bare(e syntax.Expr) syntax.Expr {
	if paren, ok := e.(*syntax.Paren); ok {
		return bare(paren.X)
	}
	return e
}

func (r *reference) block(body []syntax.Stmt, p *pass) bool {
	return !slices.ContainsFunc(body, func(s syntax.Stmt) bool { return !r.statement(s, p) })
}

func (r *reference) statement(s syntax.Stmt, p *pass) bool {
	r.tick(1)
	switch s := s.(type) {
	case *syntax.Break:
		return false
	case *syntax.If:
		return !r.boolean(s.Cond, p) || r.statement(s.Then, p)
	case *syntax.Print:
		r.produce(s.X, p, func(f trout.Frame) bool {
			if len(r.printed) == r.lines {
				panic(stopped{})
			}
			r.printed = append(r.printed, f)
			return true
		})
	case *syntax.Assign:
		r.assign(s, p)
	}
	return true
}

func (r *reference) assign(s *syntax.Assign, p *pass) {
	slot, ok := s.Target.(*syntax.Slot)
	if !ok {
		if v := r.value(s.Value, p); s.Target.String() != "_" {
			r.vars[s.Target.String()] = v
		}
		return
	}
	if p == nil {
		fail(foil.ErrIndex, slot)
	}
	i, n := r.integer(slot.X, p), r.integer(s.Value, p)
	if i < 0 {
		fail(foil.ErrIndex, slot)
	}
	for int64(len(p.out)) <= i {
		r.tick(1)
		p.out = append(p.out, 0)
	}
	p.out[i] = n
}

// joined returns the operands of nested chains of op.
func joined(e syntax.Expr, op string) (list []syntax.Expr) {
	chain, ok := bare(e).(*syntax.Chain)
	if !ok || chain.Links[0].Op != op {
		return []syntax.Expr{bare(e)}
	}
	for _, child := range chain.Children() {
		list = append(list, joined(child.(syntax.Expr), op)...)
	}
	return list
}

func (r *reference) produce(e syntax.Expr, p *pass, emit func(trout.Frame) bool) {
	var waiting []func() stream
	flush := func() bool {
		defer func() { waiting = nil }()
		return !slices.ContainsFunc(waiting, func(get func() stream) bool { return !r.each(get(), emit) })
	}
	for _, x := range joined(e, "&") {
		if it, ok := x.(*syntax.Iterator); ok {
			if !flush() || !r.iterate(it, p, emit) {
				return
			}
		} else if name, ok := x.(*syntax.Name); ok && name.Text == "IN" {
			waiting = append(waiting, func() stream { return nil })
		} else {
			v := append(stream{}, r.value(x, p)...)
			waiting = append(waiting, func() stream { return v })
		}
	}
	flush()
}

// each takes a nil stream for IN itself.
func (r *reference) each(s stream, emit func(trout.Frame) bool) bool {
	for s == nil && r.cursor < len(r.input) {
		r.cursor++
		if !emit(r.input[r.cursor-1]) {
			return false
		}
	}
	for f := r.next(&s); f != nil; f = r.next(&s) {
		if !emit(f) {
			return false
		}
	}
	return true
}

// next removes the first frame of s, and returns it or nil.
func (r *reference) next(s *stream) trout.Frame {
	for ; len(*s) > 0; *s = (*s)[1:] {
		r.tick(1)
		switch first := (*s)[0]; {
		case first.frame != nil:
			*s = (*s)[1:]
			return first.frame
		case first.from < 0:
			return trout.Frame{1}
		case first.from < len(r.input):
			r.tick(len(*s))
			r.cursor, *s = max(r.cursor, first.from+1), append(stream{{from: first.from + 1}}, (*s)[1:]...)
			return r.input[first.from]
		}
	}
	return nil
}

func (r *reference) iterate(it *syntax.Iterator, outer *pass, emit func(trout.Frame) bool) bool {
	wanted := true
	r.produce(it.Source, outer, func(f trout.Frame) bool {
		p := &pass{frame: f}
		more := r.block(it.Body, p)
		wanted = p.out == nil || emit(p.out)
		return wanted && more
	})
	return wanted
}

func (r *reference) value(e syntax.Expr, p *pass) (result stream) {
	r.tick(1)
	switch e := bare(e).(type) {
	case *syntax.Name:
		v, ok := r.vars[e.Text]
		if e.Text == "IN" || e.Text == "#" {
			return stream{{from: map[string]int{"IN": r.cursor, "#": -1}[e.Text]}}
		} else if !ok {
			fail(foil.ErrName, e)
		}
		return v
	case *syntax.Iterator:
		r.iterate(e, p, func(f trout.Frame) bool {
			result = append(result, segment{frame: f})
			return true
		})
		return result
	case *syntax.Chain:
		if op := e.Links[0].Op; op == "&" || op == "," {
			return r.join(joined(e, op), op, p)
		}
	}
	return stream{{frame: trout.Frame{r.calculate(bare(e), p)}}}
}

func (r *reference) join(list []syntax.Expr, op string, p *pass) (result stream) {
	var frame trout.Frame
	for _, x := range list {
		if op == "," {
			frame = append(frame, r.frame(x, p)...)
			continue
		}
		usedUp := slices.ContainsFunc(result, func(s segment) bool { return s.frame == nil })
		if v := r.value(x, p); !usedUp || x.String() != "IN" {
			result = append(result, v...)
		}
	}
	r.tick(len(frame) + len(result))
	if op == "," {
		return stream{{frame: frame}}
	}
	return result
}

func (r *reference) frame(e syntax.Expr, p *pass) trout.Frame {
	s := r.value(e, p)
	f := r.next(&s)
	if f == nil || r.next(&s) != nil {
		fail(foil.ErrType, e)
	}
	return f
}

func (r *reference) integer(e syntax.Expr, p *pass) int64 {
	f := r.frame(e, p)
	if len(f) != 1 {
		fail(foil.ErrType, e)
	}
	return f[0]
}

func (r *reference) calculate(e syntax.Expr, p *pass) int64 {
	switch e := e.(type) {
	case *syntax.Int:
		return e.Value
	case *syntax.Unary:
		return map[string]int64{"+": 1, "-": -1}[e.Op] * r.integer(e.X, p)
	case *syntax.Chain:
		n := r.integer(e.First, p)
		for _, link := range e.Links {
			k := r.integer(link.X, p)
			switch {
			case link.Op != "/":
				n = map[string]int64{"+": n + k, "-": n - k, "*": n * k}[link.Op]
			case k == 0:
				panic(&foil.Error{Kind: foil.ErrDivide, Pos: link.At})
			default:
				n /= k
			}
		}
		return n
	}
	if p == nil {
		fail(foil.ErrIndex, e)
	}
	i, from := r.integer(e.Children()[0].(syntax.Expr), p), p.frame
	if _, ok := e.(*syntax.Slot); ok {
		from = p.out
	}
	if i < 0 || i >= int64(len(from)) {
		fail(foil.ErrIndex, e)
	}
	return from[i]
}

func (r *reference) boolean(e syntax.Expr, p *pass) (result bool) {
	chain, ok := bare(e).(*syntax.Chain)
	if not, isNot := bare(e).(*syntax.Unary); isNot {
		return !r.boolean(not.X, p)
	} else if !ok {
		return bare(e).(*syntax.Bool).Value
	}
	links := chain.Links
	switch op := links[0].Op; {
	case syntax.IsBoolean(chain.First):
		result = r.boolean(chain.First, p)
	case op == "==", op == "!=":
		result, links = r.equal(r.value(chain.First, p), r.value(links[0].X, p)) == (op == "=="), links[1:]
	default:
		a, b := r.integer(chain.First, p), r.integer(links[0].X, p)
		return map[string]bool{"<": a < b, ">": a > b, "<=": a <= b, ">=": a >= b}[op]
	}
	for _, link := range links {
		switch link.Op {
		case "|":
			result = result || r.boolean(link.X, p)
		case ".":
			result = result && r.boolean(link.X, p)
		default:
			result = (result == r.boolean(link.X, p)) == (link.Op == "==")
		}
	}
	return result
}

func (r *reference) equal(a, b stream) bool {
	for range 2000 { // more frames than any finite stream in these tests has
		if f, g := r.next(&a), r.next(&b); f == nil || !f.Equal(g) {
			return f == nil && g == nil
		}
	}
	if len(a) == 0 || len(b) == 0 || a[0].from >= 0 || b[0].from >= 0 {
		r.tick(r.fuel + 1)
	}
	return true
}
