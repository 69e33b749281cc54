package main

import (
	"fmt"
	"strings"
	"time"
)

// The rules of this file were written before any tuning, and are frozen.

// A purchase is what the rules judge. Its expr tags give expr the same names
// as its JSON has.
type purchase struct {
	ID       string            `json:"id"       expr:"id"`
	Channel  string            `json:"channel"  expr:"channel"`
	Coupon   string            `json:"coupon"   expr:"coupon"`
	Total    float64           `json:"total"    expr:"total"`
	TaxRate  float64           `json:"taxRate"  expr:"taxRate"`
	Discount float64           `json:"discount" expr:"discount"`
	Shipping float64           `json:"shipping" expr:"shipping"`
	Placed   time.Time         `json:"placed"   expr:"placed"`
	Due      time.Time         `json:"due"      expr:"due"`
	Buyer    buyer             `json:"buyer"    expr:"buyer"`
	Labels   map[string]string `json:"labels"   expr:"labels"`
	Items    []purchaseItem    `json:"items"    expr:"items"`
}

type buyer struct {
	Name     string   `json:"name"     expr:"name"`
	Email    string   `json:"email"    expr:"email"`
	Age      int      `json:"age"      expr:"age"`
	Orders   int      `json:"orders"   expr:"orders"`
	Verified bool     `json:"verified" expr:"verified"`
	Roles    []string `json:"roles"    expr:"roles"`
	Address  *address `json:"address"  expr:"address"`
}

type address struct {
	Country  string `json:"country"  expr:"country"`
	City     string `json:"city"     expr:"city"`
	Postcode string `json:"postcode" expr:"postcode"`
}

type purchaseItem struct {
	SKU      string  `json:"sku"      expr:"sku"`
	Category string  `json:"category" expr:"category"`
	Price    float64 `json:"price"    expr:"price"`
	Quantity int     `json:"quantity" expr:"quantity"`
	InStock  bool    `json:"inStock"  expr:"inStock"`
}

func samplePurchase() *purchase {
	p := &purchase{
		ID: "ord-20931", Channel: "web", Coupon: " Spring25 ",
		Total: 1249.95, TaxRate: 0.21, Discount: 0.15, Shipping: 6.95,
		Placed: time.Date(2025, 3, 14, 9, 26, 53, 0, time.UTC),
		Due:    time.Date(2025, 3, 18, 17, 0, 0, 0, time.UTC),
		Buyer: buyer{
			Name: "Sample Buyer", Email: "Sample.Buyer@Example.com", Age: 34, Orders: 12, Verified: true,
			Roles:   []string{"customer", "newsletter", "reviewer", "beta", "wholesale"},
			Address: &address{Country: "NL", City: "Utrecht", Postcode: "3511 AB"},
		},
		Labels: map[string]string{"env": "production", "team": "checkout", "tier": "gold", "region": "eu-west", "source": "campaign"},
	}
	categories := []string{"books", "garden", "toys", "kitchen"}
	for i := range 20 {
		p.Items = append(p.Items, purchaseItem{
			SKU:      fmt.Sprintf("SKU-%04d", 1000+37*i),
			Category: categories[i%len(categories)],
			Price:    float64(499+i*735) / 100,
			Quantity: 1 + i%3,
			InStock:  i%7 != 6,
		})
	}
	return p
}

// riskScore is the host function, which both languages know as risk.
func riskScore(country, channel string) int {
	score := 40
	if country == "NL" {
		score -= 25
	}
	if strings.HasPrefix(channel, "web") {
		score += 5
	}
	return score
}

// A benchRule is one rule in both languages.
type benchRule struct {
	name  string
	rules string // reads the purchase as input
	expr  string // has the purchase's fields as its variables
	// exprOnMap replaces expr where the purchase is decoded JSON, in which a
	// time is text. It is empty if expr serves for both.
	exprOnMap string
	want      any // a bool, a string or a float64
}

