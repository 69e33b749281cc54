package main

import (
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	trefoilv1 "example.com/foil/trefoil/v1"
	"example.com/foil/trout"
)

// This file holds the operands and the calls of the sweep for Trefoil v1, Tacit, Trout and Plot.

// postfixCalls returns those of built-ins whose usage is their operands and then their name.
func postfixCalls(builtins []foil.Builtin) []call {
	var sources []string
	for _, b := range builtins {
		arity := len(strings.Fields(b.Usage)) - 1
		sources = append(sources, strings.Join(variables[:arity], " ")+" "+b.Name)
	}
	return callsOf(sources)
}

func (b *bench) trefoil1Subject() subject {
	s := subject{operands: []string{"2", "-3000000000"}}
	s.prepare = func(source string, operands []string, times int) trial {
		p := must(trefoilv1.Parse(repeat(source, operands, times)))
		return func() (int64, error) {
			result, err := (&trefoilv1.Interpreter{Output: io.Discard}).Eval(b.ctx, p)
			return result.Steps, err
		}
	}
	return s
}

var tacitOperands = []operand{
	{"two", "2"},
	{"letter", `"a"`},
	{"many", "1000"},
	{"fraction", "1 3 /"},
	{"huge", "7 360 pow"},
	{"tiny", "0.3 610 pow"},

	{"empty-string", `""`},
	{"ascii", `"a" 17 (dup concat) times`},
	{"ascii-twin", `"a" 17 (dup concat) times`},
	{"near-miss", `ascii 0 60 slice "b" concat`},
	{"periodic", `"abcdefghijklmnopqrst" 12 (dup concat) times`},
	{"periodic-miss", `periodic 0 40000 slice "!" concat`},
	{"accents", `"é世 ," 15 (dup concat) times`},
	{"sliced-string", "accents 1 90000 slice"},
	{"grown-string", `"" 20000 ("é" concat "a" swap concat) times`},
	{"escapes", `"\n" 17 (dup concat) times`},

	{"vector", "4000 range (7919 * 4000 mod) map"},
	{"sliced-vector", "vector 1 3000 slice"},
	{"stack", "vector 0 3999 slice [0] concat"},
	{"front-stack", "[0] vector 1 4000 slice concat"},
	{"deep", "1 10000 (wrap) times"},
	{"deep-twin", "1 10000 (wrap) times"},
	{"shared", "1 60 ([dup dup] nip) times"},
	{"shared-twin", "1 60 ([dup dup] nip) times"},
	{"fractions", "vector (7 /) map"},
	{"huges", "vector (huge *) map"},
	{"empty-strings", `vector (drop "") map`},
	{"common-starts", "50 range (text ascii swap concat) map"},

	{"empty-block", "()"},
	{"drop-block", "(drop)"},
	{"equal-block", "(=)"},
	{"long-block", "(" + strings.Repeat("1 drop ", 4000) + ")"},
	{"long-block-twin", "(" + strings.Repeat("1 drop ", 4000) + ")"},
	{"blocks", "vector (drop (1 (2) [3])) map"},
}

func (b *bench) tacitSubject() subject {
	s, base := subject{operands: namesOf(tacitOperands)}, &tacit.Interpreter{Output: io.Discard}
	for _, o := range tacitOperands {
		must(base.Eval(b.ctx, must(tacit.Parse(o.source))))
		v, _ := base.Pop()
		check(errors.Join(base.Define(o.name, v), base.Define("wrapped-"+o.name, tacit.Vector(v))))
	}
	defineHostFunctions(base.Define)
	base.Limits = sweepLimits
	s.prepare = func(source string, operands []string, times int) trial {
		// Taking the first operand from a vector keeps the compiler from working the call out.
		in, p := base.Clone(), must(tacit.Parse(repeat(strings.Replace(source, "$1", "wrapped-$1 0 at", 1), operands, times)))
		return func() (int64, error) {
			result, err := in.Eval(b.ctx, p)
			for range result.Stack {
				in.Pop()
			}
			return result.Steps, err
		}
	}
	return s
}

