package trefoil_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

// The engine extends lists, texts and dicts in place where no script can tell, and a census
// moves their parts. These programs make long values, and read the old ones again afterwards.

const versionsPrelude = `
(define (repeat n f v) (if (= n 0) v (repeat (- n 1) f (f v n))))
(define (part c from size) (let ((n (length c))) (let ((a (mod from (+ n 1)))) (slice c a (min n (+ a size))))))
(define (drop l n) (if (or (= n 0) (nil? l)) l (drop (cdr l) (- n 1))))
(define (key n) (concat (part "é日k a key of more than seven bytes" n (mod n 11)) (text (mod n 23))))
`

// In a form, @l, @t and @d stand for an earlier list, text and dict, and @n for a size.
var versionForms = map[byte][]string{
	'l': {
		"(range @n)", "(concat @l (list @n))", "(concat @l (list @n) (part @l @n 9))", "(concat (list @n) @l)", "(cons @n @l)", "(part @l @n @n)", "(concat (drop @l @n) nil)", "(reverse @l)", "(sort @l)",
		"(repeat @n (lambda (l n) (concat l (list n))) @l)", "(repeat @n (lambda (l n) (cons n l)) @l)", "(repeat @n (lambda (l n) (begin (concat l (list 0)) (concat l (list n)))) @l)",
		"(let ((l @l)) (concat (part l 0 @n) (list @n) (drop l @n)))", "(map (lambda (k) (+ k @n)) @l)", "(filter (lambda (k) (< (mod k 7) 3)) @l)", "(let ((l @l)) (map (lambda (k) (get l (* k 5) -1)) (reverse (range 20))))",
		"(let ((d @d)) (map (lambda (k) (get d (key k) -1)) (range 30)))", "(map length (split (part @t @n 80) \"é\"))", "(list (length @l) (length @t) (length @d) (sum @l))",
		"(list (if (= @l @l) 1 0) (if (= @t @t) 1 0) (if (= @d @d) 1 0) (if (< @t @t) 1 0))",
	},
	't': {
		`(concat @t "x")`, `(concat @t "é" (part @t @n 9))`, `(concat "日" @t)`, `(concat "<" @t "🙂")`, "(part @t @n @n)", "(part @t @n 900)", "(upper @t)", "(trim @t)", `(join (part @l @n 40) " ")`,
		`(repeat @n (lambda (s n) (concat s "añb " (text n))) @t)`, `(repeat @n (lambda (s n) (concat (text n) "ascii" s)) @t)`, `(repeat @n (lambda (s n) (begin (concat s "lost") (concat s "kept" (text (length s))))) @t)`,
		`(let ((s @t)) (join (map (lambda (k) (part s (* k 37) 2)) (range 20)) "|"))`, `(join (keys @d) "")`,
		`(let ((s (repeat 40 (lambda (s n) (concat "(((" s "é)))")) @t))) (let ((before (concat "a" s))) (join (list (concat "b" s "c") before (concat s "d")) "")))`,
		`(let ((s (repeat 30 (lambda (s n) (concat s "ñ" (text n) "日")) @t))) (join (map (lambda (k) (part s (- 100 (* k 7)) 2)) (range 20)) "|"))`,
	},
	'd': {
		"(put @d (key @n) @n)", "(put @d (part @t @n 70) @n)", "(repeat @n (lambda (d n) (put d (key n) n)) @d)", "(repeat @n (lambda (d n) (put d (text n) (get d (text (+ n 1)) 0))) @d)",
		"(repeat @n (lambda (d n) (begin (put d (key n) 0) (put d (key (+ n 1)) (get d (key n) n)))) @d)", "(let ((d @d)) (fold (lambda (e k) (put e k (+ 1 (get d k)))) d (keys d)))",
	},
}

