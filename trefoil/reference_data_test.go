package trefoil_test

import (
	"cmp"
	"iter"
	"maps"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/syntax"
)

// The reference evaluator's predefined names. Each panics with an error that has no
// place, and predefined puts it at the call.

var nowhere foil.Pos

func as[T any](at foil.Pos, v any) T {
	t, ok := v.(T)
	if !ok {
		fail(foil.ErrType, at)
	}
	return t
}

func is[T any](v any) bool {
	_, ok := v.(T)
	return ok
}

func number(v any) *big.Rat { return as[*big.Rat](nowhere, v) }
func str(v any) string      { return string(as[text](nowhere, v)) }
func size(n int) *big.Rat   { return big.NewRat(int64(n), 1) }

func (d dict) keys() []string { return slices.Sorted(maps.Keys(d)) }

var spelledNumber = regexp.MustCompile(`^-?[0-9]+(\.[0-9]+)?$`)

func literal(word string) any {
	quoted, isQuoted := source.Unquote(word)
	switch {
	case spelledNumber.MatchString(word):
		n, _ := new(big.Rat).SetString(word)
		return n
	case word == "null":
		return atom("nil")
	case word[0] == '\'':
		return text(word[1:])
	case isQuoted:
		return text(quoted)
	}
	return atom(word)
}

func (r *reference) uncovered(name *syntax.Name, env *environment) any {
	for _, later := range r.functions[min(r.seen, len(r.functions)):] {
		if later.name == name.Text {
			return later.value
		}
	}
	if v := literal(name.Text); r.extended && !is[atom](v) {
		return v
	}
	keys, optionalFrom := r.steps(name.Text)
	v, ok := env.lookup(keys[0])
	if !ok || !r.extended || slices.Contains(keys, "") {
		fail(foil.ErrName, name.At)
	}
	defer blame(name.At)
	for i, word := range keys[1:] {
		var key any = text(word)
		if c, _ := v.(*compound); (isNil(v) || c != nil && c.pair) && strings.Trim(word, "0123456789") == "" {
			key = literal(word)
		}
		if i < optionalFrom {
			v = get([]any{v, key})
		} else {
			v = get([]any{v, key, atom("nil")})
		}
	}
	return v
}

func blame(at foil.Pos) {
	failure := recover()
	if err, ok := failure.(*foil.Error); ok && err.Pos == nowhere {
		err.Pos = at
	}
	if failure != nil {
		panic(failure)
	}
}

func (r *reference) form(e *syntax.Call, env *environment) (any, bool) {
	head := e.Func.String()
	v := map[string]any{"and": truth(true), "or": truth(false), "begin": atom("nil")}[head]
	if _, covered := env.lookup(head); covered || v == nil {
		return nil, false
	}
	for i, arg := range e.Args {
		v = r.eval(arg, env)
		at := placeOf(arg)
		if i == len(e.Args)-1 && r.calls > 0 {
			at = anywhere
		}
		if head != "begin" && r.holds(v, at) != (head == "and") {
			break
		}
	}
	return v, true
}

func list[T any](items []T) any {
	var l any = atom("[]")
	for _, item := range slices.Backward(items) {
		var v any = item
		if s, ok := v.(string); ok {
			v = text(s)
		}
		l = &compound{"cons", true, []any{v, l}, nil}
	}
	return l
}

// each yields the items of a list, and fails at an end that is not nil.
func each(l any) iter.Seq[any] {
	return func(yield func(any) bool) {
		for !isNil(l) {
			c := as[*compound](nowhere, l)
			if !c.pair {
				fail(foil.ErrType, nowhere)
			}
			if !yield(c.items[0]) {
				return
			}
			l = c.items[1]
		}
	}
}

func items(l any) []any { return slices.Collect(each(l)) }

func isList(v any) bool {
	c, _ := v.(*compound)
	return isNil(v) || c != nil && c.pair
}

func order(at foil.Pos, a, b any) int {
	if a, ok := a.(text); ok {
		return cmp.Compare(a, as[text](at, b))
	}
	return as[*big.Rat](at, a).Cmp(as[*big.Rat](at, b))
}

func floor(n *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(n.Num(), n.Denom())) }

func natural(v any, most int64) int {
	n := number(v)
	if !n.IsInt() || n.Sign() < 0 || n.Cmp(big.NewRat(most, 1)) > 0 {
		fail(foil.ErrType, nowhere)
	}
	return int(min(n.Num().Int64(), 1e9))
}

func (r *reference) rounded(a, b, places any) *big.Rat {
	x, y, digits := number(a), number(b), natural(places, 100_000)
	r.tick(digits)
	if y.Sign() == 0 {
		fail(foil.ErrDivide, nowhere)
	}
	n, _ := new(big.Rat).SetString(new(big.Rat).Quo(x, y).FloatString(digits))
	return n
}

