package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/testmode"
)

// A loop is the record of a loop in progress. A while of literal blocks has none.
type loop struct {
	body, test *block // if they came from the stack
	left       int64  // the passes that a times has still to start

	over   *object // the vector being gone through, or nil for a range that is only counted
	count  int     // of its items
	next   int     // the index of the item to fetch next
	height int     // of the stack after each pass, if that is to leave one value

	results   []Value // of a map or filter so far, with room for all
	vector    *object // that a map's results are the items of
	inScratch bool    // a filter's results are in the run's scratch
}

const loopSize = 104

// item returns an item of what l goes through, unless that is chunked.
func (l *loop) item(i int) Value {
	if l.over == nil {
		return Number(float64(i))
	}
	return *l.over.flatItem(i)
}

func (m *machine) setLoops(n int) {
	m.loops = m.loops[:n]
	if n > 0 {
		m.loop = &m.loops[n-1]
	}
}

func (m *machine) popLoop() { m.setLoops(len(m.loops) - 1) }

// isSlow reports whether the items are ones that only the slow path can fetch.
func (l *loop) isSlow() bool {
	return !testmode.Shortcuts || l.over != nil && !l.over.isFlat()
}

func (l *loop) keep(v Value) {
	n := len(l.results)
	l.results = l.results[:n+1]
	l.results[n].set(v)
}

// endLoops forgets all but the outermost n loops.
func (m *machine) endLoops(n int) {
	for i := n; i < len(m.loops); i++ {
		if l := &m.loops[i]; l.inScratch {
			m.heap.scratch.release(len(l.results))
		}
	}
	m.setLoops(n)
}

func (m *machine) beginLoop(ip *instr) *foil.Error {
	word := ip.site.word
	args := m.operands(ip.site, len(word.takes))
	first := args[0]
	if ip.op == opBeginCounting {
		args[0] = vector(nil)
	}
	if err := word.check(args); err != nil {
		return err
	}
	l := loop{body: blockOf(args[len(args)-1]), height: m.base() + ip.site.stack.height() - len(args) + 1}
	err := reserve(&m.heap.budget, &m.loops, loopSize)
	m.setLoops(len(m.loops)) // which may have moved
	switch {
	case err != nil:
		return err
	case word.control == whileControl:
		l.test = blockOf(first)
	case word.control == timesControl:
		l.left, err = repetitions("times", first)
	case ip.op == opBeginCounting:
		l.count = int(first.asNumber())
	default:
		l.over, l.count = first.object(), first.len()
	}
	switch word.control {
	case mapControl:
		l.vector, err = m.heap.newVector(l.count)
		if err == nil {
			l.results = l.vector.items()[:0]
		}
	case filterControl:
		err = m.roomToFilter(&l)
	case reduceControl:
		err = m.startReducing(&l, ip.a)
	}
	if err == nil {
		m.loops = append(m.loops, l)
		m.setLoops(len(m.loops))
	}
	return err
}

func (m *machine) roomToFilter(l *loop) *foil.Error {
	err := m.heap.chargeVector(int64(l.count))
	if err != nil {
		return err
	}
	room := m.heap.scratch.take(l.count)
	l.inScratch = room != nil
	if !l.inScratch {
		room, err = m.heap.newItems(l.count)
	}
	l.results = room[:0:len(room)]
	return err
}

// startReducing puts the first item in r.
func (m *machine) startReducing(l *loop, r reg) *foil.Error {
	if l.count == 0 {
		return diag.New(foil.ErrIndex, "reduce needs a vector with at least 1 item, but got []")
	}
	first := Number(0)
	if l.over != nil {
		first = l.over.item(0)
	}
	*m.window.at(r), l.next = first, 1
	return nil
}

// nextPass executes an instruction that fetches an item, in the cases that the loop in
// fast.go leaves to it.
func (m *machine) nextPass(ip *instr) *instr {
	l, item := m.loop, m.window.at(ip.a)
	if ip.op == opMapNext {
		l.keep(*item)
	} else if ip.op == opFilterNext && item.asNumber() != 0 {
		l.keep(l.over.item(l.next - 1))
	}
	more := l.next < l.count
	if more {
		*item = l.over.item(l.next)
		l.next++
	} else if !ip.site.word.control.collects() {
		m.popLoop()
	}
	if more != ip.negated {
		return ip.plus(ip.jump)
	}
	return ip.plus(1)
}

// loopResult ends a map or filter. A filter's results are copied, so that they do not keep
// the room for all the items.
func (m *machine) loopResult() (result *object, err *foil.Error) {
	l := m.loop
	result = l.vector
	if result == nil {
		result, err = m.heap.paidVector(len(l.results))
		if err == nil {
			err = m.heap.copyPaid(result.items(), l.results)
		}
	}
	m.endLoops(len(m.loops) - 1)
	return result, err
}
