package tacit

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
)

// A loop is a times, while, map, filter or fold in progress.
type loop struct {
	body    *instr
	test    *instr  // of a while
	testing bool    // the test is running, not the body
	left    int64   // the passes that a times has still to start
	kernel  *kernel // a faster way to do them, or nil

	items   []Value // the vector being gone through
	index   int     // of the current item
	results []Value // of a map or filter
	height  int     // of the stack after each pass
}

const loopSize = 104

// enter records that site is about to run a block.
func (m *machine) enter(site *instr) *foil.Error {
	if m.depth+int(site.calls) > m.budget.MaxDepth {
		return m.budget.TooDeep()
	}
	err := push(&m.budget, &m.calls, site, 8)
	if err == nil {
		m.depth += int(site.calls)
	}
	return err
}

// control starts a word that runs blocks, whose operands are args.
func (m *machine) control(ip *instr, args []Value) (*instr, *foil.Error) {
	first, count := args[0], len(args)
	l := loop{body: args[count-1].obj.entry}
	var err *foil.Error
	switch ip.plain {
	case opIf:
		if first.num != 0 {
			l.body = args[1].obj.entry
		}
	case opTimes:
		if l.left, err = repetitions("times", first); m.trace == nil && l.left > 1 {
			l.kernel = args[1].obj.block.kernel
		}
	case opWhile:
		l.test = first.obj.entry
	case opMap, opFilter:
		l.results, err = newItems(&m.budget, int64(len(first.obj.items)))
		l.items, l.results = first.obj.items, l.results[:0]
	case opFold:
		l.items = first.obj.items
	}
	if err == nil {
		err = m.enter(ip)
	}
	if err != nil {
		return nil, err
	}
	if ip.plain == opFold {
		args[0] = args[1]
		count--
	}
	m.stack.Drop(count)
	if ip.plain == opIf || ip.plain == opEval {
		return l.body, nil
	}
	if l.height = m.stack.Len(); ip.plain != opFold {
		l.height++
	}
	if err := push(&m.budget, &m.loops, l, loopSize); err != nil {
		return nil, err
	}
	return m.nextPass(ip)
}

// leave ends the innermost block, and returns where to go on.
func (m *machine) leave() (*instr, *foil.Error) {
	site := m.calls[len(m.calls)-1]
	if site.plain < opTimes {
		m.unwind(len(m.calls)-1, len(m.loops), len(m.marks))
		return site.next, nil
	}
	l, b := &m.loops[len(m.loops)-1], &builtins[site.word]
	if site.plain == opTimes || site.plain == opWhile && !l.testing {
		return m.nextPass(site)
	}
	top, ok := m.stack.Peek()
	switch extra := m.stack.Len() - l.height; {
	case !ok, site.plain != opWhile && extra < 0:
		return nil, diag.New(foil.ErrUnderflow, "stack underflow: %s needs its block to leave a value", b.name)
	case site.plain != opWhile && extra > 0:
		return nil, diag.New(foil.ErrType, "%s needs its block to leave 1 value, but it left %d", b.name, extra+1)
	case top.obj != nil && (site.plain == opWhile || site.plain == opFilter):
		return nil, diag.New(foil.ErrType, "%s needs its test to leave a number, but got the %s %s", b.name, top.Kind(), top.brief())
	}
	switch {
	case site.plain == opWhile:
		if m.stack.Pop(); top.num == 0 {
			return m.endLoop(site), nil
		}
		l.testing = false
		return l.body, nil
	case site.plain == opMap:
		l.results = append(l.results, top)
	case site.plain == opFilter && top.num != 0:
		l.results = append(l.results, l.items[l.index])
	}
	if l.index++; site.plain != opFold {
		m.stack.Pop()
	}
	return m.nextPass(site)
}

// nextPass starts another pass of the innermost loop, or ends it.
func (m *machine) nextPass(site *instr) (*instr, *foil.Error) {
	l := &m.loops[len(m.loops)-1]
	if l.kernel != nil {
		m.runKernel(l)
	}
	switch {
	case site.plain == opWhile:
		l.testing = true
		return l.test, nil
	case l.left > 0:
		l.left--
		return l.body, nil
	case l.index < len(l.items):
		return l.body, m.push(l.items[l.index])
	case site.plain == opMap, site.plain == opFilter:
		if err := m.push(vector(l.results)); err != nil {
			return nil, err
		}
	}
	return m.endLoop(site), nil
}

func (m *machine) endLoop(site *instr) *instr {
	m.unwind(len(m.calls)-1, len(m.loops)-1, len(m.marks))
	return site.next
}
