package main

import (
	"fmt"
	"io"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
)

func TestRequests(t *testing.T) {
	server := httptest.NewServer(Must(load(t.Context(), rules)))
	defer server.Close()
	var requests sync.WaitGroup
	for body, want := range map[string]string{
		`{"country": "nl", "items": [{"price": 19.99, "qty": 2}]}`:              `200 {"shipping":4.95,"subtotal":39.98}`,
		`{"country": "BE", "items": [{"price": 19.99, "qty": 3}]}`:              `200 {"shipping":0,"subtotal":59.97}`,
		`{"items": [{"price": 1}]}`:                                             `422 rules.trefoilx:2:65: item: the dict has no key "qty"`,
		`{"items": [{"price": "1", "qty": 1}]}`:                                 `422 rules.trefoilx:2:52: * needs`,
		`{"items": [` + strings.Repeat(`{"price":1,"qty":1},`, 30_000) + `{}]}`: "100000 steps",
		`{"items": 1e999999999}`:                                                "400 value.items",
		`{"items": [`:                                                           "400 unexpected end",
	} {
		for range 3 {
			requests.Go(func() {
				response, err := server.Client().Post(server.URL, "application/json", strings.NewReader(body))
				if err != nil {
					t.Error(err)
					return
				}
				defer func() { _ = response.Body.Close() }()
				if got := fmt.Sprintf("%d %s", response.StatusCode, Must(io.ReadAll(response.Body))); !strings.Contains(got, want) {
					t.Errorf("%.60s gives %s, want %s", body, got, want)
				}
			})
		}
	}
	requests.Wait()
}

func TestBadRulesDoNotLoad(t *testing.T) {
	_, err := load(t.Context(), []byte("(define (quote order) free-shipping-form)"))
	WantError(t, err, foil.ErrName, "1:23", `did you mean "free-shipping-from"?`)
}
