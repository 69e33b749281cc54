package main

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"example.com/foil"
	"example.com/foil/trefoil"
	"example.com/foil/trout"
)

// cliffs times unusual cases beside their ordinary neighbours.
func (b *bench) cliffs() {
	b.table("case", "its neighbour", "time", "times as slow")
	inTacit := func(format string) func(string) func() {
		return func(part string) func() { return b.inTacit(fmt.Sprintf(format, part)).run }
	}
	inTrefoil := func(format string) func(string) func() {
		return func(part string) func() { return b.inTrefoil(fmt.Sprintf(format, part)).run }
	}
	const descend = `(define (leaf k) (if (< k 0) (leaf 0) k))
		(define (loop i) (if (= i 0) 0 (loop (- i (leaf 1)))))
		(define (down k) (if (= k 0) 0 (+ (loop %s) (down (- k 1)))))
		(define (again k) (if (= k 0) 0 (again (- k (+ 1 (down %s))))))`
	for _, c := range []struct {
		name, neighbour string
		work            func(string) func()
		odd, usual      string
	}{
		{"Tacit `at` on 32,768 of `é`", "of `a`", inTacit(`0 "%s" 15 (dup concat) times 500000 range (7919 * 32768 ! over swap at length) map`), "é", "a"},
		{"Tacit `!` of a negative number", "of a positive one", inTacit(`%s 1000000 (dup 7 ! drop 3 +) times`), "-9000000", "9000000"},
		{"Tacit `!` of a fraction", "of a whole number", inTacit(`%s 1000000 (dup 7 ! drop 3 +) times`), "9000000.25", "9000000"},
		{"Trefoil `mod` of a product past 64 bits", "of a small one", inTrefoil(`(define (f i a) (if (= i 0) a (f (- i 1) (mod %s)))) (f 1000000 42)`),
			"(+ (* a 25214903917) 11) 281474976710656", "(+ (* a 1103) 11) 65536"},
		{"Trefoil calls at every depth to 60,000", "to 60", func(part string) func() {
			depth, repeats, _ := strings.Cut(part, " ")
			return b.inTrefoil(fmt.Sprintf(descend, "40", depth) + "(again " + repeats + ")").run
		}, "60000 1", "60 1000"},
		{"Trefoil garbage with 99% of `Memory` held", "with 10%", b.nearLimit, "259000", "26000"},
		{"Trout input of 19 digits, by the byte", "of 4", b.troutInput, "1234567890123456789 -1234567890123456789\n", "1234 -1234\n"},
		{"Trout input in quotes, by the byte", "without", b.troutInput, `"1234","-1234"` + "\n", "1234,-1234\n"},
	} {
		if b.wants("cliffs", c.name) {
			odd, usual := b.medianTime(c.work(c.odd)), b.medianTime(c.work(c.usual))
			b.row(c.name, c.neighbour, duration(odd), fmt.Sprintf("%.2g×", odd/usual))
		}
	}
}

// nearLimit holds so many pairs, of the 262,144 that fit, while it makes garbage.
func (b *bench) nearLimit(pairs string) func() {
	p := must(trefoil.Extended.Parse(`(define (build k l) (if (= k 0) l (build (- k 1) (cons k l))))
		(define (churn k held p) (if (= k 0) (car held) (churn (- k 1) held (cons k nil))))
		(churn 5000000 (build ` + pairs + ` nil) nil)`))
	return func() { must((&trefoil.Interpreter{Limits: foil.Limits{Memory: 8 << 20}}).Eval(b.ctx, p)) }
}

// troutInput reads 20 MB of one line.
func (b *bench) troutInput(line string) func() {
	p, input := must(trout.Parse("IN { a = [0] }")), bytes.Repeat([]byte(line), 20_000_000/len(line))
	return func() { check(new(trout.Interpreter).Run(b.ctx, p, bytes.NewReader(input), io.Discard)) }
}
