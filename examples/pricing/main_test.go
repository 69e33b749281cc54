package main

import (
	"testing"

	"example.com/foil"
	"example.com/foil/foiltest"
	"example.com/foil/trefoil/rule"
)

// Each file pricing.CASE.json is an Order, and pricing.CASE.out is its Quote.
func TestCases(t *testing.T) {
	price, err := compile()
	if err != nil {
		t.Fatal(foil.Report(err))
	}
	foiltest.Rule(t, price, "pricing.trefoilr")
}

// With trefoil.View in place of rule.View, the tier would be the number 2.
func TestWhatTheRuleSees(t *testing.T) {
	suite := foiltest.Suite{}.With("input", rule.View(Order{Tier: Gold}))
	suite.Value(t, foiltest.TrefoilRules, `(= input.tier "gold")`, true)
}

func Example() {
	main()
	// Output:
	// guest: {Subtotal:2500 Discount:0 Shipping:495}
	// gold: {Subtotal:6490 Discount:649 Shipping:0}
}
