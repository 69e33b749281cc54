package tacit

// fast runs from ip for as long as instructions take their common course, and
// returns the first that does not, untouched, for the plain path. It reports no
// errors and calls nothing, so its state stays in registers. The fib, times and
// map benchmarks earn it its place.
func (m *machine) fast(ip *instr) *instr {
	fuel, s := m.budget.Fuel, &m.stack
	for {
		if fuel -= int64(ip.steps); fuel < 0 {
			break
		}
		var next *instr // stays nil if the instruction needs the plain path
		switch k := ip.value.num; ip.op {
		case opPush:
			if s.Len() < m.room {
				s.Push(ip.value)
				next = ip.next
			}
		case opDup:
			if v, ok := s.Peek(); ok && s.Len() < m.room {
				s.Push(v)
				next = ip.next
			}
		case opOver:
			if v := s.Top(2); len(v) == 2 && s.Len() < m.room {
				s.Push(v[0])
				next = ip.next
			}
		case opDrop:
			if _, ok := s.Pop(); ok {
				next = ip.next
			}
		case opSwap:
			if v := s.Top(2); len(v) == 2 {
				v[0], v[1], next = v[1], v[0], ip.next
			}
		case opRot:
			if v := s.Top(3); len(v) == 3 {
				v[0], v[1], v[2], next = v[1], v[2], v[0], ip.next
			}

		case opAdd:
			if v := s.Top(2); numbers(v) {
				v[0].num, next = v[0].num+v[1].num, ip.next
				s.Pop()
			}
		case opSub:
			if v := s.Top(2); numbers(v) {
				v[0].num, next = v[0].num-v[1].num, ip.next
				s.Pop()
			}
		case opMul:
			if v := s.Top(2); numbers(v) {
				v[0].num, next = v[0].num*v[1].num, ip.next
				s.Pop()
			}
		case opDiv:
			if v := s.Top(2); numbers(v) && v[1].num != 0 {
				v[0].num, next = v[0].num/v[1].num, ip.next
				s.Pop()
			}
		case opRem:
			if v := s.Top(2); numbers(v) && naturals(v[0].num, v[1].num) {
				v[0].num, next = remainder(v[0].num, v[1].num), ip.next
				s.Pop()
			}
		case opCompare:
			if v := s.Top(2); numbers(v) {
				v[0].num, next = truth(ip.holds.test(v[0].num, v[1].num)).num, ip.next
				s.Pop()
			}
		case opAt:
			if v := s.Top(2); len(v) == 2 && v[0].obj != nil && v[1].obj == nil {
				if i, ok := exactInt(v[1].num); ok && uint64(i) < uint64(len(v[0].obj.items)) {
					v[0], next = v[0].obj.items[i], ip.next
					s.Pop()
				}
			}

		case opAddK:
			if v := m.topNumber(); v != nil {
				v.num, next = v.num+k, ip.last.next
			}
		case opSubK:
			if v := m.topNumber(); v != nil {
				v.num, next = v.num-k, ip.last.next
			}
		case opMulK:
			if v := m.topNumber(); v != nil {
				v.num, next = v.num*k, ip.last.next
			}
		case opDivK:
			if v := m.topNumber(); v != nil {
				v.num, next = v.num/k, ip.last.next
			}
		case opRemK:
			if v := m.topNumber(); v != nil && naturals(v.num, k) {
				v.num, next = remainder(v.num, k), ip.last.next
			}
		case opCompareK:
			if v := m.topNumber(); v != nil {
				v.num, next = truth(ip.holds.test(v.num, k)).num, ip.last.next
			}
		case opSquare:
			if v := m.topNumber(); v != nil {
				v.num, next = v.num*v.num, ip.last.next
			}

		case opDupAddK:
			if v := m.topNumber(); v != nil && s.Len() < m.room {
				s.Push(Number(v.num + k))
				next = ip.last.next
			}
		case opDupSubK:
			if v := m.topNumber(); v != nil && s.Len() < m.room {
				s.Push(Number(v.num - k))
				next = ip.last.next
			}
		case opDupMulK:
			if v := m.topNumber(); v != nil && s.Len() < m.room {
				s.Push(Number(v.num * k))
				next = ip.last.next
			}
		case opDupDivK:
			if v := m.topNumber(); v != nil && s.Len() < m.room {
				s.Push(Number(v.num / k))
				next = ip.last.next
			}
		case opDupRemK:
			if v := m.topNumber(); v != nil && s.Len() < m.room && naturals(v.num, k) {
				s.Push(Number(remainder(v.num, k)))
				next = ip.last.next
			}
		case opDupCompareK:
			if v := m.topNumber(); v != nil && s.Len() < m.room {
				s.Push(truth(ip.holds.test(v.num, k)))
				next = ip.last.next
			}

		case opBranch:
			if v := m.topNumber(); v != nil && m.roomToCall() {
				next = m.branch(ip, v.num != 0)
				s.Pop()
			}
		case opBranchK:
			if v := m.topNumber(); v != nil && m.roomToCall() {
				next = m.branch(ip.next.next, ip.holds.test(v.num, k))
				s.Pop()
			}
		case opDupBranch:
			if v := m.topNumber(); v != nil && m.roomToCall() {
				next = m.branch(ip.next.next.next, ip.holds.test(v.num, k))
			}
		case opCall:
			if m.roomToCall() && m.depth < m.budget.MaxDepth {
				m.calls, next = append(m.calls, ip), ip.value.obj.entry
				m.depth++
			}
		case opEval:
			if v, _ := s.Peek(); v.obj != nil && v.obj.entry != nil && m.roomToCall() && m.depth < m.budget.MaxDepth {
				m.calls, next = append(m.calls, ip), v.obj.entry
				m.depth++
				s.Pop()
			}

		case opReturn:
			site := m.calls[len(m.calls)-1]
			if site.plain < opTimes {
				if next = site.next; next != nil {
					m.calls = m.calls[:len(m.calls)-1]
					m.depth -= int(site.calls)
				}
				break
			}
			l := &m.loops[len(m.loops)-1]
			if l.left > 0 {
				l.left, next = l.left-1, l.body
				break
			}
			if site.plain == opWhile {
				if !l.testing {
					l.testing, next = true, l.test
				} else if v := m.topNumber(); v != nil && v.num != 0 {
					l.testing, next = false, l.body
					s.Pop()
				}
				break
			}
			v := s.Top(1)
			if l.index+1 >= len(l.items) || len(v) != 1 || s.Len() != l.height {
				break
			}
			switch item := l.items[l.index+1]; {
			case site.plain == opMap:
				l.results = append(l.results, v[0])
				v[0], l.index, next = item, l.index+1, l.body
			case site.plain == opFilter && v[0].obj == nil:
				if v[0].num != 0 {
					l.results = append(l.results, l.items[l.index])
				}
				v[0], l.index, next = item, l.index+1, l.body
			case site.plain == opFold && s.Len() < m.room:
				s.Push(item)
				l.index, next = l.index+1, l.body
			}
		}
		if next == nil {
			break
		}
		ip = next
	}
	m.budget.Fuel = fuel + int64(ip.steps)
	return ip
}

func numbers(v []Value) bool { return len(v) == 2 && v[0].obj == nil && v[1].obj == nil }

// topNumber returns the top of the stack if that is a number.
func (m *machine) topNumber() *Value {
	if v := m.stack.Top(1); len(v) == 1 && v[0].obj == nil {
		return &v[0]
	}
	return nil
}

// naturals reports whether integer division gives the remainder of a by b.
// math.Mod, which serves otherwise, is some ten times slower.
func naturals(a, b float64) bool {
	return a >= 0 && b >= 1 && a < 1<<62 && b < 1<<62 && float64(int64(a)) == a && float64(int64(b)) == b
}

func remainder(a, b float64) float64 { return float64(int64(a) % int64(b)) }

func (m *machine) roomToCall() bool { return len(m.calls) < cap(m.calls) }

// branch enters the block that blocks pushes, or the one after it.
func (m *machine) branch(blocks *instr, first bool) *instr {
	m.calls = append(m.calls, blocks.last)
	if !first {
		blocks = blocks.next
	}
	return blocks.value.obj.entry
}
