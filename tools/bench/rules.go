package main

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"reflect"

	"cel.dev/cel-go/common/types/ref"
	"cel.dev/cel-go/common/types/traits"
	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/vm"

	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

// rules compares each rule with its twin in expr, on a reused VM, for each form of input.
func (b *bench) rules() {
	document := must(json.Marshal(samplePurchase()))
	decoded := func() (object map[string]any) {
		check(json.Unmarshal(document, &object))
		return object
	}
	object, sample := decoded(), samplePurchase()
	onStruct := func(r benchRule) entry { return ruleInExprOn(r.expr, sample, func() any { return sample }) }
	onMap := func(r benchRule) entry { return ruleInExprOn(r.onMap(), object, func() any { return object }) }
	b.ruleTable("Run on a struct", 20_000, func(r benchRule) []entry { return []entry{typedRule(b, r, sample), onStruct(r)} })
	b.ruleTable("Run on a map", 20_000, func(r benchRule) []entry { return []entry{typedRule(b, r, object), onMap(r)} })
	b.ruleTable("Run on JSON bytes", 300, func(r benchRule) []entry {
		return []entry{typedRule(b, r, json.RawMessage(document)), ruleInExprOn(r.onMap(), object, func() any { return decoded() })}
	})
	b.ruleTable("View and Call on a struct", 20_000, func(r benchRule) []entry { return []entry{b.calledRule(r, sample), onStruct(r)} })
	b.ruleTable("View and Call on a map", 20_000, func(r benchRule) []entry { return []entry{b.calledRule(r, object), onMap(r)} })
}

func (r benchRule) onMap() string {
	if r.exprOnMap != "" {
		return r.exprOnMap
	}
	return r.expr
}

func (b *bench) ruleTable(title string, repeats int, entries func(benchRule) []entry) {
	var jobs []job
	for _, r := range benchRules() {
		jobs = append(jobs, job{name: r.name, repeats: repeats, prepare: func() []entry { return entries(r) }})
	}
	b.compareAll("rules/"+title, title, jobs)
}

// answering makes an entry of a function that returns a rule's answer, and looks at that
// only after the timing.
func answering[T any](name string, run func() T) entry {
	var last T
	return entry{name: name, run: func() { last = run() }, result: func() float64 { return digest(last) }}
}

func digest(answer any) float64 {
	switch answer := answer.(type) {
	case trefoil.Value:
		var plain any
		check(answer.Decode(&plain))
		return digest(plain)
	case traits.Lister:
		return digest(must(answer.ConvertToNative(reflect.TypeFor[[]int64]())))
	case ref.Val:
		return digest(answer.Value())
	case bool:
		return truth(answer)
	case string:
		return float64(crc32.ChecksumIEEE([]byte(answer)))
	case int:
		return float64(answer)
	case int64:
		return float64(answer)
	case float64:
		return answer
	}
	if reflect.TypeOf(answer).Kind() == reflect.Slice {
		return digest(fmt.Sprint(answer))
	}
	panic(fmt.Sprintf("a rule gave a %T", answer))
}

func typedRule[In any](b *bench, r benchRule, input In) entry {
	switch r.want.(type) {
	case bool:
		return compiledRule[bool](b, r, input)
	case string:
		return compiledRule[string](b, r, input)
	}
	return compiledRule[float64](b, r, input)
}

func compiledRule[Out, In any](b *bench, r benchRule, input In) entry {
	return ruleOn[Out](b, r.rules, &rule.Options{Define: map[string]any{"risk": riskScore}}, input)
}

func ruleOn[Out, In any](b *bench, src string, options *rule.Options, input In) entry {
	compiled := must(rule.Compile[In, Out](src, options))
	return answering("foil", func() Out { return must(compiled.Run(b.ctx, input)) })
}

func (b *bench) calledRule(r benchRule, input any) entry {
	var in trefoil.Interpreter
	check(in.Define("risk", riskScore))
	must(in.Eval(b.ctx, must(trefoil.Rules.Parse("(define (rule input) "+r.rules+")"))))
	fn, _ := in.Lookup("rule")
	return answering("foil", func() trefoil.Value { return must(in.Call(b.ctx, fn, trefoil.View(input))) })
}

// ruleInExprOn compiles src for the type of env, and runs it on what input returns.
func ruleInExprOn(src string, env any, input func() any) entry {
	risk := expr.Function("risk", func(args ...any) (any, error) { return riskScore(args[0].(string), args[1].(string)), nil }, riskScore)
	program := must(expr.Compile(src, expr.Env(env), risk))
	var machine vm.VM
	return answering("expr", func() any { return must(machine.Run(program, input())) })
}
