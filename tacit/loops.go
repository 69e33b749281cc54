package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A loop is the record of a loop in progress. A while of literal blocks has none.
type loop struct {
	body, test *object // if they came from the stack
	left       int64   // the passes that a times has still to start

	over    Value   // the vector being gone through
	items   []Value // its items, or nil if they are those of a range
	count   int
	next    int     // the index of the item to fetch next
	results *object // of a map or filter, with room for all
	height  int     // of the stack after each pass, if that is to leave one value
}

const loopSize = 104

// noItems stands for a range that is only counted through. It is never written.
var noItems = object{chars: notText}

func (l *loop) item(i int) Value {
	if i < len(l.items) {
		return l.items[i]
	}
	return Number(float64(i))
}

func (l *loop) keep(v Value) {
	n := len(l.results.items)
	l.results.items = l.results.items[:n+1]
	l.results.items[n].set(v)
}

func (m *machine) setLoops(n int) {
	m.loops = m.loops[:n]
	if n > 0 {
		m.loop = &m.loops[n-1]
	}
}

func (m *machine) popLoop() { m.setLoops(len(m.loops) - 1) }

func (m *machine) beginLoop(ip *instr) *foil.Error {
	word := ip.site.word
	args := m.operands(ip.site, len(word.takes))
	var count int
	if ip.op == opBeginCounting {
		count, args[0] = int(args[0].num), Value{obj: &noItems}
	}
	err := word.check(args)
	if err == nil {
		err = reserve(&m.budget, &m.loops, loopSize)
	}
	if err != nil {
		return err
	}
	m.setLoops(len(m.loops)) // which may have moved
	first := args[0]
	l := loop{body: args[len(args)-1].obj, height: m.base() + ip.site.stack.height() - len(args) + 1}
	switch word.control {
	case whileControl:
		l.test = first.obj
	case timesControl:
		l.left, err = repetitions("times", first)
	default:
		l.over, l.items, l.count = first, first.obj.items, count+len(first.obj.items)
	}
	switch word.control {
	case mapControl, filterControl:
		var results Value
		results, err = m.newVector(int64(l.count))
		if err == nil {
			l.results = results.obj
			l.results.items = l.results.items[:0]
		}
	case reduceControl:
		if l.count == 0 {
			return diag.New(foil.ErrIndex, "reduce needs a vector with at least 1 item, but got []")
		}
		*m.window.at(ip.a), l.next = l.item(0), 1
	}
	if err == nil {
		m.loops = append(m.loops, l)
		m.setLoops(len(m.loops))
	}
	return err
}

// loopResult ends a map or filter. A short result does not keep a long vector's room.
func (m *machine) loopResult() Value {
	const spare = 16
	results := m.loop.results
	if n := len(results.items); cap(results.items) > 2*n+spare && m.budget.MemoryLeft() >= valueSize*int64(n) {
		m.budget.Room -= valueSize * int64(n)
		results.items = append(make([]Value, 0, n), results.items...)
	}
	m.popLoop()
	return Value{obj: results}
}
