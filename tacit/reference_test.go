package tacit_test

import (
	"cmp"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/floats"
	"example.com/foil/tacit/syntax"
)

// The reference evaluator walks the tree. Its values are float64, string, []any
// and *closure.

type (
	closure struct {
		items []syntax.Item
		words map[string]*closure
	}
	reference struct {
		stack []any
		out   strings.Builder
		fuel  int
		at    foil.Pos
	}
	outOfFuel   struct{}
	unknownWord string
)

// runReference runs a program whose words are all known. It reports false if
// that needs too much work.
func runReference(t *testing.T, file *syntax.File) (stack, output string, errs []*foil.Error, ok bool) {
	t.Helper()
	r := &reference{fuel: 100_000}
	defer func() {
		switch failure := recover().(type) {
		case *foil.Error:
			output, errs, ok = r.out.String(), []*foil.Error{failure}, true
		case unknownWord:
			t.Fatalf("the reference evaluator does not know the word %s; add it to reference_test.go", failure)
		case nil, outOfFuel:
		default:
			panic(failure)
		}
	}()
	r.run(&closure{items: file.Items, words: map[string]*closure{}})
	return r.show(r.stack), r.out.String(), nil, true
}

func (r *reference) fail(kind error) { panic(&foil.Error{Kind: kind, Pos: r.at}) }

func (r *reference) tick(work int) {
	r.fuel -= work
	if r.fuel < 0 {
		panic(outOfFuel{})
	}
}

func (r *reference) push(values ...any) { r.stack = append(r.stack, values...) }

func (r *reference) pop(n int) []any {
	if n < 0 || n > len(r.stack) {
		r.fail(foil.ErrUnderflow)
	}
	top := slices.Clone(r.stack[len(r.stack)-n:])
	r.stack = r.stack[:len(r.stack)-n]
	return top
}

func as[T any](r *reference, v any) T {
	t, ok := v.(T)
	if !ok {
		r.fail(foil.ErrType)
	}
	return t
}

func (r *reference) run(c *closure) {
	defer func(at foil.Pos) { r.at = at }(r.at)
	r.tick(1)
	words := c.words
	for _, item := range c.items {
		r.tick(1)
		r.at = item.Pos()
		height := len(r.stack)
		switch n := item.(type) {
		case *syntax.Definition:
			words = maps.Clone(words)
			words[n.Name.Text] = &closure{n.Items, words}
		case *syntax.String:
			r.push(n.Value)
		case *syntax.Block:
			r.push(&closure{n.Items, words})
		case *syntax.Vector:
			r.run(&closure{n.Items, words})
			r.push(r.pop(len(r.stack) - height))
		case *syntax.Group:
			r.run(&closure{n.Items, words})
			items := r.pop(len(r.stack) - height)
			r.push(append(items, float64(len(items)))...)
		default:
			if word := words[n.String()]; word != nil {
				r.run(word)
			} else if f, err := strconv.ParseFloat(n.String(), 64); err == nil {
				r.push(f)
			} else {
				r.builtin(n.String())
			}
		}
	}
}

func flag(b bool) float64 { return map[bool]float64{true: 1}[b] }

var (
	unaries = map[string]func(float64) float64{
		"abs": math.Abs, "floor": math.Floor, "sqrt": math.Sqrt, "exp": floats.Exp, "ln": floats.Log,
		"neg":  func(a float64) float64 { return -a },
		"not":  func(a float64) float64 { return flag(a == 0) },
		"sign": func(a float64) float64 { return max(-1, min(a*1e300*1e300, 1)) },
		"log": func(a float64) float64 {
			for k := -323; k <= 308; k++ {
				if math.Pow10(k) == a && math.Abs(floats.Log(a)*(1/math.Ln10)-float64(k)) < 0.5 {
					return float64(k)
				}
			}
			return floats.Log(a) * (1 / math.Ln10)
		},
	}
	binaries = map[string]func(a, b float64) float64{
		"^": floats.Pow, "pow": floats.Pow, "!": math.Mod, "mod": math.Mod,
		"min": func(a, b float64) float64 { return min(a, b) },
		"max": func(a, b float64) float64 { return max(a, b) },
		"+":   func(a, b float64) float64 { return a + b },
		"-":   func(a, b float64) float64 { return a - b },
		"*":   func(a, b float64) float64 { return a * b },
		"/":   func(a, b float64) float64 { return a / b },
		"&":   func(a, b float64) float64 { return min(a, b) },
		"|":   func(a, b float64) float64 { return max(a, b) },
		"<":   func(a, b float64) float64 { return flag(a < b) },
		">":   func(a, b float64) float64 { return flag(a > b) },
		"<=":  func(a, b float64) float64 { return flag(a <= b) },
		">=":  func(a, b float64) float64 { return flag(a >= b) },
	}
	// shuffles gives how many values a word takes, and then which it leaves.
	shuffles = map[string][]int{"dup": {1, 0, 0}, "drop": {1}, "swap": {2, 1, 0}, "over": {2, 0, 1, 0}, "rot": {3, 1, 2, 0}, "nip": {2, 1}, "tuck": {2, 1, 0, 1}}
)

