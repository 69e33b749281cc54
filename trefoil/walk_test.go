package trefoil_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

type walkedBase struct{ ID int }

type walkedUser struct {
	walkedBase
	UserName string `json:"name"`
	Password string `json:"-"`
	Age      int
}

// walked writes v by Items, Keys and Get alone, with ? for what they refuse.
func walked(v trefoil.Value) string {
	var parts []string
	if items, ok := v.Items(); ok {
		for _, item := range items {
			parts = append(parts, walked(item))
		}
		return "[" + strings.Join(parts, " ") + "]"
	}
	if keys, ok := v.Keys(); ok {
		for _, key := range keys {
			text := "?"
			if part, ok := v.Get(key); ok {
				text = walked(part)
			}
			parts = append(parts, key+":"+text)
		}
		return "{" + strings.Join(parts, " ") + "}"
	}
	if v.Kind() == trefoil.KindPair || v.Kind() == trefoil.KindStruct {
		return "?"
	}
	return v.String()
}

// evalOnViews returns the value of src, which may read the viewed slice l and map m.
func evalOnViews(t *testing.T, src string) trefoil.Value {
	t.Helper()
	var in trefoil.Interpreter
	WantError(t, in.Define("l", trefoil.View([]int{1, 2, 3})), nil, "", "")
	WantError(t, in.Define("m", trefoil.View(map[string]int{"b": 2, "c": 3})), nil, "", "")
	return Must(in.Eval(t.Context(), Must(trefoil.Rules.Parse(src)))).Value
}

func TestWalkingWhatAScriptMade(t *testing.T) {
	for src, want := range map[string]string{
		`nil`:                          "[]",
		`(filter number? (list true))`: "[]",
		`(cons 1 (cons 2 nil))`:        "[1 2]",
		`(cons 1 2)`:                   "?",
		`(cons 9 (range 2))`:           "[9 0 1]",
		`(slice (range 9) 2 4)`:        "[2 3]",
		`(cons 0 (cdr l))`:             "[0 2 3]",
		`"ab"`:                         "'ab",
		`(dict)`:                       "{}",
		`(dict "b" l "a" null)`:        "{a:[] b:[1 2 3]}",
		`(put (put m "a" 1) "c" 4)`:    "{a:1 b:2 c:4}",
		`(remove m "b")`:               "{c:3}",
		`(struct pt y x) (pt 1 2)`:     "{x:2 y:1}",
		`(struct unit) (unit)`:         "{}",
	} {
		Equal(t, src, walked(evalOnViews(t, src)), want)
	}
}

func TestWalkingGoValues(t *testing.T) {
	user := walkedUser{walkedBase{7}, "ann", "secret", 30}
	const fields = "{age:30 id:7 user-name:'ann}"
	for i, c := range []struct {
		v    trefoil.Value
		want string
	}{
		{trefoil.View(user), fields},
		{Must(trefoil.ValueOf(user)), fields},
		{trefoil.View([]*walkedUser{&user, nil}), "[" + fields + " []]"},
		{trefoil.View(map[string]any{"b": [2]int{1, 2}, "a": map[string]int(nil)}), "{a:{} b:[1 2]}"},
		{trefoil.View(map[string]any{"bad": make(chan int), "good": 1}), "{bad:? good:1}"},
		{trefoil.View([]any{1, make(chan int)}), "?"},
		{trefoil.View(new(sync.Mutex)), "?"},
	} {
		Equal(t, fmt.Sprint("value ", i), walked(c.v), c.want)
	}
}

func TestGet(t *testing.T) {
	user := trefoil.View(walkedUser{UserName: "ann"})
	for _, key := range []string{"user-name", "UserName", "name"} {
		name, _ := user.Get(key)
		Equal(t, key, name, trefoil.Text("ann"))
	}
	for _, v := range []trefoil.Value{user, evalOnViews(t, "m"), evalOnViews(t, "l"), trefoil.Nil(), trefoil.Int(1)} {
		if part, ok := v.Get("0"); ok {
			t.Errorf("%v has %v under the key 0", v, part)
		}
	}
}

// Each goroutine overwrites the slices that it gets, which no other may notice.
func TestWalkingSharedValues(t *testing.T) {
	v := evalOnViews(t, `(define large (fold (lambda (d k) (put d (text k) k)) (dict) (range 100)))
		(list (range 3) l m large (put large "0" l) (put m "a" 1))`)
	parts, _ := v.Items()
	results := make([]string, 4)
	var walkers sync.WaitGroup
	for i := range results {
		walkers.Go(func() {
			for _, part := range parts {
				items, _ := part.Items()
				keys, _ := part.Keys()
				clear(items)
				clear(keys)
			}
			results[i] = walked(v)
		})
	}
	walkers.Wait()
	for _, got := range results {
		if !strings.HasPrefix(got, "[[0 1 2] [1 2 3] {b:2 c:3} {0:0 1:1 10:10 ") || !strings.Contains(got, " 99:99} {0:[1 2 3] 1:1 ") {
			t.Errorf("got %s", got)
		}
	}
}
