package machine

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/exact"
	"example.com/foil/trefoil/internal/hint"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
	"example.com/foil/trefoil/syntax"
)

// blame places err at the instruction that failed, unless it has a place, and
// gives it the calls in progress.
func (m *Machine) blame(err *foil.Error) *foil.Error {
	err = m.ip.Span().Place(err)
	isInPredefined := m.ip.Site != nil && m.ip.Site.Code != nil && m.ip.Site.Code.Unit == nil
	if isInPredefined {
		// A predefined function has no source of its own, and its caller may be one too.
		for depth := m.depth(); depth > 0 && !err.Pos.IsValid(); depth-- {
			err = m.callAt(depth).origin().Span().Place(err)
		}
	}
	if err.Backtrace != nil {
		return err
	}
	at, total, more := m.ip.Site, m.depth(), true
	for depth := m.depth(); depth >= 0 && at != nil && at.Code != nil && more; depth-- {
		replaced := false // by a tail call
		for in := at.Inlined; in != nil && more; in = in.Outer {
			if !replaced {
				more = diag.AddCall(err, in.Name, code.Span(in.Call).Pos, total)
			}
			replaced = in.Tail
		}
		if depth == 0 { // a binding is no call
			break
		}
		c := m.callAt(depth)
		if more && !replaced {
			more = diag.AddCall(err, at.Code.Name, c.origin().Span().Pos, total)
		}
		at = c.madeBy.Site
	}
	return err
}

// origin returns the instruction that called the function that c now runs.
func (c *call) origin() *code.Instr {
	if c.tail != nil {
		return c.tail
	}
	return c.madeBy
}

// note gives err a reason, and returns err. A host function may drop any number of errors from
// its calls back, so the oldest reason makes way for the new one.
func (m *Machine) note(err *foil.Error, reason mistake.Reason) *foil.Error {
	if len(m.reasons) == diag.MaxHints {
		m.reasons = m.reasons[1:]
	}
	return m.reasons.Note(err, reason)
}

func (m *Machine) unbound(name *syntax.Name, use *code.GlobalUse) *foil.Error {
	at := code.Span(name)
	if root, ok := value.PathRoot(name.Text, use.Dialect); ok {
		at.Text = root
	}
	err := m.note(code.UnboundName(at), mistake.Reason{Kind: mistake.BadName})
	if m.MaySuggest() {
		err.Hint = hint.ForUnbound(at.Text, use.Dialect, *m.env, use.Locals.Locals())
	}
	return err
}

// failure returns the error of an OpFail, or of an OpLater that comes too soon.
func (m *Machine) failure(ip *code.Instr) *foil.Error {
	switch node := ip.Site.Node.(type) {
	case *syntax.Cond:
		return diag.New(foil.ErrMatch, "no clause of the cond applies: every test was false")
	case *syntax.Match:
		return diag.New(foil.ErrMatch, "no pattern matches %s", m.Brief(*m.window.at(ip.B)))
	case *syntax.Name:
		if use := value.Unbox[code.GlobalUse](ip.K); use != nil {
			return m.unbound(node, use)
		}
	}
	return exact.TooLarge()
}

// noCondition returns the error for a condition of Rules that is neither true nor false.
func (m *Machine) noCondition(ip *code.Instr) *foil.Error {
	got := *m.window.at(ip.A)
	if fault := got.Fault(); fault != nil {
		return fault
	}
	var err *foil.Error
	if loop := value.Unbox[code.Code](ip.K); loop == nil {
		err = diag.New(foil.ErrType, "%s is %s, but a condition must be true or false", diag.Clip(ip.Site.Node.String()), m.Brief(got))
	} else {
		err = diag.New(foil.ErrType, "%s gave %s, but the function of %s must give true or false", m.testOf(loop, ip.Site), m.Brief(got), loop.Name)
	}
	if got.IsNull() {
		return diag.Hint(err, "(default v false) counts null as false, and (!= v null) asks whether there is a value")
	}
	return diag.Hint(err, "compare it, as in (!= v 0)")
}

// testOf returns the code of the function that a loop was given, which is running at a site.
func (m *Machine) testOf(loop *code.Code, at *code.Site) string {
	if at.Node == nil {
		at = m.top.origin().Site
	}
	if at != nil {
		if call, ok := at.Node.(*syntax.Call); ok && len(call.Args) == loop.Arity {
			return diag.Clip(call.Args[0].String())
		}
	}
	return m.Brief(*m.window.at(0))
}
