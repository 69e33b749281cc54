package machine

import (
	"iter"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/code"
	"example.com/foil/trefoil/internal/value"
)

func (s Step) variable(v *code.Variable) (value.Value, bool) {
	registers := s.m.stack[s.base:]
	if v.Level == s.at.Level {
		return registers[v.At.Reg.Index()], true
	}
	holder := registers[s.at.Self.Index()].Function()
	for hops := s.at.Level - v.Level - 1; hops > 0 && holder != nil; hops-- {
		holder = holder.Outer
	}
	for i := 0; holder != nil && i < len(holder.Captured); i++ {
		if code.Of(holder).Captures[i].Name == v.Name {
			return holder.Captured[i], true
		}
	}
	return value.Value{}, false
}

func (m *Machine) traceStep(at *code.Traced) *foil.Error {
	if m.Trace == nil {
		return nil
	}
	s := Step{Depth: m.depth(), m: m, base: m.base(), at: at}
	m.passToHost()
	if m.Observer == nil { // whose Trace changes nothing
		m.CountHostTurn()
	}
	err := m.guard.Run(&m.Budget, "Trace", func() error { return m.Trace(s) })
	m.inHost = false
	if err != nil {
		m.halted = true
		return diag.At(at.Node.Pos(), "").Place(err)
	}
	return nil
}

// A Step is a binding or an expression that a traced run is about to evaluate.
type Step struct {
	Depth int // the number of calls in progress
	m     *Machine
	base  int // of the running call's registers
	at    *code.Traced
}

// Node returns the binding or expression.
func (s Step) Node() foil.Node { return s.at.Node }

// Vars yields the local variables in scope, innermost first.
func (s Step) Vars() iter.Seq2[string, value.Value] {
	return func(yield func(string, value.Value) bool) {
		if s.at == nil {
			return
		}
		seen := map[string]bool{}
		for v := s.at.Latest; v != nil; v = v.Previous {
			found, ok := s.variable(v)
			if ok && !seen[v.Name] && !yield(v.Name, found) {
				return
			}
			seen[v.Name] = true
		}
	}
}

// Local returns the innermost local variable called name. So that it takes a bounded time,
// it does not find one behind a great many others.
func (s Step) Local(name string) (value.Value, bool) {
	const farthest = 1 << 10
	for v, passed := s.at.Latest, 0; v != nil && passed < farthest; v, passed = v.Previous, passed+1 {
		if v.Name == name {
			return s.variable(v)
		}
	}
	return value.Value{}, false
}

// An Observer is told more of a traced run than its steps. It may keep the values, but must
// not pass them on before the run has ended.
type Observer interface {
	// Result is told the value of the latest step for e that has had none. The expressions
	// in tail position inside e are not reported, since they have the same value.
	Result(e foil.Node, v value.Value)
	// Item is told that a predefined function such as all? is about to call its function
	// with item, at a depth of calls in progress.
	Item(item value.Value, depth int)
	// Kept yields the places of the values that it keeps. A compaction may replace those.
	Kept() iter.Seq[*value.Value]
	// Shed is told that those values take too much memory. It must let go of all that have parts
	// or are long.
	Shed()
}

func (m *Machine) report(e foil.Node, v value.Value) {
	if m.Observer != nil {
		m.Observer.Result(e, v)
	}
}

// reportItem tells the observer of the call that ip makes, if that is in a predefined function.
func (m *Machine) reportItem(ip *code.Instr, count int) {
	if m.Observer == nil || ip.Site == nil || ip.Site.Code == nil || ip.Site.Code.Builtin == nil {
		return
	}
	// The gate by which a host function calls back has the same code as its site, but no count.
	if ip.K.IsSmall() {
		m.Observer.Item(m.window.slice(ip.B, count)[count-1], m.depth())
	}
}
