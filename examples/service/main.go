// Service runs a rule in Trefoil on the JSON of each request:
//
//	go run ./examples/service
//	curl localhost:8080/quote -d '{"country": "NL", "items": [{"price": 19.99, "qty": 2}]}'
package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"flag"
	"io"
	"log"
	"net/http"
	"time"

	"example.com/foil"
	"example.com/foil/trefoil"
)

//go:embed rules.trefoilx
var rules []byte

const maxDocument = 1 << 20

func main() {
	address := flag.String("listen", "localhost:8080", "the `address` to serve on")
	flag.Parse()
	s, err := load(context.Background(), rules)
	if err != nil {
		log.Fatal(foil.Report(err))
	}
	http.Handle("POST /quote", s)
	server := http.Server{Addr: *address, ReadTimeout: 10 * time.Second}
	log.Fatal(server.ListenAndServe())
}

// A service never changes once it is loaded, so all requests can share it.
type service struct {
	base  trefoil.Interpreter
	quote trefoil.Value
}

// load finds the mistakes in the rules now, and not at the first request that meets one.
func load(ctx context.Context, src []byte) (*service, error) {
	program, err := trefoil.Extended.ParseFile("rules.trefoilx", src)
	if err != nil {
		return nil, err
	}
	s := new(service)
	s.base.Limits = foil.Limits{Steps: 100_000, Memory: 4 << 20}
	if err := errors.Join(s.base.Define("free-shipping-from", 50), s.base.Check(program)); err != nil {
		return nil, err
	}
	if _, err := s.base.Eval(ctx, program); err != nil {
		return nil, err
	}
	quote, ok := s.base.Lookup("quote")
	if !ok {
		return nil, errors.New("the rules define no quote")
	}
	s.quote = quote
	return s, nil
}

func (s *service) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var order trefoil.Value
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxDocument))
	if err == nil {
		err = json.Unmarshal(body, &order)
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), 5*time.Second)
	defer cancel()
	quote, err := s.base.Clone().Call(ctx, s.quote, order)
	if err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		return
	}
	answer, err := json.Marshal(quote)
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write(append(answer, '\n')) // only a client that has left makes this fail
}
