// Pricing applies a rule to orders. Go structs go into the script and Go structs come
// out, and the rule is checked against both before it runs.
package main

import (
	"context"
	_ "embed"
	"fmt"
	"log"
	"slices"

	"example.com/foil"
	"example.com/foil/trefoil/rule"
)

//go:embed pricing.trefoilr
var source string

// An Order reaches the rule as its JSON would. Prices are in cents.
type Order struct {
	Tier  Tier   `json:"tier"`
	Items []Item `json:"items"`
}

// A Tier is a number in Go. It is text in JSON, and so to the rule.
type Tier int

// The tiers.
const (
	Guest Tier = iota
	Silver
	Gold
)

var tierNames = []string{"guest", "silver", "gold"}

func (t Tier) String() string { return tierNames[t] }

// MarshalText gives the name that the rule sees.
func (t Tier) MarshalText() ([]byte, error) {
	if t < Guest || t > Gold {
		return nil, fmt.Errorf("there is no tier %d", int(t))
	}
	return []byte(t.String()), nil
}

// UnmarshalText reads a name, such as one in a test case.
func (t *Tier) UnmarshalText(name []byte) error {
	i := slices.Index(tierNames, string(name))
	if i < 0 {
		return fmt.Errorf("there is no tier %q", name)
	}
	*t = Tier(i)
	return nil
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

// compile serves the tests too, so that they try the very rule that the program runs.
func compile() (*rule.Rule[Order, Quote], error) {
	return rule.Compile[Order, Quote](source, &rule.Options{
		Name:   "pricing.trefoilr",
		Define: map[string]any{"free-shipping-from": 5000},
		Limits: foil.Limits{Steps: 100_000},
	})
}

func run(ctx context.Context) error {
	price, err := compile()
	if err != nil {
		return err
	}
	for _, order := range []Order{
		{Guest, []Item{{1250, 2}}},
		{Gold, []Item{{1250, 2}, {399, 10}}},
	} {
		quote, err := price.Run(ctx, order)
		if err != nil {
			return err
		}
		fmt.Printf("%s: %+v\n", order.Tier, quote)
	}
	return nil
}
