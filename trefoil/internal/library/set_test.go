package library_test

import (
	"io"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

// evalWith runs src, which is in Rules, with the given names defined.
func evalWith(t *testing.T, src string, defined map[string]any) *trefoil.Result {
	t.Helper()
	in := trefoil.Interpreter{Output: io.Discard}
	for name, v := range defined {
		WantError(t, in.Define(name, v), nil, "", "")
	}
	result, err := in.Eval(t.Context(), Must(trefoil.Rules.Parse(src)))
	WantError(t, err, nil, "", "")
	return result
}

type bits struct{ A, B, C, D, E, F, G, H, I, J int }

// goBits returns the ten bits of k, and as many of their opposites, so that only the order differs.
func goBits(k int) struct{ Set, Unset bits } {
	of := func(k int) bits {
		return bits{k & 1, k >> 1 & 1, k >> 2 & 1, k >> 3 & 1, k >> 4 & 1, k >> 5 & 1, k >> 6 & 1, k >> 7 & 1, k >> 8 & 1, k >> 9 & 1}
	}
	return struct{ Set, Unset bits }{of(k), of(^k)}
}

func TestUniqueTakesLinearSteps(t *testing.T) {
	const library = `(struct two a b) (struct left v) (struct right v) (struct red) (struct green)
		(struct bits j i h g f e d c b a)
		(define (bit? k i) (= (mod (quotient k (pow 2 i)) 2) 1))
		(define (by-bits k if-set if-unset) (fold (lambda (v i) (if (bit? k i) (if-set v) (if-unset v))) 0 (range 10)))
		(define (nest v depth) (fold (lambda (v _) (list v)) v (range depth)))`
	for name, item := range map[string]string{
		"fields in another order":  `(by-bits k (lambda (v) (two v 1)) (lambda (v) (two 1 v)))`,
		"the names of structs":     `(by-bits k left right)`,
		"structs without fields":   `(by-bits k (lambda (v) (cons (red) v)) (lambda (v) (cons (green) v)))`,
		"values under other keys":  `(by-bits k (lambda (v) (dict "a" v "b" 1)) (lambda (v) (dict "a" 1 "b" v)))`,
		"nesting":                  `(by-bits k (lambda (v) (list (list v) 1)) (lambda (v) (list (list v 1))))`,
		"a difference deep inside": `(nest k 150)`,
		"the end of a list":        `(concat (range 100) (list k))`,
		"the end of a text":        `(concat "` + strings.Repeat("x", 1000) + `" (text k))`,
		"numbers":                  `(+ (* k (pow 2 64)) 0.5)`,
		"structs from Go":          `(if (= k 0) (bits 9 9 9 9 9 9 9 9 9 9) (go-bits k))`,
	} {
		steps := func(n int) int64 {
			defined := map[string]any{"n": n, "go-bits": goBits}
			items := library + `(define items (map (lambda (k) ` + item + `) (range n)))`
			result := evalWith(t, items+`(= n (length (unique items)))`, defined)
			Equal(t, name+": all differ", result.Value.String(), "true")
			return result.Steps - evalWith(t, items, defined).Steps
		}
		few, many := steps(200), steps(800)
		if many > 5*few {
			t.Errorf("%s: 200 items take %d steps, and 800 take %d", name, few, many)
		}
		Equal(t, name+": the steps of another run", steps(200), few)
	}
}

func TestUniqueAgreesWithEqualOnStructs(t *testing.T) {
	type point struct{ X, UserIDs int }
	defined := map[string]any{"copied": point{1, 2}, "viewed": trefoil.View(&point{2, 1})}
	{
		type point struct{ UserIDs, X int }
		defined["swapped"] = point{2, 1}
	}
	const library = `(struct point x user-ids) (define a (point 1 2)) (define b (point 2 1))
		(struct point user-ids x) (define c (point 1 2)) (define d (point 2 1))
		(struct point p q) (define e (point 1 2))
		(define (plainly l) (fold (lambda (kept v) (if (any? (lambda (k) (= k v)) kept) kept (concat kept (list v)))) nil l))
		(define (agrees? l) (= (length (unique l)) (length (plainly l))))
		(define all (list a b c d e copied viewed swapped))
		(define (each? f) (all? f all))`
	const src = `(each? (lambda (w) (each? (lambda (x) (each? (lambda (y) (each? (lambda (z) (agrees? (list w x y z))))))))))`
	Equal(t, "every list of four", evalWith(t, library+src, defined).Value.String(), "true")
}

func TestUniqueOnValuesThatDifferDeepInside(t *testing.T) {
	type ring struct {
		Next *ring
		Mark int
	}
	var rings []any
	for k := range 60 {
		links := make([]ring, 100)
		for i := range links {
			links[i].Next = &links[(i+1)%len(links)]
		}
		links[99].Mark = k % 50
		rings = append(rings, trefoil.View(&links[0]))
	}
	const library = `(define (nest v) (fold (lambda (v _) (list v)) v (range 70)))`
	for src, want := range map[string]string{
		`(length (unique rings))`: "50",
		`(length (unique (map (lambda (k) (nest (mod k 50))) (range 100))))`:    "50",
		`(length (except (map nest (range 100)) (map nest (range 70))))`:        "30",
		`(length (unique (map (lambda (k) (nest (list k nest))) (range 100))))`: "100",
	} {
		Equal(t, src, evalWith(t, library+src, map[string]any{"rings": rings}).Value.String(), want)
	}
}
