// Pricing applies rules written in Trefoil to orders. Go structs go into the
// script, and Go structs come out.
package main

import (
	"context"
	_ "embed"
	"fmt"
	"log"

	"example.com/foil"
	"example.com/foil/trefoil"
)

//go:embed rules.trefoilx
var rules []byte

// An Order reaches the script as the struct order. Prices are in cents.
type Order struct {
	Tier  string
	Items []Item
}

// An Item reaches the script as the struct item.
type Item struct {
	UnitPrice int
	Count     int
}

// A Quote is filled from the script's struct quote.
type Quote struct {
	Subtotal, Discount, Shipping int
}

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(foil.Report(err))
	}
}

func run(ctx context.Context) error {
	program, err := trefoil.Extended.ParseFile("rules.trefoilx", rules)
	if err != nil {
		return err
	}
	in := trefoil.Interpreter{Limits: foil.Limits{Steps: 100_000}}
	if err := in.Define("free-shipping-from", 5000); err != nil {
		return err
	}
	if _, err := in.Eval(ctx, program); err != nil {
		return err
	}
	for _, order := range []Order{
		{"guest", []Item{{1250, 2}}},
		{"gold", []Item{{1250, 2}, {399, 10}}},
	} {
		quote, err := price(ctx, &in, order)
		if err != nil {
			return err
		}
		fmt.Printf("%s: %+v\n", order.Tier, quote)
	}
	return nil
}

func price(ctx context.Context, in *trefoil.Interpreter, order Order) (quote Quote, _ error) {
	arg, err := trefoil.ValueOf(order)
	if err != nil {
		return quote, err
	}
	rule, _ := in.Lookup("price")
	result, err := in.Call(ctx, rule, arg)
	if err != nil {
		return quote, err
	}
	err = result.Decode(&quote)
	return quote, err
}