var rulesVersionForms = map[byte][]string{
	'l': {"(unique @l)", "(except @l @l)", "(flatten (list @l (part @l @n @n)))", "(values @d)"},
	't': {`(replace @t "é" "ee")`, `(format "{}é{}" @t (part @l 0 9))`, `(join (captures @t "(.{9})(.*)") "")`},
	'd': {"(merge @d @d)", "(let ((d @d)) (merge d d))", "(remove @d (key @n))", "(repeat @n (lambda (d n) (remove d (key n))) @d)"},
}

// versions returns nested lets that make so many values from those before, with between
// evaluated after each. The innermost gives end, in which %s is the names of them all.
func versions(d Dice, dialect trefoil.Dialect, count int, sizes []string, between, end string) string {
	names := map[byte][]string{'l': {"l0"}, 't': {"t0"}, 'd': {"d0"}}
	src, all := `(let ((l0 (range 15)) (t0 "héllo, wörld") (d0 (dict "a" 1)))`, ""
	for i := range count {
		kind := "lltttdd"[d.IntN(7)]
		forms := versionForms[kind]
		if dialect == trefoil.Rules && d.IntN(3) == 0 {
			forms = rulesVersionForms[kind]
		}
		parts := strings.Split(d.Pick(forms...), "@")
		for i, part := range parts[1:] {
			choices := names[part[0]]
			switch {
			case part[0] == 'n':
				choices = sizes
			case d.IntN(2) == 0:
				choices = choices[len(choices)-1:]
			}
			parts[i+1] = d.Pick(choices...) + part[1:]
		}
		name := fmt.Sprintf("%c%d", kind, i+1)
		names[kind], all = append(names[kind], name), all+" "+name
		src += fmt.Sprintf("\n(let ((%s %s) (_ %s))", name, strings.Join(parts, ""), between)
	}
	return versionsPrelude + src + fmt.Sprintf(end, all) + strings.Repeat(")", count+1)
}

func programOfVersions(d Dice, dialect trefoil.Dialect) string {
	garbage := d.Pick("0", "(length (range 3000))", "(length (range 9000))")
	return versions(d, dialect, 16, []string{"0", "1", "3", "8", "9", "17", "40", "70"}, garbage, "(print (list %s))")
}

func TestOldVersionsStayAsTheyWere(t *testing.T) {
	Generate(t, 50, func(d Dice) bool {
		dialect := dialects[1+d.IntN(2)]
		memory := []int64{256 << 10, 256 << 10, 16 << 20}[d.IntN(3)] // under the last, concat copies more
		return agreeUnder(t, programOfVersions(d, dialect), dialect, foil.Limits{Steps: 400_000, Memory: memory})
	})
}

// Whatever a run does with its values, Go's heap holds at most three times its Memory.
func TestTheRealHeapStaysNearTheLimit(t *testing.T) {
	const memory, factor = 256 << 10, 3
	Generate(t, 12, func(d Dice) bool {
		dialect := dialects[1+d.IntN(2)]
		made := versions(d, dialect, 6, []string{"9", "70", "300", "500"}, "0", "(get (list %s) (mod n 6))")
		src := versionsPrelude + "(define (made n) " + strings.TrimPrefix(made, versionsPrelude) + `)
			(define (padded v) (if (text? v) (concat v (fixed 0 40000)) (reverse (concat (range 2500) v))))
			(define (cut v) (if (dict? v) (dict "kept" v) (part (padded v) 3 20)))
			(repeat 60 (lambda (kept n) (begin (if (= (mod n 10) 1) (sample) 0) (cons (cut (made n)) kept))) nil)`
		in, p := &trefoil.Interpreter{Limits: foil.Limits{Steps: 1_000_000, Memory: memory}, Output: io.Discard}, Must(dialect.Parse(src))
		var before float64
		samples := 0
		define(t, in, "sample", func() {
			samples++
			if held := heapInUse() - before; held > factor*memory {
				t.Errorf("the heap holds %.1f times the limit in\n%s", held/memory, src)
			}
		})
		before = heapInUse()
		_, err := in.Eval(t.Context(), p)
		WellFormed(t, err)
		return samples > 0
	})
}