func find(c, key any) any {
	switch c := c.(type) {
	case dict:
		return c[str(key)]
	case *compound:
		if !c.pair {
			return c.asDict()[str(key)]
		}
	}
	if isNil(c) && is[text](key) {
		return nil
	}
	if !is[*compound](c) && !isNil(c) || !number(key).IsInt() {
		fail(foil.ErrType, nowhere)
	}
	for i := 0; ; i++ {
		pair, _ := c.(*compound)
		if pair == nil || !pair.pair {
			return nil
		}
		if number(key).Cmp(size(i)) == 0 {
			return pair.items[0]
		}
		c = pair.items[1]
	}
}

func get(args []any) any {
	if v := find(args[0], args[1]); v != nil {
		return v
	}
	if len(args) == 2 && !is[text](args[1]) {
		items(args[0]) // whose length the message gives
	}
	if len(args) == 2 {
		fail(foil.ErrIndex, nowhere)
	}
	return args[2]
}

func apply(f any, args ...any) any {
	p := as[*procedure](nowhere, f)
	if p.arity >= 0 && p.arity != len(args) {
		fail(foil.ErrType, nowhere)
	}
	return p.call(nowhere, args)
}

func (r *reference) predefined() (env *environment) {
	if !r.extended {
		return nil
	}
	define := func(name string, least, most int, f func(a []any) any) {
		env = env.with(name, &procedure{name, -1, func(at foil.Pos, args []any) any {
			defer blame(at)
			r.tick(1)
			if len(args) < least || len(args) > most {
				fail(foil.ErrType, at)
			}
			return f(args)
		}})
	}
	for count, names := range map[int]string{1: "car cdr nil? cons?", 2: "+ - * < > <= >= / mod = cons"} {
		for op := range strings.FieldsSeq(names) {
			define(op, count, count, func(a []any) any { return r.operate(op, nowhere, a) })
		}
	}
	define("list?", 1, 1, func(a []any) any {
		for {
			c, _ := a[0].(*compound)
			if c == nil || !c.pair {
				return truth(isNil(a[0]))
			}
			a = c.items[1:]
		}
	})
	define("!=", 2, 2, func(a []any) any { return truth(!r.equal(a[0], a[1], nowhere)) })
	define("not", 1, 1, func(a []any) any { return truth(a[0] == atom("false")) })
	define("number?", 1, 1, func(a []any) any { return truth(is[*big.Rat](a[0])) })
	define("text?", 1, 1, func(a []any) any { return truth(is[text](a[0])) })
	define("dict?", 1, 1, func(a []any) any { return truth(is[dict](a[0])) })
	r.defineNumbers(define)
	r.defineLists(define)
	r.defineTexts(define)
	defineDicts(define)
	if r.rules {
		r.defineRules(define, env)
		env = env.with("null", atom("nil"))
	}
	return env.with("else", truth(true))
}

type definer func(name string, least, most int, f func(args []any) any)

func (r *reference) defineNumbers(define definer) {
	define("div", 3, 3, func(a []any) any { return r.rounded(a[0], a[1], a[2]) })
	define("round", 2, 2, func(a []any) any { return r.rounded(a[0], size(1), a[1]) })
	define("fixed", 2, 2, func(a []any) any { return text(r.rounded(a[0], size(1), a[1]).FloatString(natural(a[1], 100_000))) })
	define("floor", 1, 1, func(a []any) any { return floor(number(a[0])) })
	define("abs", 1, 1, func(a []any) any { return new(big.Rat).Abs(number(a[0])) })
	compare := func(a, b any) int { return order(nowhere, a, b) }
	define("min", 1, math.MaxInt, func(a []any) any { return slices.MinFunc(append(a, a[0]), compare) })
	define("max", 1, math.MaxInt, func(a []any) any { return slices.MaxFunc(append(a, a[0]), compare) })
}

func (r *reference) defineLists(define definer) {
	define("list", 0, math.MaxInt, list[any])
	define("map", 2, 2, func(a []any) any {
		var results []any
		for item := range each(a[1]) {
			results = append(results, apply(a[0], item))
		}
		return list(results)
	})
	define("filter", 2, 2, func(a []any) any {
		var results []any
		for item := range each(a[1]) {
			if r.holds(apply(a[0], item), nowhere) {
				results = append(results, item)
			}
		}
		return list(results)
	})
	define("fold", 3, 3, func(a []any) any {
		total := a[1]
		for item := range each(a[2]) {
			total = apply(a[0], total, item)
		}
		return total
	})
	for name, settles := range map[string]bool{"any?": true, "all?": false} {
		define(name, 2, 2, func(a []any) any {
			for item := range each(a[1]) {
				if r.holds(apply(a[0], item), nowhere) == settles {
					return truth(settles)
				}
			}
			return truth(!settles)
		})
	}
	define("sum", 1, 1, func(a []any) any {
		total := new(big.Rat)
		for item := range each(a[0]) {
			total.Add(total, number(item))
		}
		return total
	})
	define("reverse", 1, 1, func(a []any) any {
		all := items(a[0])
		slices.Reverse(all)
		return list(all)
	})
	define("range", 1, 1, func(a []any) any {
		var all []any
		for i := range natural(a[0], math.MaxInt64) {
			r.tick(1)
			all = append(all, size(i))
		}
		return list(all)
	})
	define("sort", 1, 2, func(a []any) any {
		var all []any
		keys := map[int]any{}
		for item := range each(a[0]) {
			keys[len(all)] = item
			if len(a) == 2 {
				keys[len(all)] = apply(a[1], item)
			}
			all = append(all, item)
		}
		var sorted []any
		for _, i := range slices.SortedStableFunc(slices.Values(slices.Sorted(maps.Keys(keys))), func(i, j int) int { return r.orderKeys(keys[i], keys[j]) }) {
			if !r.rules || !isList(keys[i]) {
				order(nowhere, keys[i], keys[i])
			}
			sorted = append(sorted, all[i])
		}
		return list(sorted)
	})
}

