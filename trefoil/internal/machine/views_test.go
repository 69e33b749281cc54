package machine_test

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/trefoil"
)

type node struct {
	N           int
	Left, Right *node
}

func viewing(t *testing.T, limits foil.Limits, data map[string]any) *trefoil.Interpreter {
	t.Helper()
	in := &trefoil.Interpreter{Limits: limits}
	for name, x := range data {
		if err := in.Define(name, trefoil.View(x)); err != nil {
			t.Fatal(err)
		}
	}
	return in
}

func TestAViewIsReadOnlyAsFarAsNeeded(t *testing.T) {
	table := map[string]int{}
	for i := range 50_000 {
		table[strconv.Itoa(i)] = i
	}
	shared, circle := &node{}, &node{}
	for range 40 {
		shared = &node{Left: shared, Right: shared}
	}
	circle.Left = circle
	data := map[string]any{"items": make([]int, 1e6), "table": table, "shared": shared, "circle": circle}
	for src, want := range map[string]string{
		`(= items (list 1))`:                     "false",
		`(= table (dict "0" 0))`:                 "false",
		`(slice items 999998 1000000)`:           "(cons 0 (cons 0 nil))",
		`(length (slice items 5 999999))`:        "999994",
		`(get (put table "7" 'new) "7")`:         "'new",
		`(get (put table "x" 1) "8")`:            "8",
		`(length (put (put table "x" 1) "7" 2))`: "50001",
		`(= shared shared)`:                      "true",
		`(= circle circle.left)`:                 "true",
		`(+ shared 1)`:                           "+ needs integers, but got (node 0 (node 0 (node 0",
		`(+ table 1)`:                            "<a dict of 50000 keys>",
	} {
		in := viewing(t, foil.Limits{Steps: 10_000, Memory: 1 << 20}, data)
		var result *trefoil.Result
		var err error
		allocated := allocatedBy(func() { result, err = eval(t, in, src) })
		if got := result.Value.String() + foil.Report(err); !strings.Contains(got, want) || allocated > 2<<20 {
			t.Errorf("%s allocates %d KiB and gives %s, want %s", src, allocated>>10, got, want)
		}
	}
}

func TestAViewWithEditsActsAsADict(t *testing.T) {
	in := viewing(t, foil.Limits{}, map[string]any{"d": map[string]any{"b": 1, "d": []int{2}}})
	result, err := eval(t, in, `(let ((e (put (put (put d "a" 0) "b" 5) "z" 9))) (list e (keys e) (has? e "d") (= e (put e "a" 0)) (= e d) d))`)
	if err != nil {
		t.Fatal(err)
	}
	const want = `[{"a":0,"b":5,"d":[2],"z":9},["a","b","d","z"],true,true,false,{"b":1,"d":[2]}]`
	if got, err := result.Value.MarshalJSON(); string(got) != want {
		t.Errorf("got %s and %v, want %s", got, err, want)
	}
}

func TestAViewedChainMayBeLong(t *testing.T) {
	var first *node
	for range 50_000 {
		first = &node{N: 1, Left: first}
	}
	in := viewing(t, foil.Limits{Memory: 64 << 10}, map[string]any{"first": first})
	result, err := eval(t, in, `(define (total at sum) (if (nil? at) sum (total at.left (+ sum at.n)))) (total first 0)`)
	if err != nil || result.Value != trefoil.Int(50_000) {
		t.Errorf("got %v and %v", result.Value, err)
	}
}

func TestCopiesAndKeysOfAMapArePaidFor(t *testing.T) {
	type large struct {
		Inner struct{ N int }
		Bulk  [1500]byte
	}
	data := map[string]any{"m": map[string]large{"k": {}}, "any": map[string]any{}, "key": strings.Repeat("k", 1<<20)}
	for _, src := range []string{
		`(length (map (lambda (_) m.k) (range 2000)))`, `(length (map (lambda (_) m.k.inner) (range 2000)))`,
		`(map (lambda (_) (has? m key)) (range 100))`, `(map (lambda (_) (get any key 0)) (range 100))`,
	} {
		if _, err := eval(t, viewing(t, foil.Limits{Memory: 1 << 20, Steps: 100_000}, data), src); !errors.Is(err, foil.ErrLimit) {
			t.Errorf("%s gives %v", src, err)
		}
	}
}

func TestMessagesDoNotShowAHiddenField(t *testing.T) {
	user := struct {
		Name  string
		Token string `json:"-"`
	}{"ann", "s3cret"}
	for _, v := range []trefoil.Value{trefoil.View(user), must(trefoil.ValueOf(user))} {
		for _, d := range []trefoil.Dialect{trefoil.Extended, trefoil.Rules} {
			var in trefoil.Interpreter
			if err := in.Define("user", v); err != nil {
				t.Fatal(err)
			}
			_, err := in.Eval(t.Context(), must(d.Parse("(+ (list user) 1)")))
			if report := foil.Report(err); strings.Contains(report, "s3cret") || !strings.Contains(report, "ann") {
				t.Error(report)
			}
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
