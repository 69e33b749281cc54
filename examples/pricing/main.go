// Pricing applies a rule to orders. Go structs go into the script and Go structs come
// out, and the rule is checked against both before it runs.
package main

import (
	"context"
	_ "embed"
	"fmt"
	"log"

	"example.com/foil"
	"example.com/foil/trefoil/rule"
)

//go:embed pricing.trefoilr
var source string

// An Order reaches the rule as its JSON would. Prices are in cents.
type Order struct {
	Tier  string `json:"tier"`
	Items []Item `json:"items"`
}

// An Item is one line of an order.
type Item struct {
	UnitPrice int `json:"unitPrice"`
	Count     int `json:"count"`
}

// A Quote is filled from the dict that the rule gives.
type Quote struct {
	Subtotal int `json:"subtotal"`
	Discount int `json:"discount"`
	Shipping int `json:"shipping"`
}

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(foil.Report(err))
	}
}

func run(ctx context.Context) error {
	price, err := rule.Compile[Order, Quote](source, &rule.Options{
		Name:   "pricing.trefoilr",
		Define: map[string]any{"free-shipping-from": 5000},
		Limits: foil.Limits{Steps: 100_000},
	})
	if err != nil {
		return err
	}
	for _, order := range []Order{
		{"guest", []Item{{1250, 2}}},
		{"gold", []Item{{1250, 2}, {399, 10}}},
	} {
		quote, err := price.Run(ctx, order)
		if err != nil {
			return err
		}
		fmt.Printf("%s: %+v\n", order.Tier, quote)
	}
	return nil
}
