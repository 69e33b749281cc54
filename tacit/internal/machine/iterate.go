package machine

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
	"example.com/foil/tacit/internal/value"
)

// A loop is the record of a loop in progress. A while of literal blocks has none.
type loop struct {
	body, test *code.Block // if they came from the stack
	left       int64       // the passes that a times has still to start

	over   *value.Object // the vector being gone through, or nil for a range that is only counted
	count  int           // of its items
	next   int           // the index of the item to fetch next
	height int           // of the stack after each pass, if that is to leave one value

	results   []value.Value // of a map or filter so far, with room for all
	vector    *value.Object // that a map's results are the items of
	inScratch bool          // a filter's results are in the run's scratch
}

// item returns an item of what l goes through, unless that is chunked.
func (l *loop) item(i int) value.Value {
	if l.over == nil {
		return value.Number(float64(i))
	}
	return *l.over.FlatItem(i)
}

// setLoops keeps the outermost n loops, and points m.loop at the last.
func (m *Machine) setLoops(n int) {
	m.loops = m.loops[:n]
	if n > 0 {
		m.loop = &m.loops[n-1]
	}
}

func (m *Machine) popLoop() { m.setLoops(len(m.loops) - 1) }

// isSlow reports whether the items are ones that only the slow path can fetch.
func (l *loop) isSlow() bool {
	return !testmode.Shortcuts || l.over != nil && !l.over.IsFlat()
}

// keep adds v to the results.
func (l *loop) keep(v value.Value) {
	n := len(l.results)
	l.results = l.results[:n+1]
	l.results[n].Set(v)
}

// endLoops forgets all but the outermost n loops.
func (m *Machine) endLoops(n int) {
	for i := n; i < len(m.loops); i++ {
		if l := &m.loops[i]; l.inScratch {
			m.Scratch.Release(len(l.results))
		}
	}
	m.setLoops(n)
}

// beginLoop executes OpBegin or OpBeginCounting.
func (m *Machine) beginLoop(ip *code.Instr) *foil.Error {
	word := ip.Site.Word
	args := m.operands(ip.Site, len(word.Takes))
	first := args[0]
	if ip.Op == code.OpBeginCounting {
		args[0] = value.Vector(nil)
	}
	if err := word.Check(args); err != nil {
		return err
	}
	below := m.base() + ip.Site.Stack.Height() - len(args)
	l := loop{body: code.BlockOf(args[len(args)-1]), height: below + 1}
	err := reserve(&m.Budget, &m.loops, loopSize)
	m.setLoops(len(m.loops)) // which may have moved
	switch {
	case err != nil:
		return err
	case word.Control == library.WhileControl:
		l.test = code.BlockOf(first)
	case word.Control == library.TimesControl:
		l.left, err = library.Repetitions("times", first)
	case ip.Op == code.OpBeginCounting:
		l.count = int(first.AsNumber())
	default:
		l.over, l.count = first.Object(), first.Len()
	}
	switch word.Control {
	case library.MapControl:
		l.vector, err = m.NewVector(l.count)
		if err == nil {
			l.results = l.vector.Items()[:0]
		}
	case library.FilterControl:
		err = m.roomToFilter(&l)
	case library.ReduceControl:
		err = m.startReducing(&l, ip.A)
	}
	if err == nil {
		m.loops = append(m.loops, l)
		m.setLoops(len(m.loops))
	}
	return err
}

func (m *Machine) roomToFilter(l *loop) *foil.Error {
	err := m.ChargeVector(int64(l.count))
	if err != nil {
		return err
	}
	room := m.Scratch.Take(l.count)
	l.inScratch = room != nil
	if !l.inScratch {
		room, err = m.NewItems(l.count)
	}
	l.results = room[:0:len(room)]
	return err
}

// startReducing puts the first item in r.
func (m *Machine) startReducing(l *loop, r code.Reg) *foil.Error {
	if l.count == 0 {
		return diag.New(foil.ErrIndex, "reduce needs a vector with at least 1 item, but got []")
	}
	first := value.Number(0)
	if l.over != nil {
		first = l.over.Item(0)
	}
	*m.window.at(r) = first
	l.next = 1
	return nil
}

// nextPass executes an instruction that fetches an item, in the cases that fast leaves to it.
func (m *Machine) nextPass(ip *code.Instr) *code.Instr {
	l, item := m.loop, m.window.at(ip.A)
	if ip.Op == code.OpMapNext {
		l.keep(*item)
	} else if ip.Op == code.OpFilterNext && item.AsNumber() != 0 {
		l.keep(l.over.Item(l.next - 1))
	}
	more := l.next < l.count
	if more {
		*item = l.over.Item(l.next)
		l.next++
	} else if !ip.Site.Word.Control.Collects() {
		m.popLoop()
	}
	if more != ip.Negated {
		return ip.Plus(ip.Jump)
	}
	return ip.Plus(1)
}

// loopResult ends a map or filter. A filter's results are copied, so that they do not keep
// the room for all the items.
func (m *Machine) loopResult() (result *value.Object, err *foil.Error) {
	l := m.loop
	result = l.vector
	if result == nil {
		result, err = m.PaidVector(len(l.results))
		if err == nil {
			err = m.CopyPaid(result.Items(), l.results)
		}
	}
	m.endLoops(len(m.loops) - 1)
	return result, err
}
