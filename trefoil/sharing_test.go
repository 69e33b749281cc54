package trefoil_test

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

// randomParts returns an expression whose value is made of what shares memory or changes in
// place: slices, rests, grown lists and texts, and versions of large dicts.
func randomParts(d Dice, depth int) string {
	if depth == 0 {
		return d.Pick(`7`, `(slice (reverse (range 90)) 3 25)`, `(slice (join (range 150) "é") 5 300)`, `(cdr (list (range 50) 1))`,
			`(get (split (join (range 40) "a long piece, ") ",") 9)`, `(grown "" "some more text, ")`, `(grown nil (list 1))`, `(many)`)
	}
	return d.Expand(func() string { return randomParts(d, d.IntN(depth)) },
		`(list @ @)`, `(cons @ (list @))`, `(cdr (list @ @ @))`, `(slice (list 0 @ @ 0) 1 3)`, `(filter (lambda (v) (not (= v 0))) (list 0 @ 0))`,
		`(box @)`, `(dict (slice (join (range 20) "") 1 12) @)`, `(put (many) "k1" @)`, `(remove (put (put (many) "k2" @) "new" @) "k3")`,
		`(let ((old (many))) (list (put old "k1" @) old))`, `(let ((v @)) (list v (churn) v))`, `(let ((v (list 0 @ 1))) (list v (cdr v)))`,
		`(let ((l (grown nil (list 2)))) (concat l (list l @)))`, `(concat (grown nil (list 3)) (list @))`,
		`(let ((v @)) (later (lambda () v)))`, `(later (let ((v @)) ((lambda (w) (lambda () (list v w))) @)))`)
}

// The function work goes through a value, adds to each of its parts, and prints the outcome.
const partsLibrary = `(struct box item) (struct later call)
	(define (churn) (fold (lambda (_ k) (length (reverse (range 500)))) 0 (range 40)))
	(define (grown empty piece) (fold (lambda (sum _) (concat sum piece)) empty (range 20)))
	(define (many) (fold (lambda (d k) (put d (concat "k" (text k)) k)) (dict) (range 14)))
	(define (touch v) (cond
		((text? v) (list (concat v "!") (concat "¡" v) (slice v 1 (length v))))
		((dict? v) (fold (lambda (d k) (put d k (touch (get v k)))) (put (put v "added" 1) "more" 2) (keys v)))
		((list? v) (concat (concat v (list 0)) (map (lambda (item) (if (number? item) item (touch item))) v)))
		((box? v) (touch (box-item v)))
		((later? v) (touch ((later-call v))))
		(else v)))
	(define (shown v) (cond
		((box? v) (shown (box-item v)))
		((later? v) (shown ((later-call v))))
		((dict? v) (list (keys v) (map shown (values v))))
		((list? v) (map shown v))
		(else v)))
	(define (work v) (let ((first (touch v))) (begin (churn) (text (shown (list v first (touch v)))))))
`

var smallMemory = foil.Limits{Memory: 256 << 10}

func TestGeneratedProgramsOnParts(t *testing.T) {
	Generate(t, 30, func(d Dice) bool {
		src := partsLibrary + d.Expand(func() string { return randomParts(d, 3) },
			`(define a @) (define (f) (list a)) (define a @) (print (work (list (f) a @))) (print (work (f)))`)
		return agreeUnder(t, src, trefoil.Rules, foil.Limits{Steps: 10_000_000, Memory: 2 * smallMemory.Memory})
	})
}

type holder struct{ V trefoil.Value }

// withDefinitions returns an interpreter that has the library, and the given names.
func withDefinitions(ctx context.Context, names map[string]any) *trefoil.Interpreter {
	in := &trefoil.Interpreter{Limits: smallMemory}
	Must(in.Eval(ctx, parsedLibrary))
	for name, v := range names {
		Must(0, in.Define(name, v))
	}
	return in
}

var parsedLibrary = Must(trefoil.Rules.Parse(partsLibrary))

func evalWith(ctx context.Context, src string, names map[string]any) (trefoil.Value, error) {
	result, err := withDefinitions(ctx, names).Eval(ctx, Must(trefoil.Rules.Parse(src)))
	return result.Value, err
}

func callWork(ctx context.Context, in *trefoil.Interpreter, v trefoil.Value) (trefoil.Value, error) {
	work, _ := in.Lookup("work")
	return in.Call(ctx, work, v)
}

func ruleOn[In any](src string, names map[string]any) *rule.Rule[In, trefoil.Value] {
	return Must(rule.Compile[In, trefoil.Value](partsLibrary+src, &rule.Options{Limits: smallMemory, Define: names}))
}

