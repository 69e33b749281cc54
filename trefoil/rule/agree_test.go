package rule_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/host/hosttest"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

// A prober writes rules that look into a document. It does not mind whether they fail.
type prober struct{ hosttest.Generator }

// keyIn returns a key or an index that x mostly has, and what is under it.
func (p prober) keyIn(x any) (key string, part any) {
	object, _ := x.(map[string]any)
	list, _ := x.([]any)
	switch {
	case p.IntN(5) == 0:
	case len(object) > 0:
		key = hosttest.OneOf(p.Generator, slices.Sorted(maps.Keys(object))...)
		return key, object[key]
	case len(list) > 0:
		i := p.IntN(len(list))
		return strconv.Itoa(i), list[i]
	}
	return hosttest.OneOf(p.Generator, "ID", "Name", "X", "id", "x", "n", "a", "12", "0", "\ufffd", "\ufffd\ufffd!"), nil
}

// part returns an expression for some part of x, which is called name.
func (p prober) part(name string, x any) string {
	for range p.IntN(5) {
		_, isList := x.([]any)
		key, next := p.keyIn(x)
		literal := string(Must(json.Marshal(key)))
		if isList && strings.Trim(key, "0123456789") == "" {
			literal = key
		}
		switch fitsPath := name[0] != '(' && key != "" && !strings.ContainsAny(key, " \n\"',.;"); {
		case fitsPath && p.IntN(4) > 0:
			name += hosttest.OneOf(p.Generator, ".", ".", "?.") + key
		default:
			name = fmt.Sprintf(hosttest.OneOf(p.Generator, "(get %s %s)", `(get %s %s "none")`), name, literal)
		}
		if x = next; x == nil || reflect.TypeOf(x).Kind() != reflect.Map && reflect.TypeOf(x).Kind() != reflect.Slice {
			break
		}
	}
	return name
}

func (p prober) rule(x any) string {
	key, _ := p.keyIn(x)
	form := hosttest.OneOf(p.Generator,
		"@", "@", "@", "@", "(list @ @)", "(text @)", "(length @)", "(null? @)", "(= @ @)", "(default @ 1)", "(has? @ KEY)",
		"(keys @)", "(values @)", "(remove @ KEY)", "(merge @ @)", "(put @ KEY 1)", "(length (put @ KEY 1))", "(unique (list @ @ @))",
		"(let ((d @)) (map (lambda (k) (list (has? d k) (get d k))) (keys d)))", "(concat (range 20) @)", "(reverse @)", "(cdr @)",
		`(contains? @ "a")`, "(map (lambda (v) (list (dict? v) (list? v) (text? v) (number? v))) (list @))", "(echo @)")
	var src strings.Builder
	for i, piece := range strings.Split(strings.ReplaceAll(form, "KEY", string(Must(json.Marshal(key)))), "@") {
		if i > 0 {
			src.WriteString(p.part("input", x))
		}
		src.WriteString(piece)
	}
	return src.String()
}

// outcomeOf returns the answer as JSON, or that there is none.
func outcomeOf[In any](t *testing.T, r *rule.Rule[In, json.RawMessage], input In) string {
	t.Helper()
	answer, err := r.Run(t.Context(), input)
	if err != nil {
		return failure
	}
	return string(answer)
}

const failure = "a failure"

// Each rule is run on the JSON, for a first time on the value, on the value once other runs have
// filled its caches, on a copy of it as a constant, and on a whole conversion of it.
func TestGeneratedRulesAgreeOnEveryFormOfAValue(t *testing.T) {
	answered := 0
	for seed := range int(seeds()) {
		p := prober{hosttest.NewGenerator(seed)}
		p.Plain = seed%3 == 0
		typ := p.StructType(3)
		x, others := p.ValueOf(typ), []reflect.Value{p.ValueOf(typ), p.ValueOf(typ), p.ValueOf(p.StructType(2))}
		document := json.RawMessage(Must(json.Marshal(x.Interface())))
		bare := x.Elem().Interface()
		if !bytes.Equal(Must(json.Marshal(bare)), document) { // a method needs its address
			bare = x.Interface()
		}
		var own, sibling any // which has keys that x may lack
		WantError(t, json.Unmarshal(document, &own), nil, "", "")
		WantError(t, json.Unmarshal(Must(json.Marshal(others[0].Interface())), &sibling), nil, "", "")
		o := &rule.Options{ExactJSON: !p.Plain, Limits: foil.Limits{Steps: 1e7}, Define: map[string]any{
			"echo": func(r json.RawMessage) json.RawMessage { return r },
		}}
		view := answerOf[trefoil.Value](t, "input", x.Interface(), o)
		whole := json.RawMessage(Must(json.Marshal(view)))
		o.Define["data"] = x.Elem().Interface()
		for range 8 {
			src := p.rule(hosttest.OneOf(p.Generator, own, own, sibling))
			onJSON := Must(rule.Compile[json.RawMessage, json.RawMessage](src, o))
			onValue := Must(rule.Compile[any, json.RawMessage](src, o))
			onCopy := Must(rule.Compile[string, json.RawMessage](`(let ((input (if (= input "data") data (from-json input)))) `+src+`)`, o))
			want, first := outcomeOf(t, onJSON, document), outcomeOf(t, onValue, x.Interface())
			got := map[string]string{"a first run": first, "a whole conversion": outcomeOf(t, onJSON, whole), "a constant": outcomeOf(t, onCopy, "data")}
			for i, other := range others {
				outcomeOf(t, onValue, other.Interface())
				got[fmt.Sprint("later run ", i)] = outcomeOf(t, onValue, x.Interface())
			}
			if want != failure {
				got["a run without a pointer"] = outcomeOf(t, onValue, bare)
				answered++
			} else if !p.Plain { // a plain path reads a field that the JSON lacks
				want = first
				delete(got, "a whole conversion")
			}
			for way, outcome := range got {
				if outcome != want {
					t.Fatalf("seed %d: %s\non %s\nof %v\ngives %s by %s\n want %s", seed, src, document, typ, outcome, way, want)
				}
			}
		}
	}
	if answered < 3*int(seeds()) {
		t.Errorf("only %d rules gave an answer", answered)
	}
}

// A cached path must find neither more nor less than the first run does.
func TestAMissingKeyStaysMissing(t *testing.T) {
	type holder struct {
		Texts  map[string]string
		Ints   map[string]int
		Floats map[string]float64
		Flags  map[string]bool
		Any    map[string]any
	}
	full := holder{map[string]string{"k": "v"}, map[string]int{"k": 1}, map[string]float64{"k": 1}, map[string]bool{"k": true}, map[string]any{"k": 1}}
	empty := holder{map[string]string{}, map[string]int{}, map[string]float64{}, map[string]bool{}, map[string]any{}}
	for field := range reflect.TypeFor[holder]().Fields() {
		r := Must(rule.Compile[holder, json.RawMessage]("input."+field.Name+".k", nil))
		for range 2 {
			if outcomeOf(t, r, full) == failure || outcomeOf(t, r, empty) != failure || outcomeOf(t, r, holder{}) != failure {
				t.Errorf("%s: a key is found that is not there, or the other way round", field.Name)
			}
		}
	}
}
