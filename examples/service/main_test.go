package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"example.com/foil"
	"example.com/foil/foiltest"
	"example.com/foil/trefoil/rule"
)

// Each file quote.CASE.json is the body of a request.
func TestCases(t *testing.T) {
	quote, err := compile(source)
	if err != nil {
		t.Fatal(foil.Report(err))
	}
	foiltest.Rule(t, quote, "quote.trefoilr")
}

// A suite can try the script with definitions that the service does not have.
func TestALowerThreshold(t *testing.T) {
	order := json.RawMessage(`{"country": "BE", "items": [{"price": 10, "qty": 2}]}`)
	suite := foiltest.Suite{}.With("input", rule.View(order)).With("free-shipping-from", 20)
	suite.Value(t, foiltest.TrefoilRules, source, map[string]int{"subtotal": 20, "shipping": 0})
}

func TestRequests(t *testing.T) {
	service, err := load(source)
	if err != nil {
		t.Fatal(err)
	}
	var requests sync.WaitGroup
	for _, c := range []struct{ path, body, want string }{
		{"/quote", `{"country": "nl", "items": [{"price": 19.99, "qty": 2}]}`, `200 {"shipping":4.95,"subtotal":39.98}`},
		{"/quote", `{"country": "BE", "items": [{"price": 19.99, "qty": 3}]}`, `200 {"shipping":0,"subtotal":59.97}`},
		{"/quote", `{"items": [{"price": 1}]}`, `422 quote.trefoilr:2:57: item: the dict has no key "qty"`},
		{"/quote", `{"items": [{"price": "1", "qty": 1}]}`, `422 quote.trefoilr:2:44: * needs`},
		{"/quote", `{"items": [` + strings.Repeat(`{"price":1,"qty":1},`, 30_000) + `{}]}`, "100000 steps"},
		{"/quote", `{"items": 1e999999999}`, "422 input.items"},
		{"/quote", `{"items": [`, "422 input: bad JSON at line 1"},
		{"/quote", strings.Repeat(" ", maxDocument+1), "400 http: request body too large"},
		{"/why", `{"items": [{"price": 60, "qty": 1}]}`, "(>= subtotal free-shipping-from) is true"},
	} {
		requests.Go(func() {
			response := httptest.NewRecorder()
			service.ServeHTTP(response, httptest.NewRequestWithContext(t.Context(), http.MethodPost, c.path, strings.NewReader(c.body)))
			if got := fmt.Sprint(response.Code, " ", response.Body); !strings.Contains(got, c.want) {
				t.Errorf("%.60s gives %s, want %s", c.body, got, c.want)
			}
		})
	}
	requests.Wait()
}

func TestABadRuleDoesNotLoad(t *testing.T) {
	_, err := load("(> input.total free-shipping-form)")
	if !errors.Is(err, foil.ErrName) || !strings.Contains(foil.Report(err), `did you mean "free-shipping-from"?`) {
		t.Errorf("got %v, want an unbound name with a hint", err)
	}
}
