package main

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

// This file holds the operands and the calls of the sweep for Trefoil. The built-ins of
// Trefoil v2 are among those of Extended.

// trefoilHelpers are written in Rules, as the operands are. The last field of the struct with
// long names is spelt as the operand ascii.
var trefoilHelpers = `
	(struct pt a b)
	(struct broad ` + numbered("f@", 2000) + `)
	(struct ` + longName + ` ` + longName[1:] + `b ` + longName + `)
	(define (times n f first) (fold (lambda (v _) (f v)) first (range n)))
	(define (copies n v) (map (lambda (_) v) (range n)))
	(define (long part) (join (copies (quotient 100000 (length part)) part) ""))
	(define (as-pairs l) (fold (lambda (rest item) (cons item rest)) nil (reverse l)))
	(define (dict-of keys) (fold (lambda (d key) (put d key 1)) (dict) keys))
	(define (scattered n) (map (lambda (k) (mod (* k 7919) n)) (range n)))
	(define (after start n) (map (lambda (k) (concat start (text k))) (scattered n)))`

var longName = strings.Repeat("a", 100_000)

// An operand may use those before it. A twin is equal to its namesake, but shares nothing with it.
var trefoilOperands = []operand{
	{"two", "2"},
	{"letter", `"a"`},
	{"nothing", "nil"},
	{"truth", "true"},

	{"many", "4000"},
	{"wide", "(pow -3 71)"},
	{"big", "(pow 7 1000)"},
	{"huge", "(pow -7 370001)"},
	{"huge-round", "(pow 10 50000)"},
	{"price", "19.99"},
	{"wide-decimal", "(* wide 0.00000000000000000001)"},
	{"tiny", "(pow 0.1 50000)"},
	{"huge-decimal", "(* huge tiny)"},

	{"empty-text", `""`},
	{"moment", `"2025-03-01T09:30:00Z"`},
	{"zone", `"Europe/Paris"`},
	{"exponent", `"1e-9999"`},
	{"ascii", `(long "a")`},
	{"ascii-twin", `(long "a")`},
	{"near-miss", `(concat (slice ascii 0 59) "b")`},
	{"periodic", `(long "abcdefghijklmnopqrst")`},
	{"periodic-miss", `(concat (slice periodic 0 50000) "!")`},
	{"accents", `(long "é世 ,")`},
	{"sliced-text", `(slice accents 1 90000)`},
	{"blanks", `(long "\u2003")`},
	{"controls", `(long "\u0001")`},
	{"digits", `(long "7")`},
	{"json", `(text (copies 5000 (dict "k" (list 0.5))))`},
	{"exponents", `(concat "[" (join (copies 100 exponent) ",") "]")`},

	{"array", "(scattered 4000)"},
	{"sliced-list", "(slice array 1 3000)"},
	{"pairs", "(as-pairs array)"},
	{"improper", "(times 4000 (lambda (v) (cons 1 v)) 1)"},
	{"deep", "(times 4000 list 1)"},
	{"shared", "(times 60 (lambda (v) (list v v)) 1)"},
	{"shared-twin", "(times 60 (lambda (v) (list v v)) 1)"},
	{"shared-tails", "(times 4000 (lambda (v) (cons v pairs)) 1)"},
	{"prices", "(copies 4000 0.5)"},
	{"empty-texts", `(copies 4000 "")`},
	{"common-starts", "(after ascii 50)"},
	{"decimals", "(map (lambda (k) (/ k 7)) array)"},
	{"wides", "(map (lambda (k) (* k (if (< k 2000) wide wide-decimal))) array)"},
	{"huges", "(list huge tiny huge-round huge-decimal price)"},
	{"records", `(map (lambda (k) (pt k (dict "a" k))) array)`},

	{"small-dict", `(dict "a" (dict "a" 1) "b" 2)`},
	{"large-dict", `(dict-of (after "" 4000))`},
	{"old-dict", `(let ((d (dict-of (after "" 4000)))) (begin (fold (lambda (d key) (put d key 2)) d (keys d)) d))`},
	{"similar-keys", "(dict-of (after (slice ascii 0 58) 1000))"},
	{"few-long-keys", "(dict-of (slice common-starts 0 8))"},
	{"long-keys", "(dict-of common-starts)"},
	{"deep-trie", `(dict-of (map (lambda (k) (concat (slice ascii 0 k) "b")) (range 1000)))`},
	{"edited-view", "(fold (lambda (d key) (put d key 2)) go-long-keys (slice common-starts 0 4))"},
	{"edited-map", `(put go-map "a" 1)`},

	{"point", "(pt array ascii)"},
	{"broad-struct", "(broad " + numbered("@", 2000) + ")"},
	{"long-names", "(" + longName + " 1 2)"},
	{"predicate", "number?"},
	{"identity", "(lambda (v) v)"},
	{"operator", "="},
}

