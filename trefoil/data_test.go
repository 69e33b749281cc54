package trefoil_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

type (
	meta    struct{ ID, N int }
	viaMeta struct {
		*meta
		N int
	}
	timed struct {
		time.Time
		N int
	}
	huge struct {
		big.Int
		N int
	}
	tagged struct {
		Price float64  `foil:"x,omitempty"`
		Skus  []string `json:"sku_list"`
		Bad   chan int
	}
)

// onData returns the value of src, in which x is the given value.
func onData(t *testing.T, x trefoil.Value, src string) (string, error) {
	t.Helper()
	in := new(trefoil.Interpreter)
	define(t, in, "x", x)
	result, err := run(t, in, src)
	return result.Value.String(), err
}

func TestGoValuesReadTheSameCopiedOrViewed(t *testing.T) {
	for _, c := range []struct {
		x         any
		src, want string
	}{
		{19.99, "(* x 3)", "59.97"},
		{float32(0.1), "x", "0.1"},
		{json.Number("12"), "(+ x 1)", "13"},
		{map[string]any{"b": []any{1.5, nil}, "a": "é"}, "x", "(dict 'a 'é 'b (cons 1.5 (cons nil nil)))"},
		{viaMeta{&meta{1, 9}, 2}, "(list x.id x.N)", "(cons 1 (cons 2 nil))"},
		{viaMeta{nil, 2}, "x.id", "nil"},
		{viaMeta{&meta{1, 9}, 2}, "x", "(via-meta 1 2)"},
		{struct{ *Stamp }{&Stamp{200}}, "(list x x.stamp.http-code)", "(cons (record 200) (cons 200 nil))"},
		{&Order{Next: &Order{Name: "b"}}, "(list x.next.label x.next.next)", "(cons 'b (cons nil nil))"},
		{timed{time.Unix(1, 5), 2}, "x", "(timed 1000000005 2)"},
		{&huge{*big.NewInt(7), 2}, "x", "(huge 7 2)"},
		{netip.MustParseAddr("192.0.2.1"), "x", "'192.0.2.1"},
		{[]int{3, 1, 2}, "(list (sum (cdr x)) (= (sort x) (list 1 2 3)) (match x ((cons a _) a)))", "(cons 3 (cons true (cons 3 nil)))"},
	} {
		for _, x := range []trefoil.Value{Must(trefoil.ValueOf(c.x)), trefoil.View(c.x)} {
			Equal(t, fmt.Sprintf("%s on %T", c.src, c.x), Must(onData(t, x, c.src)), c.want)
		}
	}
}

func TestViewFailsOnlyWhereItIsRead(t *testing.T) {
	x := trefoil.View([]tagged{{Price: 1.5, Skus: []string{"a"}}, {Price: math.NaN()}})
	Equal(t, "by tags", Must(onData(t, x, "(list x.0.x x.0.sku_list.0 x.0.Skus.0)")), "(cons 1.5 (cons 'a (cons 'a nil)))")
	_, err := onData(t, x, "x.1.x")
	WantError(t, err, foil.ErrType, "1:1", "value[1].Price: NaN")
	_, err = onData(t, x, "x.0.bad")
	WantError(t, err, foil.ErrType, "1:1", "value[0].Bad: a Go chan int")
	_, err = onData(t, x, "x.0.skuss")
	WantError(t, err, foil.ErrIndex, "1:1", `did you mean "skus"?`)
	_, err = onData(t, x, "(get x 2)")
	WantError(t, err, foil.ErrIndex, "1:2", "index 2 is out of range for a list of length 2")
}

func TestViewedPointerIsAHandle(t *testing.T) {
	in, buffer := new(trefoil.Interpreter), new(strings.Builder)
	define(t, in, "out", trefoil.View(buffer))
	define(t, in, "write", func(b *strings.Builder, s string) { b.WriteString(s) })
	Must(run(t, in, `(write out "a b")`))
	Equal(t, "written", buffer.String(), "a b")
}

