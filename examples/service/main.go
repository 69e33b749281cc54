// Service runs a rule on the JSON of each request:
//
//	go run ./examples/service
//	curl localhost:8080/quote -d '{"country": "NL", "items": [{"price": 19.99, "qty": 2}]}'
//
// The same request to /why gives the reason for the quote.
package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"log"
	"net/http"
	"time"

	"example.com/foil"
	"example.com/foil/trefoil/rule"
)

//go:embed quote.trefoilr
var source string

const (
	maxDocument = 1 << 20
	timeout     = 5 * time.Second
)

func main() {
	address := flag.String("listen", "localhost:8080", "the `address` to serve on")
	flag.Parse()
	service, err := load(source)
	if err != nil {
		log.Fatal(foil.Report(err))
	}
	server := http.Server{Addr: *address, Handler: service, ReadTimeout: timeout}
	log.Fatal(server.ListenAndServe())
}

// compile finds the mistakes in the rule now, and not at the first request that meets one.
func compile(src string) (*rule.Rule[json.RawMessage, json.RawMessage], error) {
	return rule.Compile[json.RawMessage, json.RawMessage](src, &rule.Options{
		Name:   "quote.trefoilr",
		Define: map[string]any{"free-shipping-from": 50},
		Limits: foil.Limits{Steps: 100_000, Memory: 16 << 20},
	})
}

// load returns the service. All requests share its compiled rule.
func load(src string) (http.Handler, error) {
	quote, err := compile(src)
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.Handle("POST /quote", handler("application/json", quote.Run))
	mux.Handle("POST /why", handler("text/plain; charset=utf-8", quote.Explain))
	return mux, nil
}

// handler responds with what answer makes of the body of a request.
func handler[T any](contentType string, answer func(context.Context, json.RawMessage) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		order, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxDocument))
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), timeout)
		defer cancel()
		result, err := answer(ctx, order)
		if err != nil {
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
			return
		}
		w.Header().Set("Content-Type", contentType)
		_, _ = fmt.Fprintf(w, "%s\n", any(result)) // only a client that has left makes this fail
	}
}
