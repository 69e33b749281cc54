package trefoil_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/trefoil/syntax"
)

// What the reference evaluator does differently in Rules.

// anywhere is the place of an error that the engine may put further out: where the last
// operands of and and or chain through tail calls, it blames the outermost.
var anywhere = foil.Pos{Line: -1}

func placeOf(e syntax.Expr) foil.Pos {
	switch e := e.(type) {
	case *syntax.Op:
		return e.Head.At
	case *syntax.Call:
		if name, ok := e.Func.(*syntax.Name); ok {
			return name.At
		}
	}
	return e.Pos()
}

// holds reports whether the condition v counts as true.
func (r *reference) holds(v any, at foil.Pos) bool {
	if r.rules && v != truth(true) && v != truth(false) {
		fail(foil.ErrType, at)
	}
	return v != truth(false)
}

// withoutCovered returns the predefined names but those that a script of Rules has functions for.
func (r *reference) withoutCovered(predefined *environment, file *syntax.File) (env *environment) {
	if predefined == nil || !r.rules {
		return predefined
	}
	env = r.withoutCovered(predefined.outer, file)
	for _, b := range file.Bindings {
		if f, ok := b.(*syntax.Function); ok && f.Name.Text == predefined.name {
			return env
		}
	}
	return env.with(predefined.name, predefined.value)
}

// steps splits a path, and says from which step on it is optional.
func (r *reference) steps(path string) (keys []string, optionalFrom int) {
	before, _, found := strings.Cut(path, "?.")
	if !r.rules || !found {
		return strings.Split(path, "."), math.MaxInt
	}
	return strings.Split(strings.ReplaceAll(path, "?.", "."), "."), strings.Count(before, ".")
}

func (r *reference) folded(op string, at foil.Pos, args []any) any {
	if len(args) < 2 {
		args = append([]any{size(strings.Count(op, "*"))}, args...)
	}
	total := args[0]
	for _, arg := range args[1:] {
		total = r.arithmetic(op, at, []any{total, arg})
	}
	return total
}

func (c *compound) asDict() dict {
	d := dict{}
	for i, field := range c.fields {
		d[field] = c.items[i]
	}
	return d
}

func dictOf(v any) dict {
	if c, ok := v.(*compound); ok && !c.pair {
		return c.asDict()
	}
	return maps.Clone(as[dict](nowhere, v))
}

// json gives up on what JSON cannot hold.
func (r *reference) json(v any) string {
	var parts []string
	switch v := v.(type) {
	case atom:
		return strings.Replace(string(v), "nil", "null", 1)
	case text:
		var b strings.Builder
		e := json.NewEncoder(&b)
		e.SetEscapeHTML(false)
		if e.Encode(v) != nil || strings.Contains(b.String(), `\u`) {
			break
		}
		return strings.TrimSpace(b.String())
	case dict:
		for _, key := range v.keys() {
			parts = append(parts, r.show(text(key))+":"+r.show(v[key]))
		}
		return "{" + strings.Join(parts, ",") + "}"
	case *compound:
		if !v.pair {
			return r.json(v.asDict())
		}
		var rest any = v
		for c := v; c != nil && c.pair; c, _ = rest.(*compound) {
			parts, rest = append(parts, r.show(c.items[0])), c.items[1]
		}
		if isNil(rest) {
			return "[" + strings.Join(parts, ",") + "]"
		}
	}
	panic(outOfFuel{})
}

func (r *reference) quotient(a, b *big.Rat) *big.Rat {
	if b.Sign() == 0 {
		fail(foil.ErrDivide, nowhere)
	}
	q := new(big.Rat).Quo(a, b)
	if _, ends := q.FloatPrec(); ends {
		return q
	}
	places := 0
	for n := new(big.Rat).Abs(q); n.Cmp(big.NewRat(1e14, 1)) < 0; n.Mul(n, size(10)) {
		r.tick(1)
		places++
	}
	return r.rounded(a, b, size(places))
}

