package main

import (
	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/vm"

	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
	"example.com/foil/trout"
)

func trefoilNumber(v trefoil.Value) float64 {
	n, _ := v.Int()
	return float64(n)
}

func (b *bench) inTrefoil(src string) entry {
	p := must(trefoil.Extended.Parse(src))
	return returning("foil", func() float64 { return trefoilNumber(must(new(trefoil.Interpreter).Eval(b.ctx, p)).Value) })
}

func tacitNumber(r *tacit.Result) float64 {
	n, _ := r.Stack[0].Number()
	return n
}

func (b *bench) inTacit(src string) entry {
	p := must(tacit.Parse(src))
	return returning("foil", func() float64 { return tacitNumber(must(new(tacit.Interpreter).Eval(b.ctx, p))) })
}

func againstLua(name string, in func(string) entry, src, lua string) job {
	return job{name: name, prepare: func() []entry { return []entry{in(src), inLua(lua)} }}
}

func (b *bench) trefoilJobs() []job {
	return []job{
		{name: "Trefoil fib(30)", prepare: func() []entry {
			return append([]entry{b.inTrefoil(`(define (fib k) (if (< k 2) k (+ (fib (- k 1)) (fib (- k 2))))) (fib 30)`)}, fibPeers()...)
		}},
		againstLua("Trefoil tak", b.inTrefoil, `
			(define (tak x y z) (if (not (< y x)) z (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))))
			(tak 24 16 8)`, `
			local function tak(x, y, z) if not (y < x) then return z end return tak(tak(x-1, y, z), tak(y-1, z, x), tak(z-1, x, y)) end
			return tak(24, 16, 8)`),
		againstLua("Trefoil list, built and folded", b.inTrefoil, `
			(define (build k acc) (if (= k 0) acc (build (- k 1) (cons k acc))))
			(define (fold f acc l) (if (nil? l) acc (fold f (f acc (car l)) (cdr l))))
			(fold (lambda (a b) (+ a b)) 0 (build 500000 nil))`, `
			local function build(k, acc) if k == 0 then return acc end return build(k-1, {k, acc}) end
			local function fold(f, acc, l) if l == nil then return acc end return fold(f, f(acc, l[1]), l[2]) end
			return fold(function(a, b) return a + b end, 0, build(500000, nil))`),
		againstLua("Trefoil closures", b.inTrefoil, `
			(define (adder k) (lambda (x) (+ x k)))
			(define (compose f g) (lambda (x) (f (g x))))
			(define (run i acc) (if (= i 0) acc (run (- i 1) ((compose (adder i) (adder 1)) acc))))
			(run 300000 0)`, `
			local function adder(k) return function(x) return x + k end end
			local function compose(f, g) return function(x) return f(g(x)) end end
			local acc = 0
			for i = 300000, 1, -1 do acc = compose(adder(i), adder(1))(acc) end
			return acc`),
		againstLua("Trefoil match", b.inTrefoil, `
			(struct add a b) (struct neg a) (struct num v)
			(define (tree d) (if (= d 0) (num 3) (add (tree (- d 1)) (neg (neg (tree (- d 1)))))))
			(define (value e) (match e ((num v) v) ((neg a) (- 0 (value a))) ((add a b) (+ (value a) (value b)))))
			(define (run e i acc) (if (= i 0) acc (run e (- i 1) (+ acc (value e)))))
			(run (tree 10) 200 0)`, `
			local function tree(d) if d == 0 then return {1, 3} end return {3, tree(d-1), {2, {2, tree(d-1)}}} end
			local function value(e)
				local tag = e[1]
				if tag == 1 then return e[2] elseif tag == 2 then return 0 - value(e[2]) end
				return value(e[2]) + value(e[3])
			end
			local e, acc = tree(10), 0
			for i = 1, 200 do acc = acc + value(e) end
			return acc`),
		againstLua("Trefoil Collatz lengths", b.inTrefoil, `
			(define (steps k count) (cond ((= k 1) count) ((= (mod k 2) 0) (steps (/ k 2) (+ count 1))) (true (steps (+ (* 3 k) 1) (+ count 1)))))
			(define (run i limit best at) (if (> i limit) at (let ((s (steps i 0))) (if (> s best) (run (+ i 1) limit s i) (run (+ i 1) limit best at)))))
			(run 1 10000 0 0)`, `
			local best, at = 0, 0
			for i = 1, 10000 do
				local k, s = i, 0
				while k ~= 1 do if k % 2 == 0 then k = k / 2 else k = 3*k + 1 end s = s + 1 end
				if s > best then best, at = s, i end
			end
			return at`),
	}
}

