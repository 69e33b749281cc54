package tacit

import "math"

// fast runs from ip for as long as instructions take their common course, and
// returns the first that does not, untouched, for the plain path. It reports no
// errors and calls nothing, so its state stays in registers. The fib, times and
// map benchmarks earn it its place.
//
// It works on s, the stack with the room above it. No slot above top holds an
// object, so a number is pushed and popped without touching that field.
func (m *machine) fast(ip *instr, items []Value) (*instr, []Value) {
	s, top := items[:max(len(items), min(m.room, cap(items)))], len(items)-1
	fuel := m.budget.Fuel
	for {
		if fuel -= int64(ip.steps); fuel < 0 {
			break
		}
		// Each case continues if it applies, and otherwise ends the loop.
		switch ip.op {
		case opPush:
			if top+1 < len(s) {
				s[top+1] = ip.value
				ip, top = ip.next, top+1
				continue
			}
		case opDup:
			if top >= 0 && top+1 < len(s) {
				s[top+1] = s[top]
				ip, top = ip.next, top+1
				continue
			}
		case opOver:
			if top >= 1 && top+1 < len(s) {
				s[top+1] = s[top-1]
				ip, top = ip.next, top+1
				continue
			}
		case opDrop:
			if top >= 0 {
				s[top].obj = nil
				ip, top = ip.next, top-1
				continue
			}
		case opSwap:
			if top >= 1 {
				s[top-1], s[top] = s[top], s[top-1]
				ip = ip.next
				continue
			}
		case opRot:
			if top >= 2 {
				s[top-2], s[top-1], s[top] = s[top-1], s[top], s[top-2]
				ip = ip.next
				continue
			}
		case opTuck:
			if top >= 1 && top+1 < len(s) {
				s[top-1], s[top], s[top+1] = s[top], s[top-1], s[top]
				ip, top = ip.after, top+1
				continue
			}
		case opNip:
			if top >= 1 {
				s[top-1], s[top].obj = s[top], nil
				ip, top = ip.after, top-1
				continue
			}

		case opAdd:
			if number(s, top) && number(s, top-1) {
				s[top-1].num += s[top].num
				ip, top = ip.next, top-1
				continue
			}
		case opSub:
			if number(s, top) && number(s, top-1) {
				s[top-1].num -= s[top].num
				ip, top = ip.next, top-1
				continue
			}
		case opMul:
			if number(s, top) && number(s, top-1) {
				s[top-1].num *= s[top].num
				ip, top = ip.next, top-1
				continue
			}
		case opDiv:
			if number(s, top) && number(s, top-1) && s[top].num != 0 {
				s[top-1].num /= s[top].num
				ip, top = ip.next, top-1
				continue
			}
		case opRem:
			if number(s, top) && number(s, top-1) && naturals(s[top-1].num, s[top].num) {
				s[top-1].num = remainder(s[top-1].num, s[top].num)
				ip, top = ip.next, top-1
				continue
			}
		case opCompare:
			if number(s, top) && number(s, top-1) {
				s[top-1].num = truth(ip.holds.test(s[top-1].num, s[top].num)).num
				ip, top = ip.next, top-1
				continue
			}
		case opMin:
			if number(s, top) && number(s, top-1) {
				s[top-1].num = min(s[top-1].num, s[top].num)
				ip, top = ip.next, top-1
				continue
			}
		case opMax:
			if number(s, top) && number(s, top-1) {
				s[top-1].num = max(s[top-1].num, s[top].num)
				ip, top = ip.next, top-1
				continue
			}
		case opAbs:
			if number(s, top) {
				s[top].num = math.Abs(s[top].num)
				ip = ip.next
				continue
			}
		case opNeg:
			if number(s, top) {
				s[top].num = -s[top].num
				ip = ip.next
				continue
			}
		case opFloor:
			if number(s, top) {
				s[top].num = math.Floor(s[top].num)
				ip = ip.next
				continue
			}
		case opSqrt:
			if number(s, top) {
				s[top].num = math.Sqrt(s[top].num)
				ip = ip.next
				continue
			}
		case opNot:
			if number(s, top) {
				s[top].num = truth(s[top].num == 0).num
				ip = ip.next
				continue
			}
		case opLength:
			if top >= 0 && s[top].obj != nil && s[top].obj.entry == nil {
				s[top] = Number(float64(s[top].obj.size()))
				ip = ip.next
				continue
			}
		case opAt:
			if number(s, top) && top >= 1 && s[top-1].obj != nil {
				if i, ok := exactInt(s[top].num); ok && uint64(i) < uint64(len(s[top-1].obj.items)) {
					s[top-1] = s[top-1].obj.items[i]
					ip, top = ip.next, top-1
					continue
				}
			}

		case opAddK:
			if number(s, top) {
				s[top].num += ip.value.num
				ip = ip.after
				continue
			}
		case opSubK:
			if number(s, top) {
				s[top].num -= ip.value.num
				ip = ip.after
				continue
			}
		case opMulK:
			if number(s, top) {
				s[top].num *= ip.value.num
				ip = ip.after
				continue
			}
		case opDivK:
			if number(s, top) {
				s[top].num /= ip.value.num
				ip = ip.after
				continue
			}
		case opRemK:
			if number(s, top) && naturals(s[top].num, ip.value.num) {
				s[top].num = remainder(s[top].num, ip.value.num)
				ip = ip.after
				continue
			}
		case opCompareK:
			if number(s, top) {
				s[top].num = truth(ip.holds.test(s[top].num, ip.value.num)).num
				ip = ip.after
				continue
			}
		case opDupAddK:
			if number(s, top) && top+1 < len(s) {
				s[top+1].num = s[top].num + ip.value.num
				ip, top = ip.after, top+1
				continue
			}
		case opDupSubK:
			if number(s, top) && top+1 < len(s) {
				s[top+1].num = s[top].num - ip.value.num
				ip, top = ip.after, top+1
				continue
			}
		case opDupMulK:
			if number(s, top) && top+1 < len(s) {
				s[top+1].num = s[top].num * ip.value.num
				ip, top = ip.after, top+1
				continue
			}
		case opDupDivK:
			if number(s, top) && top+1 < len(s) {
				s[top+1].num = s[top].num / ip.value.num
				ip, top = ip.after, top+1
				continue
			}
		case opDupRemK:
			if number(s, top) && top+1 < len(s) && naturals(s[top].num, ip.value.num) {
				s[top+1].num = remainder(s[top].num, ip.value.num)
				ip, top = ip.after, top+1
				continue
			}
		case opDupCompareK:
			if number(s, top) && top+1 < len(s) {
				s[top+1].num = truth(ip.holds.test(s[top].num, ip.value.num)).num
				ip, top = ip.after, top+1
				continue
			}
		case opOverAdd:
			if number(s, top) && number(s, top-1) {
				s[top].num += s[top-1].num
				ip = ip.after
				continue
			}
		case opOverSub:
			if number(s, top) && number(s, top-1) {
				s[top].num -= s[top-1].num
				ip = ip.after
				continue
			}
		case opOverMul:
			if number(s, top) && number(s, top-1) {
				s[top].num *= s[top-1].num
				ip = ip.after
				continue
			}
		case opSquare:
			if number(s, top) {
				s[top].num *= s[top].num
				ip = ip.after
				continue
			}

		case opBranch, opBranchK, opDupBranch:
			if !number(s, top) || len(m.calls) == cap(m.calls) {
				break
			}
			fork, holds := ip.fork, s[top].num != 0
			if ip.op != opBranch {
				holds = ip.holds.test(s[top].num, ip.value.num)
			}
			if ip.op != opDupBranch {
				top--
			}
			if ip = fork.otherwise; holds {
				ip = fork.then
			}
			if ip.op == opReturn && fuel > 0 { // the block is empty
				ip, fuel = fork.site.next, fuel-1
			} else {
				m.pushCall(fork.site)
			}
			continue
		case opCall:
			if len(m.calls) < cap(m.calls) && m.depth < m.budget.MaxDepth {
				m.pushCall(ip)
				ip, m.depth = ip.after, m.depth+1
				continue
			}
		case opEval:
			if top >= 0 && s[top].obj != nil && s[top].obj.entry != nil && len(m.calls) < cap(m.calls) && m.depth < m.budget.MaxDepth {
				m.pushCall(ip)
				ip, m.depth = s[top].obj.entry, m.depth+1
				s[top].obj, top = nil, top-1
				continue
			}

		case opReturn:
			site := m.calls[len(m.calls)-1]
			if site.plain < opTimes {
				if site.next == nil {
					break
				}
				m.calls = m.calls[:len(m.calls)-1]
				ip, m.depth = site.next, m.depth-int(site.calls)
				continue
			}
			switch l := &m.loops[len(m.loops)-1]; {
			case l.left > 0 && l.kernel == nil:
				ip, l.left = l.body, l.left-1
				continue
			case site.plain == opWhile && !l.testing:
				ip, l.testing = l.test, true
				continue
			case site.plain == opWhile && number(s, top) && s[top].num != 0:
				ip, top, l.testing = l.body, top-1, false
				continue
			case l.index+1 >= len(l.items) || top+1 != l.height:
			case site.plain == opFold && top+1 < len(s):
				s[top+1] = l.items[l.index+1]
				ip, top, l.index = l.body, top+1, l.index+1
				continue
			case site.plain == opMap, site.plain == opFilter && s[top].obj == nil:
				if kept := len(l.results); site.plain == opMap {
					l.results = l.results[:kept+1]
					l.results[kept] = s[top]
				} else if s[top].num != 0 {
					l.results = l.results[:kept+1]
					l.results[kept] = l.items[l.index]
				}
				s[top] = l.items[l.index+1]
				ip, l.index = l.body, l.index+1
				continue
			}
		}
		break
	}
	m.budget.Fuel = fuel + int64(ip.steps)
	return ip, s[:top+1]
}

// number reports whether s has a number at index i.
func number(s []Value, i int) bool { return uint(i) < uint(len(s)) && s[i].obj == nil }

// naturals reports whether integer division gives the remainder of a by b.
// math.Mod, which serves otherwise, is far slower.
func naturals(a, b float64) bool {
	return a > 0 && b >= 1 && a < 1<<62 && b < 1<<62 && float64(int64(a)) == a && float64(int64(b)) == b
}

func remainder(a, b float64) float64 { return float64(int64(a) % int64(b)) }

// pushCall records site as a call in progress, for which there must be room.
func (m *machine) pushCall(site *instr) {
	n := len(m.calls)
	m.calls = m.calls[:n+1]
	m.calls[n] = site
}
