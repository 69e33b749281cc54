package trout

// parsePlain reads a line of short integers parted by one kind of separator,
// and reports false for any other line, which is left to parse. The benchmarks
// against mawk earn it its place.
func (p *lineParser) parsePlain(line []byte) bool {
	const maxDigits = 18 // so many cannot overflow
	if len(line) >= piece || p.previous.hasGap() {
		return false
	}
	frame := p.frame[:0]
	var separator byte
	for i := 0; ; i++ {
		negative := i < len(line) && line[i] == '-'
		if negative {
			i++
		}
		start, n := i, int64(0)
		for ; i < len(line) && line[i]-'0' <= 9; i++ {
			n = n*10 + int64(line[i]-'0')
		}
		if i == start || i-start > maxDigits || len(frame) == cap(frame) || i-start == 3 && line[start] == '0' {
			return false
		}
		if negative {
			n = -n
		}
		if frame = append(frame, n); i == len(line) {
			break
		}
		if c := line[i]; c != separator || c == 0 {
			if separator != 0 || c != ' ' && c != '\t' && c != ';' && (c != ',' || p.previous.values == 1) {
				return false
			}
			separator = c
		}
	}
	p.frame, p.previous = frame, shape{number: p.number, values: len(frame)}
	if separator == '\t' {
		p.previous.tabs = len(frame) - 1
	}
	return true
}

// An operand is a compiled integer expression. A constant stays recognizable,
// so that what uses one need not call it.
type operand struct {
	eval     intExpr
	constant bool
	n        int64
}

func constant(n int64) operand {
	return operand{constant: true, n: n, eval: func(*machine) int64 { return n }}
}

// arithmetic compiles a op b. It returns nil for a division that may fail.
func arithmetic(op string, left, right operand) intExpr {
	a, b := left.eval, right.eval
	if k := right.n; right.constant {
		switch {
		case op == "+":
			return func(m *machine) int64 { return a(m) + k }
		case op == "-":
			return func(m *machine) int64 { return a(m) - k }
		case op == "*":
			return func(m *machine) int64 { return a(m) * k }
		case k != 0:
			return func(m *machine) int64 { return a(m) / k }
		}
	}
	switch op {
	case "+":
		return func(m *machine) int64 { return a(m) + b(m) }
	case "-":
		return func(m *machine) int64 { return a(m) - b(m) }
	case "*":
		return func(m *machine) int64 { return a(m) * b(m) }
	}
	return nil
}
