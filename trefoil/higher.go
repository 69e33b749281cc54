package trefoil

import (
	"example.com/foil"
	"example.com/foil/internal/diag"
)

// The predefined functions that call a function are made of instructions, so that
// their calls are as quick as a script's, take no Go stack, and keep all that they
// hold in registers.

// The registers of such a function, after its arguments.
type walker struct {
	assembler
	fn, list reg
	index    reg // into a view; it follows list
	head     reg // of the result
	last     reg // its last pair; it follows head
	item     reg
	start    int
	done     label
}

// walk starts a function that goes through the list in argument number list, with
// the function in argument number fn. The code that follows finds each item in w.item.
func walk(name string, arity, fn, list int) *walker {
	w := &walker{assembler: assembler{code: &code{name: name, arity: arity}, cost: 1}, fn: reg(fn) * regSize}
	w.reserve(arity)
	w.move(w.top, inRegister(reg(list)*regSize))
	w.list, w.index = w.reserve(1), w.register(constant(Int(0)))
	w.head, w.last = w.register(constant(Value{})), w.register(constant(Value{}))
	w.item, w.start, w.landing = w.top, len(w.instrs), len(w.instrs)
	w.done.jumps = append(w.done.jumps, len(w.instrs))
	w.step(instr{op: opNext, a: w.item, b: w.list})
	w.reserve(1)
	return w
}

// step emits an instruction whose errors are the fault of the function's caller.
func (w *walker) step(in instr) {
	in.site = &site{code: w.code, top: w.top}
	w.emit(in)
}

// apply calls the function with the given arguments, and returns the result's register.
func (w *walker) apply(args ...reg) reg {
	first := w.top
	for _, arg := range args {
		w.move(w.top, inRegister(arg))
		w.reserve(1)
	}
	w.step(instr{op: opCallValue, a: first, b: first, c: w.fn, k: Int(int64(len(args)))})
	w.top = first + regSize
	return first
}

func (w *walker) keep(r reg) { w.step(instr{op: opAppend, a: w.head, b: r}) }

// again ends the loop, and goes on with the code for the end of the list.
func (w *walker) again() {
	w.step(instr{op: opLoop, c: reg(w.start - len(w.instrs))})
	w.bind(&w.done)
	w.top = w.item
}

func (w *walker) result(o operand) *code {
	w.deliver(o, dest{kind: toCaller})
	w.finish()
	return w.code
}

func mapCode() *code {
	w := walk("map", 2, 0, 1)
	w.keep(w.apply(w.item))
	w.again()
	return w.result(inRegister(w.head))
}

func filterCode() *code {
	var skip label
	w := walk("filter", 2, 0, 1)
	w.deliver(inRegister(w.apply(w.item)), jumpIf(false, &skip))
	w.keep(w.item)
	w.bind(&skip)
	w.again()
	return w.result(inRegister(w.head))
}

func foldCode() *code {
	const total = regSize
	w := walk("fold", 3, 0, 2)
	w.move(total, inRegister(w.apply(total, w.item)))
	w.again()
	return w.result(inRegister(total))
}

// searchCode returns any? or all?, which stop at an item whose truth is settles.
func searchCode(name string, settles bool) *code {
	var found label
	w := walk(name, 2, 0, 1)
	w.deliver(inRegister(w.apply(w.item)), jumpIf(settles, &found))
	w.again()
	w.deliver(constant(Bool(!settles)), dest{kind: toCaller})
	w.bind(&found)
	return w.result(constant(Bool(settles)))
}

// sortCode returns sort. With a function, it maps the list to its keys first.
func sortCode() *code {
	w := walk("sort", 2, 1, 0)
	w.keep(w.apply(w.item))
	w.again()
	w.move(regSize, inRegister(w.head))
	w.step(instr{op: opNative, c: 2, k: boxed(&code{native: sortBy})})
	return w.result(inRegister(0))
}

// next is the slow path of opNext. It reports false at the end of the list.
func (m *machine) next(ip *instr) (more bool, _ *foil.Error) {
	list, index := *m.window.at(ip.b), m.window.at(ip.b+regSize)
	if list.kind() != kindPair {
		err := needs(ip.site.code.name, "a list", list)
		if list.isFunction() {
			err = diag.Hint(err, "the function and the list are the other way round")
		}
		return false, err
	}
	if int(index.asSmall()) == list.view().len() {
		return false, nil
	}
	item, err := m.item(list, int(index.asSmall()))
	*m.window.at(ip.a) = item
	index.setInt(index.asSmall() + 1)
	return true, err
}

// append is opAppend.
func (m *machine) append(ip *instr) *foil.Error {
	v, err := m.cons(*m.window.at(ip.b), Value{})
	if err != nil {
		return err
	}
	head, last := m.window.at(ip.a), m.window.at(ip.a+regSize)
	if p := last.pair(); p != nil {
		p.cdr = v
	} else {
		*head = v
	}
	*last = v
	return nil
}