func benchRules() []benchRule {
	return []benchRule{
		{
			name:  "fields compared",
			rules: `(and (> input.total 100) (= input.channel "web") (!= input.id ""))`,
			expr:  `total > 100 && channel == "web" && id != ""`,
			want:  true,
		},
		{
			name:  "nested fields",
			rules: `(and input.buyer.verified (>= input.buyer.age 18) (= input.buyer.address.country "NL"))`,
			expr:  `buyer.verified && buyer.age >= 18 && buyer.address.country == "NL"`,
			want:  true,
		},
		{
			name:  "one of some constants",
			rules: `(contains? (list "BE" "DE" "FR" "LU" "NL" "AT") input.buyer.address.country)`,
			expr:  `buyer.address.country in ["BE", "DE", "FR", "LU", "NL", "AT"]`,
			want:  true,
		},
		{
			name:  "member of a slice",
			rules: `(or (contains? input.buyer.roles "admin") (contains? input.buyer.roles "wholesale"))`,
			expr:  `"admin" in buyer.roles || "wholesale" in buyer.roles`,
			want:  true,
		},
		{
			name:  "map of labels",
			rules: `(and (= input.labels.env "production") (has? input.labels "team") (not (has? input.labels "frozen")))`,
			expr:  `labels.env == "production" && "team" in labels && !("frozen" in labels)`,
			want:  true,
		},
		{
			name:  "regular expression",
			rules: `(matches? input.buyer.address.postcode "^[1-9][0-9]{3} ?[A-Z]{2}$")`,
			expr:  `buyer.address.postcode matches "^[1-9][0-9]{3} ?[A-Z]{2}$"`,
			want:  true,
		},
		{
			name:  "case changes",
			rules: `(and (ends-with? (lower input.buyer.email) "@example.com") (= (upper (trim input.coupon)) "SPRING25"))`,
			expr:  `lower(buyer.email) endsWith "@example.com" && upper(trim(coupon)) == "SPRING25"`,
			want:  true,
		},
		{
			name:  "filter",
			rules: `(length (filter (lambda (i) (and i.inStock (> i.price 50))) input.items))`,
			expr:  `len(filter(items, .inStock && .price > 50))`,
			want:  12.0,
		},
		{
			name:  "count",
			rules: `(count (lambda (i) (= i.category "books")) input.items)`,
			expr:  `count(items, .category == "books")`,
			want:  5.0,
		},
		{
			name:  "sum",
			rules: `(sum (map (lambda (i) (* i.price i.quantity)) input.items))`,
			expr:  `sum(items, .price * .quantity)`,
			want:  2943.51,
		},
		{
			name:  "all",
			rules: `(all? (lambda (i) (and (> i.quantity 0) (< i.price 500))) input.items)`,
			expr:  `all(items, .quantity > 0 && .price < 500)`,
			want:  true,
		},
		{
			name:  "arithmetic on floats",
			rules: `(+ (* input.total (- 1 input.discount) (+ 1 input.taxRate)) input.shipping)`,
			expr:  `total * (1 - discount) * (1 + taxRate) + shipping`,
			want:  1292.523575,
		},
		{
			name:      "dates",
			rules:     `(and (> (time input.placed) (time "2025-01-01")) (< (- (time input.due) (time input.placed)) (duration "168h")))`,
			expr:      `placed > date("2025-01-01") && due - placed < duration("168h")`,
			exprOnMap: `date(placed) > date("2025-01-01") && date(due) - date(placed) < duration("168h")`,
			want:      true,
		},
		{
			name:  "host function",
			rules: `(< (risk input.buyer.address.country input.channel) 30)`,
			expr:  `risk(buyer.address.country, channel) < 30`,
			want:  true,
		},
		{
			name: "tiers",
			rules: `(cond ((not input.buyer.verified) "review")
			              ((and (> input.buyer.orders 50) (> input.total 1000)) "platinum")
			              ((> input.buyer.orders 10) "gold")
			              (else "standard"))`,
			expr: `!buyer.verified ? "review" : buyer.orders > 50 && total > 1000 ? "platinum" : buyer.orders > 10 ? "gold" : "standard"`,
			want: "gold",
		},
	}
}