func (b *bench) tacitJobs() []job {
	return []job{
		{name: "Tacit fib(30)", prepare: func() []entry {
			return append([]entry{b.inTacit(`: fib dup 2 < () (dup 1 - fib swap 2 - fib +) if ; 30 fib`)}, fibPeers()...)
		}},
		againstLua("Tacit times", b.inTacit, `0 0 3000000 (1 + swap over + swap) times drop`,
			`local sum = 0 for i = 1, 3000000 do sum = sum + i end return sum`),
		againstLua("Tacit times, with a remainder", b.inTacit, `1 1000000 (31 * 7 + 1000003 !) times`,
			`local x = 1 for i = 1, 1000000 do x = (x*31 + 7) % 1000003 end return x`),
		againstLua("Tacit map and fold", b.inTacit, `1000000 range (3 * 1 +) map 0 (+) fold`, `
			local function map(v, f) local r = {} for i = 1, #v do r[i] = f(v[i]) end return r end
			local function fold(v, acc, f) for i = 1, #v do acc = f(acc, v[i]) end return acc end
			local v = {} for i = 1, 1000000 do v[i] = i - 1 end
			return fold(map(v, function(x) return x*3 + 1 end), 0, function(a, b) return a + b end)`),
		againstLua("Tacit while, with math words", b.inTacit, `0 0 (dup 1000000 <) (1 + swap over sqrt floor 500 & + swap) while drop`, `
			local sqrt, floor, min, sum, i = math.sqrt, math.floor, math.min, 0, 0
			while i < 1000000 do i = i + 1 sum = sum + min(floor(sqrt(i)), 500) end
			return sum`),
	}
}

func exprNumber(result any, err error) float64 {
	n, _ := must(result, err).(int)
	return float64(n)
}

func (b *bench) rule() []entry {
	type order struct{ Price, Count int }
	var in trefoil.Interpreter
	must(in.Eval(b.ctx, must(trefoil.Extended.Parse(`(define (rule price count) (if (> (* price count) 100) (- (* price count) 10) (* price count)))`))))
	rule, _ := in.Lookup("rule")
	const src = `Price * Count > 100 ? Price * Count - 10 : Price * Count`
	var machine vm.VM
	env, fields := map[string]any{"Price": 30, "Count": 4}, &order{30, 4}
	onMap, onStruct := must(expr.Compile(src, expr.Env(env))), must(expr.Compile(src, expr.Env(fields)))
	return []entry{
		returning("foil", func() float64 { return trefoilNumber(must(in.Call(b.ctx, rule, trefoil.Int(30), trefoil.Int(4)))) }),
		returning("expr", func() float64 { return exprNumber(machine.Run(onMap, env)) }),
		returning("expr on a struct", func() float64 { return exprNumber(machine.Run(onStruct, fields)) }),
	}
}

func (b *bench) smallJobs() []job {
	oneLine := func(language string, run func() float64) job {
		return job{name: "One line of " + language, repeats: 20_000, prepare: func() []entry {
			return []entry{returning("foil", run), returning("expr.Eval", func() float64 { return exprNumber(expr.Eval("(1 + 2) * 4 - 5", nil)) })}
		}}
	}
	input := []trout.Frame{{0}}
	return []job{
		{name: "A rule on two integers, by Call", repeats: 500_000, prepare: b.rule},
		oneLine("Trefoil v1", func() float64 { return float64(must(trefoilv1.Eval(b.ctx, "1 2 + 4 * 5 -")).Stack[0]) }),
		oneLine("Trefoil", func() float64 { return trefoilNumber(must(trefoil.Eval(b.ctx, "(- (* (+ 1 2) 4) 5)")).Value) }),
		oneLine("Tacit", func() float64 { return tacitNumber(must(tacit.Eval(b.ctx, "1 2 + 4 * 5 -"))) }),
		oneLine("Trout", func() float64 { return float64(must(trout.Eval(b.ctx, "(1 + 2) * 4 - 5", input)).Frames[0][0]) }),
	}
}