func (r *reference) builtin(name string) {
	switch {
	case unaries[name] != nil:
		r.push(unaries[name](as[float64](r, r.pop(1)[0])))
	case binaries[name] != nil:
		args := r.pop(2)
		if text, ok := args[0].(string); ok && strings.ContainsAny(name, "<>") {
			args = []any{float64(strings.Compare(text, as[string](r, args[1]))), 0.0}
		}
		a, b := as[float64](r, args[0]), as[float64](r, args[1])
		if b == 0 && (name == "/" || name == "!" || name == "mod") {
			r.fail(foil.ErrDivide)
		}
		r.push(binaries[name](a, b))
	case shuffles[name] != nil:
		args := r.pop(shuffles[name][0])
		for _, i := range shuffles[name][1:] {
			r.push(args[i])
		}
	case name == ".":
		r.out.WriteString(r.bare(r.pop(1)[0]) + "\n")
	case name == "=", name == "!=":
		args := r.pop(2)
		same := r.show(args[0]) == r.show(args[1]) && r.show(args[0]) != "NaN"
		r.push(flag(same == (name == "=")))
	default:
		r.sequenceWord(name)
	}
}

func (r *reference) items(v any) (items []any) {
	text, ok := v.(string)
	if !ok {
		return as[[]any](r, v)
	}
	r.tick(len(text))
	for _, char := range text {
		items = append(items, string(char))
	}
	return items
}

func (r *reference) count(v any) int {
	n := as[float64](r, v)
	if n < 0 || n != math.Trunc(n) {
		r.fail(foil.ErrType)
	}
	return int(min(n, 1e9))
}

func (r *reference) sequenceWord(name string) {
	switch name {
	case "length":
		r.push(float64(len(r.items(r.pop(1)[0]))))
	case "at":
		args := r.pop(2)
		items, i := r.items(args[0]), as[float64](r, args[1])
		if i != math.Trunc(i) || i < 0 || i >= float64(len(items)) {
			r.fail(foil.ErrIndex)
		}
		r.push(items[int(i)])
	case "concat":
		args := r.pop(2)
		r.tick(len(r.items(args[0])) + len(r.items(args[1])))
		if text, ok := args[0].(string); ok {
			r.push(text + as[string](r, args[1]))
		} else {
			r.push(slices.Concat(args[0].([]any), as[[]any](r, args[1])))
		}
	case "range":
		var items []any
		for i := range r.count(r.pop(1)[0]) {
			r.tick(1)
			items = append(items, float64(i))
		}
		r.push(items)
	default:
		r.addedWord(name)
	}
}

func (r *reference) bare(v any) string {
	if text, ok := v.(string); ok {
		return text
	}
	return r.show(v)
}

func (r *reference) joined(items []any, separator string) string {
	var parts []string
	for _, item := range items {
		if _, ok := item.(float64); !ok {
			as[string](r, item)
		}
		parts = append(parts, r.bare(item))
	}
	return strings.Join(parts, separator)
}

// pushLike pushes items as a string if model is one.
func (r *reference) pushLike(model any, items []any) {
	if _, ok := model.(string); ok {
		r.push(r.joined(items, ""))
	} else {
		r.push(items)
	}
}

