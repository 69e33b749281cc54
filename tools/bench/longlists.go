package main

import (
	"fmt"

	"example.com/foil/trefoil/rule"
)

// longLists compares rules that go through 10,000 structs. Their want only gives the type of the
// answer, which is held to that of expr.
func (b *bench) longLists() {
	sample := samplePurchase()
	for i := len(sample.Items); i < 10_000; i++ {
		item := sample.Items[i%20]
		item.SKU = fmt.Sprintf("SKU-%05d", i)
		sample.Items = append(sample.Items, item)
	}
	var jobs []job
	for _, r := range []benchRule{
		{
			name:  "count",
			rules: `(count (lambda (i) (and i.inStock (> i.quantity 1))) input.items)`,
			expr:  `count(items, .inStock && .quantity > 1)`,
		},
		{
			name:  "all",
			rules: `(all? (lambda (i) (< i.price 500)) input.items)`,
			expr:  `all(items, .price < 500)`,
			want:  false,
		},
		{
			name:  "any",
			rules: `(any? (lambda (i) (= i.sku "SKU-99999")) input.items)`,
			expr:  `any(items, .sku == "SKU-99999")`,
			want:  false,
		},
		{
			name:  "length of a filter",
			rules: `(length (filter (lambda (i) (= i.category "books")) input.items))`,
			expr:  `len(filter(items, .category == "books"))`,
		},
		{
			name:  "sum of a map",
			rules: `(sum (map (lambda (i) (* i.price i.quantity)) input.items))`,
			expr:  `sum(items, .price * .quantity)`,
		},
		{
			name:  "sum of a map of a filter",
			rules: `(sum (map (lambda (i) i.quantity) (filter (lambda (i) i.inStock) input.items)))`,
			expr:  `sum(map(filter(items, .inStock), .quantity))`,
		},
		{
			name:  "a map of a filter",
			rules: `(map (lambda (i) i.sku) (filter (lambda (i) (> i.price 100)) input.items))`,
			expr:  `map(filter(items, .price > 100), .sku)`,
			want:  []string{},
		},
	} {
		jobs = append(jobs, job{name: r.name, repeats: 20, prepare: func() []entry {
			peer := ruleInExprOn(r.expr, sample, func() any { return sample })
			if _, isList := r.want.([]string); isList {
				return []entry{ruleOn[[]string](b, r.rules, new(rule.Options), sample), peer}
			}
			return []entry{typedRule(b, r, sample), peer}
		}})
	}
	b.compareAll("lists", "over 10,000 structs", jobs)
}