// A node is a Go struct that may lead back to itself.
type node struct {
	A    *node
	Name string
	Data [1 << 14]byte
}

// trefoilViews returns Go values. Each makes two operands: its view, and its view as JSON.
func trefoilViews() map[string]any {
	floats, counts, longKeys := make([]float64, 4000), map[string]int{}, map[string]any{}
	for i := range floats {
		floats[i], counts[strconv.Itoa(i)] = 1e-300/float64(i+1), i
	}
	for i := range 20 {
		longKeys[longName+strconv.Itoa(i)] = i
	}
	circle := &node{Name: longName}
	circle.A = circle
	return map[string]any{
		"ints": make([]int, 4000), "floats": floats, "texts": slices.Repeat([]any{longName}, 50),
		"map": counts, "long-keys": longKeys, "struct": circle,
	}
}

// trefoilForms has the calls that the usage of a built-in does not spell out.
var trefoilForms = map[string][]string{
	"define": nil, // these two stand only at the top level, and go through no value
	"test":   nil,
	"let":    {"(let ((v $1)) v)"},
	"let*":   {"(let* ((v $1) (w v)) w)"},
	"lambda": {"((lambda (v) $1) 0)", "($1 $2)"},
	"if":     {"(if $1 1 2)"},
	"cond":   {"(cond ($1 1))"},
	"match":  {`(match $1 (7 1) ("a" 2) ((cons a (cons b _)) b) ((pt a b) a))`},
	"struct": {"(pt $1 0)", "(pt? $1)", "(pt-b $1)"},
	"get":    {"(get $1 $2)", "(get $1 $2 0)", "$1.a.a", "$1.3000", "$1.f1999"},
	"put":    {"(put $1 $2 0)"},
	"fold":   {"(fold $1 0 $2)"},

	"add-date": {"(add-date $1 $2 $2 $2)", "(add-date $1 0 1 1 $2)"},
}

// trefoilCalls returns a call of each built-in for each number of operands that its usage allows.
// An operand that repeats is given until there are two in all.
func trefoilCalls(d trefoil.Dialect) []call {
	sources := []string{"(to-any $1)", "(to-float $1)"}
	for _, b := range d.Builtins() {
		if forms, isForm := trefoilForms[b.Name]; isForm || b.Usage == b.Name {
			sources = append(sources, forms...)
			continue
		}
		most := len(strings.Fields(b.Usage)) - 1
		least := most - strings.Count(b.Usage, "[")
		if strings.Contains(b.Usage, "…") {
			least, most = 1, 2
		}
		for count := least; count <= most; count++ {
			sources = append(sources, "("+b.Name+" "+strings.Join(variables[:count], " ")+")")
		}
	}
	return callsOf(sources)
}

func (b *bench) trefoilSubject(d trefoil.Dialect) subject {
	s, in := subject{operands: namesOf(trefoilOperands)}, &trefoil.Interpreter{Output: io.Discard}
	asJSON := must(rule.Compile[any, trefoil.Value]("input", nil))
	for name, x := range trefoilViews() {
		check(errors.Join(in.Define("go-"+name, trefoil.View(x)), in.Define("json-"+name, must(asJSON.Run(b.ctx, x)))))
	}
	s.operands = append(s.operands, in.Names()...)
	defineHostFunctions(in.Define)
	must(in.Eval(b.ctx, must(trefoil.Rules.Parse(trefoilHelpers))))
	for _, o := range trefoilOperands {
		must(in.Eval(b.ctx, must(trefoil.Rules.Parse("(define "+o.name+" "+o.source+")"))))
	}
	in.Limits = sweepLimits
	s.prepare = func(source string, operands []string, times int) trial {
		// As parameters, the operands are hidden from the compiler.
		parameters := strings.Join(variables[:len(operands)], " ")
		p := must(d.Parse("(define (run " + parameters + ") (begin " + repeat(source, nil, times) + " 0)) (run " + strings.Join(operands, " ") + ")"))
		return func() (int64, error) {
			result, err := in.Eval(b.ctx, p)
			return result.Steps, err
		}
	}
	return s
}
