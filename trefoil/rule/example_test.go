package rule_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/trefoil/rule"
)

type Order struct {
	Country string `json:"country"`
	Items   []Item `json:"items"`
}

type Item struct {
	Price float64 `json:"price"`
}

func Example() {
	allowed, err := rule.Compile[Order, bool](`(all? (lambda (i) (< i.price 100)) input.items)`, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(allowed.Run(context.Background(), Order{Items: []Item{{5}, {19.99}}}))
	// Output: true <nil>
}

func ExampleCompile() {
	_, err := rule.Compile[Order, bool](`(= input.contry "NL")`, nil)
	fmt.Println(foil.Report(err))
	// Output:
	// rule:1:4: input has no field "contry"
	//   1 | (= input.contry "NL")
	//     |    ^^^^^^^^^^^^
	//   did you mean "country"?
}

func ExampleCompileContext() {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
	defer cancel()
	_, err := rule.CompileContext[int, bool](ctx, `
		(define (forever n) (forever n))
		(define most (forever 0))
		(< input most)`, nil)
	fmt.Println(errors.Is(err, foil.ErrCanceled), errors.Is(err, context.DeadlineExceeded))
	// Output: true true
}

func ExampleOptions() {
	vat, err := rule.Compile[Order, float64](`(* (get rates (code input.country) 0) (sum (map (lambda (i) i.price) input.items)))`, &rule.Options{
		Name:   "vat",
		Define: map[string]any{"rates": map[string]float64{"NL": 0.21}, "code": strings.ToUpper},
		Limits: foil.Limits{Steps: 10_000},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(vat.Run(context.Background(), Order{Country: "nl", Items: []Item{{0.1}, {0.2}}}))
	// Output: 0.063 <nil>
}

func ExampleRule_Run_json() {
	phase, err := rule.Compile[json.RawMessage, string](`(default input?.status.phase "unknown")`, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(phase.Run(context.Background(), []byte(`{"status": {"phase": "running"}}`)))
	fmt.Println(phase.Run(context.Background(), []byte(`{}`)))
	// Output:
	// running <nil>
	// unknown <nil>
}

func ExampleRule_Explain() {
	allowed, err := rule.Compile[Order, bool](`(all? (lambda (i) (< i.price 100)) input.items)`, nil)
	if err != nil {
		log.Fatal(err)
	}
	why, err := allowed.Explain(context.Background(), Order{Items: []Item{{5}, {250}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(why)
	// Output:
	// rule:1:1: (all? (lambda (i) …) input.items) is false, at item 1
	//   rule:1:19: (< i.price 100) is false
	//     rule:1:22: i.price is 250
}