func (r *reference) defineRules(define definer, extended *environment) {
	inherited := func(name string, args ...any) any {
		f, _ := extended.lookup(name)
		return apply(f, args...)
	}
	for op, least := range map[string]int{"+": 0, "-": 1, "*": 0} {
		define(op, least, math.MaxInt, func(a []any) any { return r.folded(op, nowhere, a) })
	}
	for op := range strings.FieldsSeq("< > <= >=") {
		define(op, 2, math.MaxInt, func(a []any) any {
			all := true
			for i := range a[1:] {
				all = inherited(op, a[i], a[i+1]) == truth(true) && all
			}
			return truth(all)
		})
	}
	define("not", 1, 1, func(a []any) any { return truth(!r.holds(a[0], anywhere)) })
	define("default", 2, 2, func(a []any) any { return map[bool]any{false: a[0], true: a[1]}[a[0] == atom("nil")] })
	define("/", 2, 2, func(a []any) any { return r.quotient(number(a[0]), number(a[1])) })
	define("quotient", 2, 2, func(a []any) any { return inherited("/", a...) })
	define("ceil", 1, 1, func(a []any) any { return new(big.Rat).Neg(floor(new(big.Rat).Neg(number(a[0])))) })
	define("pow", 2, 2, func(a []any) any {
		base, k, result := number(a[0]), number(a[1]), size(1)
		if k.Num().BitLen() > 20 && k.IsInt() {
			panic(outOfFuel{})
		}
		for range natural(new(big.Rat).Abs(k), 1<<20) {
			r.tick(1 + (result.Num().BitLen()+result.Denom().BitLen())/16)
			result.Mul(result, base)
		}
		if k.Sign() < 0 {
			return r.quotient(size(1), result)
		}
		return result
	})
	for name := range strings.FieldsSeq("min max") {
		define(name, 1, math.MaxInt, func(a []any) any {
			if len(a) == 1 && (isNil(a[0]) || is[*compound](a[0])) {
				a = items(a[0])
			}
			return inherited(name, a...)
		})
	}
	define("length", 1, 1, func(a []any) any {
		if c, ok := a[0].(*compound); ok && !c.pair {
			return size(len(c.items))
		}
		return inherited("length", a...)
	})
	define("put", 3, 3, func(a []any) any {
		if isList(a[0]) {
			return inherited("put", a...)
		}
		return inherited("put", dictOf(a[0]), a[1], a[2])
	})
	define("null?", 1, 1, func(a []any) any { return truth(a[0] == atom("nil")) })
	define("number", 1, 1, func(a []any) any {
		if is[*big.Rat](a[0]) {
			return a[0]
		}
		return inherited("number", a...)
	})
	define("keys", 1, 1, func(a []any) any { return inherited("keys", dictOf(a[0])) })
	define("format", 1, math.MaxInt, func(a []any) any {
		parts := strings.Split(str(a[0]), "{}")
		if len(parts) != len(a) {
			fail(foil.ErrType, nowhere)
		}
		for i, v := range a[1:] {
			parts[i] += str(inherited("text", v))
		}
		return text(strings.Join(parts, ""))
	})
	r.defineRulesLists(define)
	defineRulesDictsAndTexts(define)
	defineTimes(define)
}

// orderKeys compares two keys of a sort.
func (r *reference) orderKeys(a, b any) int {
	r.tick(1)
	switch {
	case !r.rules || !isList(a) || !isList(b):
		return order(nowhere, a, b)
	case isNil(a) && isNil(b):
		return 0
	case isNil(a):
		return -1
	case isNil(b):
		return 1
	}
	x, y := a.(*compound).items, b.(*compound).items
	if sign := r.orderKeys(x[0], y[0]); sign != 0 {
		return sign
	}
	if !isList(x[1]) {
		fail(foil.ErrType, nowhere)
	}
	return r.orderKeys(x[1], y[1])
}