// Each way in gives (work v).
var waysIn = []func(ctx context.Context, v trefoil.Value) (trefoil.Value, error){
	func(ctx context.Context, v trefoil.Value) (trefoil.Value, error) {
		return evalWith(ctx, `(define w (list v)) (work (car w))`, map[string]any{"v": v})
	},
	func(ctx context.Context, v trefoil.Value) (trefoil.Value, error) {
		return evalWith(ctx, `(work v.V)`, map[string]any{"v": trefoil.View(holder{v})})
	},
	func(ctx context.Context, v trefoil.Value) (trefoil.Value, error) {
		return evalWith(ctx, `(define w (fetch)) (work w)`, map[string]any{"fetch": func() trefoil.Value { return v }})
	},
	func(ctx context.Context, v trefoil.Value) (trefoil.Value, error) {
		back := func(ctx context.Context) (trefoil.Value, error) { return callWork(ctx, trefoil.Caller(ctx), v) }
		return evalWith(ctx, `(back)`, map[string]any{"back": back})
	},
	func(ctx context.Context, v trefoil.Value) (trefoil.Value, error) {
		return callWork(ctx, withDefinitions(ctx, nil).Clone(), v)
	},
	func(ctx context.Context, v trefoil.Value) (trefoil.Value, error) {
		return ruleOn[trefoil.Value](`(work input)`, nil).Run(ctx, v)
	},
	func(ctx context.Context, v trefoil.Value) (trefoil.Value, error) {
		return ruleOn[holder](`(work input.V)`, nil).Run(ctx, holder{v})
	},
	func(ctx context.Context, v trefoil.Value) (trefoil.Value, error) {
		return ruleOn[int](`(work v)`, map[string]any{"v": v}).Run(ctx, 0)
	},
	func(ctx context.Context, v trefoil.Value) (trefoil.Value, error) {
		return ruleOn[int](`(work (get (fetch) 0))`, map[string]any{"fetch": func() []trefoil.Value { return []trefoil.Value{v} }}).Run(ctx, 0)
	},
}

// Each way out passes the value of e to hand, and then goes on working on it.
var waysOut = map[string]func(ctx context.Context, e string, hand func(trefoil.Value)) error{
	"a result": func(ctx context.Context, e string, hand func(trefoil.Value)) error {
		in := withDefinitions(ctx, nil)
		result, err := in.Eval(ctx, Must(trefoil.Rules.Parse(e)))
		hand(result.Value)
		_, again := callWork(ctx, in, result.Value)
		return errors.Join(err, again)
	},
	"a call": func(ctx context.Context, e string, hand func(trefoil.Value)) error {
		in := withDefinitions(ctx, nil)
		v, err := in.Call(ctx, Must(in.Eval(ctx, Must(trefoil.Rules.Parse(`(lambda () `+e+`)`)))).Value)
		hand(v)
		_, again := callWork(ctx, in, v)
		return errors.Join(err, again)
	},
	"an argument": func(ctx context.Context, e string, hand func(trefoil.Value)) error {
		_, err := evalWith(ctx, `(let ((v `+e+`)) (begin (hand v) (work v)))`, map[string]any{"hand": hand})
		return err
	},
	"a call back": func(ctx context.Context, e string, hand func(trefoil.Value)) error {
		back := func(ctx context.Context, fn trefoil.Value) (trefoil.Value, error) {
			v, err := trefoil.Caller(ctx).Call(ctx, fn)
			hand(v)
			return v, err
		}
		_, err := evalWith(ctx, `(work (back (lambda () `+e+`)))`, map[string]any{"back": back})
		return err
	},
	"a definition": func(ctx context.Context, e string, hand func(trefoil.Value)) error {
		look := func(ctx context.Context) bool {
			v, ok := trefoil.Caller(ctx).Lookup("v")
			hand(v)
			return ok
		}
		_, err := evalWith(ctx, `(define v `+e+`) (look) (work v)`, map[string]any{"look": look})
		return err
	},
	"a function that reads a definition": func(ctx context.Context, e string, hand func(trefoil.Value)) error {
		_, err := evalWith(ctx, `(define v `+e+`) (define (f) v) (hand (later f)) (work v) (work v)`, map[string]any{"hand": hand})
		return err
	},
	"a trace": func(ctx context.Context, e string, hand func(trefoil.Value)) error {
		in := withDefinitions(ctx, nil)
		in.Trace = func(step trefoil.Step) error {
			if name, ok := step.Node.(fmt.Stringer); ok && step.Depth == 0 && name.String() == "traced" {
				for _, v := range step.Vars() {
					hand(v)
				}
			}
			return nil
		}
		_, err := in.Eval(ctx, Must(trefoil.Rules.Parse(`(let ((traced `+e+`)) (work traced))`)))
		return err
	},
	"an answer": func(ctx context.Context, e string, hand func(trefoil.Value)) error {
		r := ruleOn[int](`(define v `+e+`) (begin (if (= input 0) "" (work v)) v)`, nil)
		v, err := r.Run(ctx, 0)
		hand(v)
		_, again := r.Run(ctx, 1)
		return errors.Join(err, again)
	},
	"a reason": func(ctx context.Context, e string, hand func(trefoil.Value)) error {
		why, err := ruleOn[int](e, nil).Explain(ctx, 0)
		if err == nil {
			hand(why.Value)
		}
		return err
	},
}

// The race detector is the judge of this test, beside the answers.
func TestGeneratedValuesStayWholeWhileTheyAreShared(t *testing.T) {
	for way, out := range waysOut {
		t.Run(way, func(t *testing.T) {
			Generate(t, 6, func(d Dice) bool {
				for range len(way) { // so that each way has other values
					d.Int()
				}
				e := `(reverse (list ` + randomParts(d, 3) + ` (many)))` // the dict is made last and touched first
				want := Must(evalWith(t.Context(), `(work `+e+`)`, nil))
				var group sync.WaitGroup
				handed := false
				err := out(t.Context(), e, func(v trefoil.Value) {
					handed = true
					for i, in := range waysIn {
						group.Go(func() {
							if got, err := in(t.Context(), v); err != nil || !got.Equal(want) {
								t.Errorf("way in %d of %s gives %.300v and the error %v, want %.300v", i, e, got.String(), err, want.String())
							}
						})
					}
				})
				group.Wait()
				if err != nil || !handed {
					t.Errorf("%s gives the error %v; handed out: %v", e, err, handed)
				}
				return true
			})
		})
	}
}