func (r *reference) addedWord(name string) {
	switch args := r.pop(map[string]int{"wrap": 1, "text": 1, "reverse": 1, "sort": 1, "slice": 3, "split": 2, "join": 2, "fixed": 2}[name]); name {
	case "wrap":
		r.push(args)
	case "text":
		r.push(r.bare(args[0]))
	case "reverse":
		items := slices.Clone(r.items(args[0]))
		slices.Reverse(items)
		r.pushLike(args[0], items)
	case "sort":
		items := slices.Clone(as[[]any](r, args[0]))
		r.joined(items, "")
		slices.SortStableFunc(items, func(a, b any) int {
			if a, ok := a.(string); ok {
				return cmp.Compare(a, as[string](r, b))
			}
			if math.IsNaN(a.(float64) + as[float64](r, b)) {
				panic(outOfFuel{})
			}
			return cmp.Compare(a.(float64), b.(float64))
		})
		r.push(items)
	case "slice":
		items, from, to := r.items(args[0]), as[float64](r, args[1]), as[float64](r, args[2])
		if from != math.Trunc(from) || to != math.Trunc(to) || from < 0 || from > to || to > float64(len(items)) {
			r.fail(foil.ErrIndex)
		}
		r.pushLike(args[0], items[int(from):int(to)])
	case "split":
		var items []any
		for part := range strings.SplitSeq(as[string](r, args[0]), as[string](r, args[1])) {
			items = append(items, part)
		}
		r.push(items)
	case "join":
		r.push(r.joined(as[[]any](r, args[0]), as[string](r, args[1])))
	case "fixed":
		exact, ok := new(big.Rat).SetString(r.show(as[float64](r, args[0])))
		places := r.count(args[1])
		if !ok || places > 100 {
			panic(outOfFuel{})
		}
		exact.SetString(exact.FloatString(places))
		r.push(exact.FloatString(places))
	default:
		r.controlWord(name)
	}
}

func (r *reference) controlWord(name string) {
	count, known := map[string]int{"eval": 1, "if": 3, "times": 2, "while": 2, "map": 2, "filter": 2, "fold": 3, "for-each": 2, "reduce": 2}[name]
	if !known {
		panic(unknownWord(name))
	}
	args := r.pop(count)
	if name == "if" {
		branch := args[2-int(flag(as[float64](r, args[0]) != 0))]
		if block, ok := branch.(*closure); ok {
			r.run(block)
		} else {
			r.push(branch)
		}
		return
	}
	body := as[*closure](r, args[len(args)-1])
	switch name {
	case "eval":
		r.run(body)
	case "for-each":
		for _, item := range as[[]any](r, args[0]) {
			r.push(item)
			r.run(body)
		}
	case "reduce":
		items := as[[]any](r, args[0])
		if len(items) == 0 {
			r.fail(foil.ErrIndex)
		}
		r.push(items[1:], items[0], body)
		r.controlWord("fold")
	case "times":
		for range r.count(args[0]) {
			r.run(body)
		}
	case "while":
		for test := as[*closure](r, args[0]); ; r.run(body) {
			r.run(test)
			if as[float64](r, r.pop(1)[0]) == 0 {
				return
			}
		}
	case "fold":
		result := args[1]
		for _, item := range as[[]any](r, args[0]) {
			result = r.apply(body, result, item)
		}
		r.push(result)
	default:
		var results []any
		for _, item := range as[[]any](r, args[0]) {
			if v := r.apply(body, item); name == "map" {
				results = append(results, v)
			} else if as[float64](r, v) != 0 {
				results = append(results, item)
			}
		}
		r.push(results)
	}
}

// apply runs a block that must turn args into one value.
func (r *reference) apply(body *closure, args ...any) any {
	height := len(r.stack)
	r.push(args...)
	r.run(body)
	if len(r.stack) <= height {
		r.fail(foil.ErrUnderflow)
	} else if len(r.stack) > height+1 {
		r.fail(foil.ErrType)
	}
	return r.pop(1)[0]
}

func (r *reference) show(v any) string {
	r.tick(1)
	switch v := v.(type) {
	case float64:
		if v == 0 {
			return "0"
		}
		return strings.NewReplacer("+Inf", "Infinity", "-Inf", "-Infinity").Replace(strconv.FormatFloat(v, 'f', -1, 64))
	case string:
		return (&syntax.String{Value: v}).String()
	case *closure:
		return (&syntax.Block{Items: v.items}).String()
	}
	var parts []string
	for _, item := range v.([]any) {
		parts = append(parts, r.show(item))
	}
	return "[" + strings.Join(parts, " ") + "]"
}
