package main

import (
	"encoding/json"
	"strconv"

	"example.com/foil/trefoil"
)

type (
	order struct {
		Country string  `json:"country"`
		Coupon  string  `json:"coupon"`
		Total   float64 `json:"total"`
		Items   []item  `json:"items"`
		History []item  `json:"history"`
	}
	item struct {
		SKU   string  `json:"sku"`
		Price float64 `json:"price"`
		Qty   int     `json:"qty"`
	}
)

const ruleInTrefoil = `(define (rule o) (and (= o.country "NL") (> o.total 49.95) (starts-with? o.coupon "XMAS")
		(all? (lambda (i) (and (> i.qty 0) (< (* i.price i.qty) 100.5))) o.items)))`

func newOrder(unread int) *order {
	return &order{"NL", "XMAS26", 77.47, []item{{"A-1", 19.99, 3}, {"B-2", 5, 1}, {"C-3", 6.25, 2}}, make([]item, unread)}
}

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func (b *bench) viewed(name string, data any) entry {
	var in trefoil.Interpreter
	must(in.Eval(b.ctx, must(trefoil.Extended.Parse(ruleInTrefoil))))
	rule, _ := in.Lookup("rule")
	return returning(name, func() float64 {
		passes, _ := must(in.Call(b.ctx, rule, trefoil.View(data))).Bool()
		return truth(passes)
	})
}

func (b *bench) cloning(name string, definitions int) entry {
	var base trefoil.Interpreter
	for i := range definitions {
		check(base.Define("v"+strconv.Itoa(i), i))
	}
	return returning(name, func() float64 {
		v, _ := base.Clone().Lookup("v0")
		return trefoilNumber(v)
	})
}

func (b *bench) dataJobs() []job {
	small := func(name string, prepare func() []entry) job {
		return job{name: name, repeats: 100_000, prepare: prepare}
	}
	return []job{
		small("A rule on a struct with 10,000 unread items", func() []entry {
			return []entry{b.viewed("foil", newOrder(10_000)), b.viewed("without them", newOrder(0))}
		}),
		small("ValueOf a struct of three fields", func() []entry {
			x := item{"A-1", 20, 3}
			return []entry{
				returning("foil", func() float64 { return truth(must(trefoil.ValueOf(x)).Kind() == trefoil.KindStruct) }),
				returning("json.Marshal", func() float64 { return truth(must(json.Marshal(x))[0] == '{') }),
			}
		}),
		small("Clone with 10,000 definitions", func() []entry { return []entry{b.cloning("foil", 10_000), b.cloning("with 10", 10)} }),
	}
}