func (r *reference) defineRulesLists(define definer) {
	define("index-of", 2, 2, func(a []any) any {
		if is[text](a[0]) {
			if before, _, found := strings.Cut(str(a[0]), str(a[1])); found {
				return size(len([]rune(before)))
			}
			return atom("nil")
		}
		index := 0
		for item := range each(a[0]) {
			if r.equal(item, a[1], nowhere) {
				return size(index)
			}
			index++
		}
		return atom("nil")
	})
	define("group", 2, 2, func(a []any) any {
		var keys []any
		for item := range each(a[1]) {
			keys = append(keys, apply(a[0], item))
		}
		groups := dict{}
		for i, item := range items(a[1]) {
			var before []any
			if l, ok := groups[str(keys[i])]; ok {
				before = items(l)
			}
			groups[str(keys[i])] = list(append(before, item))
		}
		return groups
	})
	define("last", 1, 1, func(a []any) any {
		all := items(as[*compound](nowhere, a[0]))
		return all[len(all)-1]
	})
	define("find", 2, 2, func(a []any) any {
		for item := range each(a[1]) {
			if r.holds(apply(a[0], item), nowhere) {
				return item
			}
		}
		return atom("nil")
	})
	define("count", 2, 2, func(a []any) any {
		count := 0
		for item := range each(a[1]) {
			if r.holds(apply(a[0], item), nowhere) {
				count++
			}
		}
		return size(count)
	})
	define("flatten", 1, 1, func(a []any) any {
		var flat []any
		for item := range each(a[0]) {
			if c, _ := item.(*compound); isNil(item) || c != nil && c.pair {
				flat = append(flat, items(item)...)
			} else {
				flat = append(flat, item)
			}
		}
		return list(flat)
	})
	among := func(others []any, v any) bool {
		r.equal(v, v, nowhere) // which fails on a function
		return slices.ContainsFunc(others, func(other any) bool { return r.equal(v, other, nowhere) })
	}
	define("unique", 1, 1, func(a []any) any {
		var kept []any
		for item := range each(a[0]) {
			if !among(kept, item) {
				kept = append(kept, item)
			}
		}
		return list(kept)
	})
	define("except", 2, 2, func(a []any) any {
		among(nil, a[1])
		others := items(a[1])
		return list(slices.DeleteFunc(items(a[0]), func(v any) bool { return among(others, v) }))
	})
}

func defineRulesDictsAndTexts(define definer) {
	define("values", 1, 1, func(a []any) any {
		d, all := dictOf(a[0]), []any{}
		for _, key := range d.keys() {
			all = append(all, d[key])
		}
		return list(all)
	})
	define("remove", 2, 2, func(a []any) any {
		d := dictOf(a[0])
		delete(d, str(a[1]))
		return d
	})
	define("merge", 0, math.MaxInt, func(a []any) any {
		merged := dict{}
		for _, d := range a {
			maps.Copy(merged, dictOf(d))
		}
		return merged
	})
	define("replace", 3, 3, func(a []any) any { return text(strings.ReplaceAll(str(a[0]), str(a[1]), str(a[2]))) })
	define("captures", 2, 2, func(a []any) any {
		s := str(a[0])
		pattern, err := regexp.Compile(str(a[1]))
		if err != nil {
			panic(outOfFuel{})
		}
		return list(pattern.FindStringSubmatch(s))
	})
	define("replace-matches", 3, 3, func(a []any) any {
		s, replacement := str(a[0]), str(a[2])
		pattern, err := regexp.Compile(str(a[1]))
		if err != nil {
			panic(outOfFuel{})
		}
		template := dollar.ReplaceAllStringFunc(replacement, func(found string) string {
			group, err := strconv.Atoi(found[1:])
			if err != nil {
				return "$$"
			}
			if group > pattern.NumSubexp() {
				fail(foil.ErrIndex, nowhere)
			}
			return fmt.Sprintf("${%d}", group)
		})
		return text(pattern.ReplaceAllString(s, template))
	})
	define("from-json", 1, 1, func(a []any) any {
		var v any
		d := json.NewDecoder(strings.NewReader(str(a[0])))
		d.UseNumber()
		if !json.Valid([]byte(str(a[0]))) || d.Decode(&v) != nil {
			panic(outOfFuel{})
		}
		return decoded(v)
	})
}

var dollar = regexp.MustCompile(`\$(\$|[0-9]*)`)

func decoded(v any) any {
	switch v := v.(type) {
	case nil:
		return atom("nil")
	case bool:
		return truth(v)
	case string:
		return text(v)
	case []any:
		for i := range v {
			v[i] = decoded(v[i])
		}
		return list(v)
	case map[string]any:
		for key := range v {
			v[key] = decoded(v[key])
		}
		return dict(v)
	}
	n, _ := new(big.Rat).SetString(fmt.Sprint(v))
	return n
}

