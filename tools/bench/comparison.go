package main

import (
	"reflect"
	"strings"

	"cel.dev/cel-go/cel"
	"cel.dev/cel-go/common/types"
	"cel.dev/cel-go/common/types/ref"
	"cel.dev/cel-go/ext"
	"github.com/d5/tengo/v2"
	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/vm"

	"example.com/foil/trefoil/rule"
)

// The four cases of this file are those by which Go's expression languages are usually compared,
// from https://github.com/antonmedv/golang-expression-evaluation-comparison. The data and the
// wording are our own. Each case has only the fields that it reads, as there.

type (
	booking struct {
		From, Country string
		Fare, Seats   int
	}
	request struct{ Path, Team string }
	nothing struct{}
	numbers struct{ Values []int }
)

// A comparedCase is one rule in each language. The sources of foil, expr and CEL have @ before
// each field, which stands for however that language reaches the input.
type comparedCase struct {
	name                    string
	repeats                 int
	rules, expr, cel, tengo string
	input                   any // a pointer to a struct
	// foil compiles rules for the struct, or else for the fields in a map.
	foil func(b *bench, c comparedCase, fields map[string]any) entry
}

func comparedCases() []comparedCase {
	values := make([]int, 100)
	for i := range values {
		values[i] = i + 1
	}
	return []comparedCase{
		{
			name: "and of two ors", repeats: 100_000,
			rules: `(and (or (= @From "AMS") (= @Country "NL")) (or (>= @Fare 100) (= @Seats 1)))`,
			expr:  `(@From == "AMS" || @Country == "NL") && (@Fare >= 100 || @Seats == 1)`,
			cel:   `(@From == "AMS" || @Country == "NL") && (@Fare >= 100 || @Seats == 1)`,
			tengo: `out := (From == "AMS" || Country == "NL") && (Fare >= 100 || Seats == 1)`,
			input: &booking{"AMS", "NL", 100, 1}, foil: comparedRule[booking, bool],
		},
		{
			name: "prefix of a concatenation", repeats: 100_000,
			rules: `(starts-with? @Path (concat "/teams/" @Team))`,
			expr:  `@Path startsWith "/teams/" + @Team`,
			cel:   `@Path.startsWith("/teams/" + @Team)`,
			tengo: `out := import("text").has_prefix(Path, "/teams/" + Team)`,
			input: &request{"/teams/blue/plans", "blue"}, foil: comparedRule[request, bool],
		},
		{
			name: "host function on two strings", repeats: 100_000,
			rules: `(glue "good" " morning")`,
			expr:  `glue("good", " morning")`,
			cel:   `glue("good", " morning")`,
			tengo: `out := glue("good", " morning")`,
			input: &nothing{}, foil: comparedRule[nothing, string],
		},
		{
			name: "doubling 100 integers", repeats: 3000,
			rules: `(map (lambda (k) (* k 2)) @Values)`,
			expr:  `map(@Values, # * 2)`,
			cel:   `@Values.map(k, k * 2)`,
			tengo: `out := []; for k in Values { out = append(out, k * 2) }`,
			input: &numbers{values}, foil: comparedRule[numbers, []int],
		},
	}
}

// glue is the host function. Each peer has it in its own quickest form.
func glue(a, b string) string { return a + b }

// comparison runs the cases on a struct and on a map. Tengo takes only variables, so it is in
// the second table alone.
func (b *bench) comparison() {
	for _, form := range []string{"on a struct", "on a map"} {
		var jobs []job
		for _, c := range comparedCases() {
			jobs = append(jobs, job{name: c.name + ", " + form, repeats: c.repeats, prepare: func() []entry {
				if form == "on a struct" {
					return []entry{c.foil(b, c, nil), c.inExpr(c.input), c.inCELOnStruct()}
				}
				return []entry{c.foil(b, c, c.fields()), c.inExpr(c.fields()), c.inCELOnMap(), c.inTengo()}
			}})
		}
		b.compareAll("comparison", "case", jobs)
	}
}

// reaching returns src with way in the place of each @.
func reaching(src, way string) string { return strings.ReplaceAll(src, "@", way) }

// fields returns those of the input of c.
func (c comparedCase) fields() map[string]any {
	fields := map[string]any{}
	for field, v := range reflect.ValueOf(c.input).Elem().Fields() {
		fields[field.Name] = v.Interface()
	}
	return fields
}

func comparedRule[In, Out any](b *bench, c comparedCase, fields map[string]any) entry {
	src, options := reaching(c.rules, "input."), &rule.Options{Define: map[string]any{"glue": glue}}
	if fields != nil {
		return ruleOn[Out](b, src, options, fields)
	}
	return ruleOn[Out](b, src, options, c.input.(*In))
}

func (c comparedCase) inExpr(env any) entry {
	function := expr.Function("glue", func(args ...any) (any, error) { return glue(args[0].(string), args[1].(string)), nil }, glue)
	program := must(expr.Compile(reaching(c.expr, ""), expr.Env(env), function))
	var machine vm.VM
	return answering("expr", func() any { return must(machine.Run(program, env)) })
}

func (c comparedCase) inCELOnStruct() entry {
	t := reflect.TypeOf(c.input).Elem()
	return inCEL(reaching(c.cel, "input."), map[string]any{"input": c.input}, ext.NativeTypes(t), cel.Variable("input", cel.ObjectType(t.String())))
}

func (c comparedCase) inCELOnMap() entry {
	typeOf := map[reflect.Kind]*cel.Type{reflect.String: cel.StringType, reflect.Int: cel.IntType, reflect.Slice: cel.ListType(cel.IntType)}
	var declarations []cel.EnvOption
	for name, v := range c.fields() {
		declarations = append(declarations, cel.Variable(name, typeOf[reflect.TypeOf(v).Kind()]))
	}
	return inCEL(reaching(c.cel, ""), c.fields(), declarations...)
}

// inCEL leaves the answer as one of CEL's own values.
func inCEL(src string, variables map[string]any, declarations ...cel.EnvOption) entry {
	binding := cel.BinaryBinding(func(a, b ref.Val) ref.Val {
		return types.String(glue(string(a.(types.String)), string(b.(types.String))))
	})
	function := cel.Function("glue", cel.Overload("glue_strings", []*cel.Type{cel.StringType, cel.StringType}, cel.StringType, binding))
	env := must(cel.NewEnv(append(declarations, function)...))
	tree, issues := env.Compile(src)
	check(issues.Err())
	program, activation := must(env.Program(tree, cel.EvalOptions(cel.OptOptimize))), must(cel.NewActivation(variables))
	return answering("cel-go", func() ref.Val {
		answer, _, err := program.Eval(activation)
		return must(answer, err)
	})
}

// inTengo converts the variables once, outside the timing.
func (c comparedCase) inTengo() entry {
	script := newTengoScript(c.tengo)
	check(script.Add("glue", func(args ...tengo.Object) (tengo.Object, error) {
		return &tengo.String{Value: glue(args[0].(*tengo.String).Value, args[1].(*tengo.String).Value)}, nil
	}))
	for name, v := range c.fields() {
		if integers, ok := v.([]int); ok {
			v = boxed(integers)
		}
		check(script.Add(name, v))
	}
	compiled := must(script.Compile())
	return entry{name: "tengo", run: func() { check(compiled.Run()) }, result: func() float64 { return digest(compiled.Get("out").Value()) }}
}

func boxed(integers []int) []any {
	items := make([]any, len(integers))
	for i, n := range integers {
		items[i] = n
	}
	return items
}
