package rule_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"
	"weak"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil/rule"
)

// A countdown is a context that is cancelled once it has been looked at so many times.
type countdown struct {
	context.Context
	cancel func()
	left   int
}

func newCountdown(t *testing.T, looks int) *countdown {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	return &countdown{ctx, cancel, looks}
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestACompilationStopsWhereverItIsCancelled(t *testing.T) {
	src := `(define (f x) (list ` + strings.Repeat("(+ x 1) ", 3000) + `))
		(define total (sum (map (lambda (k) k) (range 10000))))
		(matches? (text total) "a+")`
	for looks := 0; ; looks++ {
		ctx := newCountdown(t, looks)
		r, err := rule.CompileContext[int, bool](ctx, src, nil)
		if ctx.left >= 0 {
			WantError(t, err, nil, "", "")
			if looks < 20 {
				t.Errorf("the context is looked at only %d times", looks)
			}
			return
		}
		WantError(t, err, foil.ErrCanceled, "", "rule:")
		if r != nil || !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d looks: got %v, %v", looks, r, err)
		}
	}
}

func TestCheckingStopsBeforeItFindsAFault(t *testing.T) {
	_, err := rule.CompileContext[int, bool](newCountdown(t, 0), `(+ input "a")`, nil)
	WantError(t, err, foil.ErrCanceled, "1:2", "")
}

func TestCompileContextNeedsAContext(t *testing.T) {
	var none context.Context
	_, err := rule.CompileContext[int, int](none, `input`, nil)
	WantError(t, err, foil.ErrHost, "", "the context is nil")
}

func TestTheContextOfACompilationServesItAlone(t *testing.T) {
	type key struct{}
	type tenant struct{ Names []string }
	options := &rule.Options{Define: map[string]any{"tenant": func(ctx context.Context) tenant {
		name, _ := ctx.Value(key{}).(*string)
		return tenant{[]string{*name}}
	}}}
	name := new("early")
	held := weak.Make(name)
	ctx, cancel := context.WithCancel(context.WithValue(t.Context(), key{}, name))
	r := Must(rule.CompileContext[int, []string](ctx, `
		(define once (tenant))
		(define (now) (if (> input 0) (get (tenant) "Names") nil))
		(concat once.Names (now))`, options))
	cancel()
	runtime.GC()
	Equal(t, "the context is collected", held.Value() == nil, true)
	Equal(t, "answer", Must(r.Run(context.WithValue(t.Context(), key{}, new("late")), 1)), []string{"early", "late"})
}
