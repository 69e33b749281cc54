package main

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
	trefoilv1 "example.com/foil/trefoil/v1"
	"example.com/foil/trout"
)

// numbered repeats a line count times, with its number in place of each @.
func numbered(line string, count int) string {
	var b strings.Builder
	for i := range count {
		b.WriteString(strings.ReplaceAll(line, "@", fmt.Sprint(i)) + "\n")
	}
	return b.String()
}

func parser[P any](parse func(string) (P, error)) func(string) {
	return func(src string) { must(parse(src)) }
}

func (b *bench) parsing() {
	b.table("Parse", "1 MB", "10 MB")
	for _, l := range []struct {
		name, line string
		parse      func(string)
	}{
		{"Trefoil v1", "@ 17 + 3 * . ;note", parser(trefoilv1.Parse)},
		{"Trefoil", "(define (f@ a b) (if (< a @) (cons a nil) (+ a (* b 2)))) ; note", parser(trefoil.Extended.Parse)},
		{"Tacit", `: w@ dup @ < ("small" drop) ([1 2 3] length +) if ; // note`, parser(tacit.Parse)},
		{"Trout", "IN { if ([0] > @) <0> = total + [1] * 2 } // note", parser(trout.Parse)},
		{"Plot", "def f@(a, b) = 2a^2 + sin(b t)/(n < @) ; 0 {* note *}", parser(plot.Parse)},
	} {
		if !b.wants("parsing", l.name) {
			continue
		}
		cells := []string{l.name}
		for _, size := range [...]int{1e6, 1e7} {
			src := numbered(l.line, size/len(l.line))
			cells = append(cells, fmt.Sprintf("%.0f MB/s", float64(len(src))/1e6/b.medianTime(func() { l.parse(src) })))
		}
		b.row(cells...)
	}
}

// A growth is work whose size can be set. It returns the part to measure.
type growth struct {
	name string
	size int // the larger of the two that are measured
	work func(size int) func()
}

func (b *bench) scaling() {
	b.table("at ten times the size", "size", "time", "time grows", "bytes allocated grow")
	for _, g := range b.growths() {
		if !b.wants("scaling", g.name) {
			continue
		}
		small, large := g.work(g.size/10), g.work(g.size)
		_, smallBytes := allocated(small, 1)
		_, largeBytes := allocated(large, 1)
		// Ten small runs make as much garbage as one large, so the collector runs for both.
		smallTime := b.medianTime(func() {
			for range 10 {
				small()
			}
		}) / 10
		largeTime := b.medianTime(large)
		b.row(g.name, fmt.Sprint(g.size), duration(largeTime), fmt.Sprintf("%.1f×", largeTime/smallTime), fmt.Sprintf("%.1f×", largeBytes/smallBytes))
	}
}

// entries runs each line as a program of its own, on one interpreter.
func entries[I, P any](line string, parse func(string) (P, error), eval func(*I, P) error) func(int) func() {
	return func(size int) func() {
		src := numbered(line, size)
		return func() {
			in := new(I)
			for entry := range strings.Lines(src) {
				check(eval(in, must(parse(entry))))
			}
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func (b *bench) growths() []growth {
	troutLoop := func(statement string) growth {
		return growth{"Trout `" + statement + "`", 1_000_000, func(size int) func() {
			src := fmt.Sprintf("s = 0\ni = 0\n# {\ni = i + 1\nif (i > %d) break\n%s\n}", size, statement)
			return func() { must(trout.Eval(b.ctx, src, nil)) }
		}}
	}
	tacitLoop := func(start, body string) growth {
		return growth{"Tacit `" + body + "`", 1_000_000, func(size int) func() {
			return b.inTacit(fmt.Sprintf("%s %d (%s) times length", start, size, body)).run
		}}
	}
	script := func(line string, eval func(string) error) func(int) func() {
		return func(size int) func() {
			src := numbered(line, size)
			return func() { check(eval(src)) }
		}
	}
	return []growth{
		troutLoop("s = s & i"), troutLoop("s = i & s"), troutLoop("s = s, i"), troutLoop("s = i, s, i"),
		{"Trout `s = s & [0]`, then `t = s & 0`", 100_000, func(size int) func() {
			p, input := must(trout.Parse("s = 0\nIN {\ns = s & [0]\nt = s & 0\n}")), lines(size)
			return func() { check(new(trout.Interpreter).Run(b.ctx, p, bytes.NewReader(input), io.Discard)) }
		}},
		tacitLoop("[]", "[1] concat"), tacitLoop("[]", "[1] swap concat"), tacitLoop(`""`, `"é" concat`), tacitLoop(`""`, `"x" swap concat`),
		{"Trout input lines", 1_000_000, func(size int) func() {
			p, input := must(trout.Parse(troutTotal)), lines(size)
			return func() { check(new(trout.Interpreter).Run(b.ctx, p, bytes.NewReader(input), io.Discard)) }
		}},
		{"Plot points", 10_000_000, func(size int) func() {
			src := fmt.Sprintf("con nstart = 1 con nstop = 1000 con nstep = 1 con tstart = 1 con tstep = 1 con tstop = %d %s", size/1000, waves)
			return func() { must(plot.Eval(b.ctx, src)) }
		}},
		{"Trefoil defines in one script", 100_000, script("(define v@ (+ @ 1))", func(src string) error { return errorOf(trefoil.Eval(b.ctx, src)) })},
		{"Tacit words in one script", 100_000, script(": w@ @ ; w@ drop", func(src string) error { return errorOf(tacit.Eval(b.ctx, src)) })},
		{"Trefoil entries", 100_000, entries("(define v@ @) (+ v@ v0)", trefoil.Parse, func(in *trefoil.Interpreter, p *trefoil.Program) error {
			return errorOf(in.Eval(b.ctx, p))
		})},
		{"Tacit entries", 100_000, entries(": w@ @ ; w@ w0 + drop", tacit.Parse, func(in *tacit.Interpreter, p *tacit.Program) error {
			return errorOf(in.Eval(b.ctx, p))
		})},
		{"Trout entries", 100_000, entries("v@ = @", trout.Parse, func(in *trout.Interpreter, p *trout.Program) error {
			return errorOf(in.Eval(b.ctx, p, nil))
		})},
		{"Plot entries", 100_000, entries("con c@ = @ def f@(k) = k + c@", plot.Parse, func(in *plot.Interpreter, p *plot.Program) error {
			return in.Load(b.ctx, p)
		})},
	}
}
