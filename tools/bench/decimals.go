package main

// decimals compares rules whose numbers have too many digits for a word, which the rules of
// ruleset.go never have. A quotient has 15 digits, and a float that Go has computed has 17.
func (b *bench) decimals() {
	sample := samplePurchase()
	sample.Shipping /= 3.3
	var jobs []job
	for _, r := range []benchRule{
		{
			name:  "discount before tax",
			rules: `(> (* (/ input.total (+ 1 input.taxRate)) input.discount) 100)`,
			expr:  `total / (1 + taxRate) * discount > 100`,
		},
		{
			name:  "mean price before tax",
			rules: `(> (/ (sum (map (lambda (i) (/ i.price 1.21)) input.items)) (length input.items)) 50)`,
			expr:  `sum(items, .price / 1.21) / len(items) > 50`,
		},
		{
			name:  "shares of the shipping",
			rules: `(all? (lambda (i) (< (* (/ i.price input.total) input.shipping) 0.5)) input.items)`,
			expr:  `all(items, .price / total * shipping < 0.5)`,
		},
		{
			name:  "tax on a computed float",
			rules: `(> (* input.shipping 1.21) 2)`,
			expr:  `shipping * 1.21 > 2`,
		},
	} {
		jobs = append(jobs, job{name: r.name, repeats: 5000, prepare: func() []entry {
			return []entry{compiledRule[bool](b, r, sample), ruleInExprOn(r.expr, sample, func() any { return sample })}
		}})
	}
	b.compareAll("decimals", "rule", jobs)
}