var rfc3339 = regexp.MustCompile(`^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d))?$`)

func timeOf(v any) time.Time {
	if n, ok := v.(*big.Rat); ok {
		seconds, rest := new(big.Int).DivMod(floor(n).Num(), big.NewInt(1e9), new(big.Int))
		if seconds.BitLen() > 40 {
			fail(foil.ErrType, nowhere)
		}
		return time.Unix(seconds.Int64(), rest.Int64()).UTC()
	}
	s := strings.ToUpper(str(v))
	t, err := time.ParseInLocation(map[bool]string{false: time.DateOnly, true: time.RFC3339}[strings.Contains(s, "T")], s, time.UTC)
	if err != nil || !rfc3339.MatchString(s) {
		fail(foil.ErrType, nowhere)
	}
	return t
}

func inZone(a []any) time.Time {
	t := timeOf(a[0])
	if len(a) == 2 && strings.Contains(str(a[1]), "/") {
		zone, err := time.LoadLocation(str(a[1]))
		if err != nil {
			fail(foil.ErrType, nowhere)
		}
		t = t.In(zone)
	} else if len(a) == 2 {
		t = t.In(timeOf(text("2000-01-01T00:00:00" + strings.Replace(str(a[1]), "UTC", "Z", 1))).Location())
	}
	if t.Year() < 0 || t.Year() > 9999 {
		fail(foil.ErrType, nowhere)
	}
	return t
}

func nanoseconds(t time.Time) *big.Rat {
	n := big.NewRat(t.Unix(), 1)
	return n.Add(n.Mul(n, size(1e9)), size(t.Nanosecond()))
}

// whenShown returns when the clocks in the zone of start show what those of UTC do at shown.
// It tries the offset of start, and then that of each hour around.
func whenShown(shown, start time.Time) time.Time {
	offsetAt := func(t time.Time) time.Duration {
		_, seconds := t.In(start.Location()).Zone()
		return time.Duration(seconds) * time.Second
	}
	offsets := []time.Duration{offsetAt(start)}
	for hour := -20; hour <= 20; hour++ {
		offsets = append(offsets, offsetAt(shown.Add(time.Duration(hour)*time.Hour)))
	}
	for _, offset := range offsets {
		if offsetAt(shown.Add(-offset)) == offset {
			return shown.Add(-offset)
		}
	}
	return shown.Add(-offsets[1])
}

func defineTimes(define definer) {
	define("time", 1, 1, func(a []any) any {
		if is[*big.Rat](a[0]) {
			return a[0]
		}
		return nanoseconds(timeOf(a[0]))
	})
	define("add-date", 4, 5, func(a []any) any {
		t := inZone(slices.Concat(a[:1], a[4:]))
		signed := func(v any) int { return natural(new(big.Rat).Abs(number(v)), 1e7) * number(v).Sign() }
		first := time.Date(t.Year()+signed(a[1]), t.Month()+time.Month(signed(a[2])), 1, t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), time.UTC)
		shown := first.AddDate(0, 0, t.Day()-1)
		for shown.Month() != first.Month() {
			shown = shown.AddDate(0, 0, -1)
		}
		shown = shown.AddDate(0, 0, signed(a[3]))
		if shown.Year() < 0 || shown.Year() > 9999 {
			fail(foil.ErrType, nowhere)
		}
		return nanoseconds(whenShown(shown, t))
	})
	define("duration", 1, 1, func(a []any) any {
		if is[*big.Rat](a[0]) {
			return a[0]
		}
		d, err := time.ParseDuration(str(a[0]))
		if err != nil {
			fail(foil.ErrType, nowhere)
		}
		return big.NewRat(int64(d), 1)
	})
	define("date", 1, 2, func(a []any) any {
		t := inZone(a)
		return dict{
			"year": size(t.Year()), "month": size(int(t.Month())), "day": size(t.Day()), "weekday": size((int(t.Weekday())+6)%7 + 1),
			"hour": size(t.Hour()), "minute": size(t.Minute()), "second": size(t.Second()),
		}
	})
	define("time-text", 1, 2, func(a []any) any {
		t := inZone(a)
		_, offset := t.Zone()
		return text(t.In(time.FixedZone("", offset/60*60)).Format(time.RFC3339Nano))
	})
}