func TestDecodingData(t *testing.T) {
	type config struct {
		Name    string `json:"service_name"`
		Ratio   float64
		Timeout time.Duration
		Since   time.Time
		Address netip.Addr
		Limits  map[string]int
	}
	value := func(src string) trefoil.Value { return Must(trefoil.Extended.Eval(t.Context(), src)).Value }
	got := config{Ratio: 2, Name: "old"}
	WantError(t, value(`(dict 'service_name 'a 'timeout "1.5s" 'since "2020-01-02T00:00:00Z" 'address "::1" 'limits (dict 'k 1))`).Decode(&got), nil, "", "")
	Equal(t, "config", fmt.Sprint(got), "{a 2 1.5s 2020-01-02 00:00:00 +0000 UTC ::1 map[k:1]}")
	WantError(t, value(`(dict 'ration 1)`).Decode(&got), foil.ErrType, "", "ration")
	WantError(t, value(`(dict 'limits (dict 'k 1.5))`).Decode(&got), foil.ErrType, "", "value.Limits.k")

	type P *P
	var endless P
	if err := trefoil.Int(1).Decode(&endless); err == nil {
		t.Error("1 decoded into a pointer to itself")
	}
}

func TestJSON(t *testing.T) {
	var v trefoil.Value
	WantError(t, json.Unmarshal([]byte(`{"b": [1e2, 0.10, 123456789012345678901234567890.5], "a": null, "c": "\u00e9\n"}`), &v), nil, "", "")
	Equal(t, "JSON", string(Must(json.Marshal(v))), `{"a":null,"b":[100,0.1,123456789012345678901234567890.5],"c":"é\n"}`)
	for text, says := range map[string]string{
		`{"a": [1e999999999]}`: "value.a[0]", `{"a": 1, "a": 2}`: "twice", `[1,`: "bad JSON", strings.Repeat("[", 20_000): "deep",
		`[1.]`: "bad JSON", `[1e+]`: "bad JSON", `["\ud800"]`: "surrogate", `["\q"]`: "column 4",
	} {
		if err := v.UnmarshalJSON([]byte(text)); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%.20s gives %v, want %q", text, err, says)
		}
	}
	for _, src := range []string{"(list (lambda () 1))", "(cons 1 2)"} {
		_, err := json.Marshal(Must(trefoil.Extended.Eval(t.Context(), src)).Value)
		WantError(t, err, foil.ErrType, "", "JSON")
	}
}

func TestRunsOfOneScriptCompareEqual(t *testing.T) {
	eval := func(captured string) *trefoil.Result {
		return Must(trefoil.Extended.Eval(t.Context(), "(define (f k) (lambda () (f k))) (define g (f "+captured+"))"))
	}
	Equal(t, "two runs", eval("1"), eval("1"))
	Equal(t, "another captured value", cmp.Equal(eval("1"), eval("2")), false)
	if diff := cmp.Diff(eval("1"), eval("1)) (define h (+ 1 2")); !strings.Contains(diff, "h = 3") || strings.Contains(diff, "0x") {
		t.Errorf("the difference reads:\n%s", diff)
	}
}

func TestCheck(t *testing.T) {
	var warnings []*foil.Error
	in := trefoil.Interpreter{Warn: func(w *foil.Error) { warnings = append(warnings, w) }}
	define(t, &in, "rate", 2)
	p := Must(trefoil.Extended.Parse("(define (f a) (g (* rate order.total)))\n(define (g a) (abs a tax))\n(f 1 2)\n(match 1 ((pt a) a))\n(define (car a) a)"))
	Equal(t, "needs", p.Needs(), []string{"order", "rate", "tax"})
	Equal(t, "faults", Summary(Errors(in.Check(p))...), []string{"name error at 1:26", "type error at 2:16", "name error at 2:22", "type error at 3:2"})
	Equal(t, "warnings", len(warnings), 2)
}