func (r *reference) defineTexts(define definer) {
	define("length", 1, 1, func(a []any) any {
		switch c := a[0].(type) {
		case text:
			return size(len([]rune(c)))
		case dict:
			return size(len(c))
		}
		return size(len(items(a[0])))
	})
	define("concat", 0, math.MaxInt, func(a []any) any {
		if len(a) == 0 || !is[text](a[0]) {
			var all []any
			for _, l := range a {
				all = append(all, items(l)...)
			}
			r.tick(len(all))
			return list(all)
		}
		all := ""
		for _, part := range a {
			all += str(part)
		}
		r.tick(len(all))
		return text(all)
	})
	define("slice", 3, 3, func(a []any) any {
		bounds := func(length int) (int, int) {
			from, to := number(a[1]), number(a[2])
			if !from.IsInt() || !to.IsInt() {
				fail(foil.ErrType, nowhere)
			}
			if from.Sign() < 0 || from.Cmp(to) > 0 || to.Cmp(size(length)) > 0 {
				fail(foil.ErrIndex, nowhere)
			}
			return natural(from, 1e9), natural(to, 1e9)
		}
		if s, ok := a[0].(text); ok {
			from, to := bounds(len([]rune(s)))
			return text([]rune(s)[from:to])
		}
		from, to := bounds(len(items(a[0])))
		return list(items(a[0])[from:to])
	})
	define("contains?", 2, 2, func(a []any) any {
		if is[text](a[0]) {
			return truth(strings.Contains(str(a[0]), str(a[1])))
		}
		for item := range each(a[0]) {
			if r.equal(item, a[1], nowhere) {
				return truth(true)
			}
		}
		return truth(false)
	})
	for name, f := range map[string]func(string) string{"upper": strings.ToUpper, "lower": strings.ToLower, "trim": strings.TrimSpace} {
		define(name, 1, 1, func(a []any) any { return text(f(str(a[0]))) })
	}
	for name, f := range map[string]func(s, part string) bool{"starts-with?": strings.HasPrefix, "ends-with?": strings.HasSuffix} {
		define(name, 2, 2, func(a []any) any { return truth(f(str(a[0]), str(a[1]))) })
	}
	define("split", 2, 2, func(a []any) any { return list(strings.Split(str(a[0]), str(a[1]))) })
	define("join", 2, 2, func(a []any) any {
		var parts []string
		for item := range each(a[0]) {
			if is[*big.Rat](item) {
				item = text(r.show(item))
			}
			parts = append(parts, str(item))
		}
		return text(strings.Join(parts, str(a[1])))
	})
	define("matches?", 2, 2, func(a []any) any {
		found, err := regexp.MatchString(str(a[1]), str(a[0]))
		if err != nil {
			panic(outOfFuel{})
		}
		return truth(found)
	})
	define("text", 1, 1, func(a []any) any {
		if is[text](a[0]) {
			return a[0]
		}
		return text(r.show(a[0]))
	})
	define("number", 1, 1, func(a []any) any {
		if !spelledNumber.MatchString(str(a[0])) {
			panic(outOfFuel{})
		}
		return literal(str(a[0]))
	})
}

func defineDicts(define definer) {
	define("dict", 0, math.MaxInt, func(a []any) any {
		if len(a)%2 != 0 {
			fail(foil.ErrType, nowhere)
		}
		d := dict{}
		for entry := range slices.Chunk(a, 2) {
			d[str(entry[0])] = entry[1]
		}
		return d
	})
	define("put", 3, 3, func(a []any) any {
		if isList(a[0]) && !is[text](a[1]) {
			if !number(a[1]).IsInt() {
				fail(foil.ErrType, nowhere)
			}
			all := items(a[0])
			get(a[:2])
			all[natural(a[1], 1e9)] = a[2]
			return list(all)
		}
		d := maps.Clone(as[dict](nowhere, a[0]))
		d[str(a[1])] = a[2]
		return d
	})
	define("keys", 1, 1, func(a []any) any { return list(as[dict](nowhere, a[0]).keys()) })
	define("get", 2, 3, get)
	define("has?", 2, 2, func(a []any) any { return truth(find(a[0], a[1]) != nil) })
}