// infixSources returns the calls of those built-ins that are operators between a and b.
func infixSources(builtins []foil.Builtin) (sources []string) {
	for _, b := range builtins {
		if strings.ReplaceAll(b.Usage, " ", "") == "a"+b.Name+"b" {
			sources = append(sources, "$1 "+b.Name+" $2")
		}
	}
	return sources
}

// troutCalls prints, stores and tests each operator and iterator, as far as that parses.
func troutCalls() []call {
	var sources []string
	for _, e := range append(infixSources(trout.Builtins()), "$1", "$1 {}", "$1 { [$2] }", "$1 { <$2> = 1 }", "$1 { $2 }", "$1 & # { break }") {
		sources = append(sources, e, "v = "+e, "if ("+e+") _ = 0")
	}
	return callsOf(slices.DeleteFunc(sources, func(source string) bool {
		_, err := trout.Parse(repeat(source, []string{"a", "b"}, 1))
		return err != nil
	}))
}

func (b *bench) troutSubject() subject {
	wide := make(trout.Frame, 20_000)
	s, base := subject{}, &trout.Interpreter{Limits: sweepLimits}
	for name, value := range map[string]any{
		"two": 2, "many": len(wide) - 1, "wide": wide, "wideTwin": wide, "empty": []trout.Frame{},
		"tall": slices.Repeat([]trout.Frame{{7}}, 4000), "wides": slices.Repeat([]trout.Frame{wide}, 20),
	} {
		check(base.Define(name, value))
	}
	s.operands = base.Names()
	s.prepare = func(source string, operands []string, times int) trial {
		in, p := base.Clone(), must(trout.Parse(repeat(source, operands, times)))
		return func() (int64, error) {
			result, err := in.Eval(b.ctx, p, []trout.Frame{{0}})
			return result.Steps, err
		}
	}
	return s
}

var troutInputCalls = []call{{"IN", 1}, {"IN {}", 1}}

// troutInputSubject has lines for operands. Run does not tell its steps, so a line repeats
// until they run out. If 10 MB of input run out first, the limit stands for them.
func (b *bench) troutInputSubject() subject {
	const steps = 2000
	long := func(part string) string { return strings.Repeat(part, 5000) }
	lines := map[string]string{
		"short": "1", "wide": long("1 "), "large numbers": long("-1234567890123456789 "), "quoted": long(`"1",`) + "1",
		"blank": "", "long blank": long(" "), "padded": long(" ") + "1", "zeros": long("0"),
	}
	return subject{slices.Sorted(maps.Keys(lines)), func(source string, operands []string, _ int) trial {
		line := lines[operands[0]] + "\n"
		p, input := must(trout.Parse(source)), strings.Repeat(line, 10_000_000/len(line))
		return func() (int64, error) {
			return steps, (&trout.Interpreter{Limits: foil.Limits{Steps: steps}}).Run(b.ctx, p, strings.NewReader(input), io.Discard)
		}
	}}
}

func plotCalls() []call {
	sources := append(infixSources(plot.Builtins()), "!$1")
	for _, b := range plot.Builtins() {
		if strings.HasPrefix(b.Usage, b.Name+"(") {
			sources = append(sources, b.Name+"("+strings.Join(variables[:1+strings.Count(b.Usage, ",")], ", ")+")")
		}
	}
	return callsOf(sources)
}

// plotSubject multiplies each operand by n, so that no two points share the work.
func (b *bench) plotSubject() subject {
	s := subject{operands: []string{"0.7", "-3", "10^300", "10^-300", "10^-315", "1/0"}}
	s.prepare = func(source string, operands []string, _ int) trial {
		var varying []string
		for _, o := range operands {
			varying = append(varying, "(("+o+") n)")
		}
		p := must(plot.Parse("con nstart = 1 con nstop = 2 con nstep = 0.001 con tstop = 0 def y = " + repeat(source, varying, 1)))
		return func() (int64, error) { return must(new(plot.Interpreter).Eval(b.ctx, p)).Steps, nil }
	}
	return s
}
