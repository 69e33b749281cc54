package rule_test

import (
	"database/sql"
	"encoding/json"
	"errors"
	"math/big"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil/rule"
)

// A price is a decimal of another package: its JSON is text, and it has a method Rat.
type price struct{ cents int64 }

func (p price) Rat() *big.Rat                { return big.NewRat(p.cents, 100) }
func (p price) MarshalText() ([]byte, error) { return []byte(p.Rat().FloatString(2)), nil }

func TestDataThatOnceGaveWrongAnswers(t *testing.T) {
	Equal(t, "a discount", answerOn(t, `(* 1200 (- 1 (/ 25 100)))`, 0), "900")
	Equal(t, "an empty list", answerOn(t, `input`, json.RawMessage(`{"a": []}`)), `{"a":[]}`)
	Equal(t, "decimals", answerOn(t, `(> input.Price input.Limit)`, struct{ Price, Limit price }{price{950}, price{10000}}), "false")

	_, err := Must(rule.Compile[json.RawMessage, string](`(if input.admin "allow" "deny")`, nil)).Run(t.Context(), []byte(`{"admin": null}`))
	WantError(t, err, foil.ErrType, "1:5", "input.admin is null")
	_, err = rule.Compile[cart, bool](`(!= input.country 'NL')`, nil)
	WantError(t, err, foil.ErrSyntax, "1:19", "double quotes")

	type account struct {
		Admin bool `json:"-"`
	}
	got, _ := Must(rule.Compile[json.RawMessage, account](`input`, nil)).Run(t.Context(), []byte(`{"admin": true}`))
	Equal(t, "a field that JSON leaves out", got, account{})
}

func TestTypesOfTheStandardLibrary(t *testing.T) {
	request := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "https://example.com/admin/users?page=2", nil)
	request.Header.Set("X-Role", "editor")
	Equal(t, "a request",
		answerOn(t, `(list input.Method input.URL.Path input.Header.X-Role.0 input.Header?.Cookie.0 input.TLS?.ServerName input.Response?.Status)`, request),
		`["POST","/admin/users","editor",null,"example.com",null]`)
	_, err := rule.Compile[*http.Request, bool](`(= input.URL.Paht "/")`, nil)
	WantError(t, err, foil.ErrName, "1:4", `did you mean "Path"?`)

	type row struct {
		Name  sql.NullString
		Age   sql.NullInt32
		Score sql.Null[float64]
		Seen  sql.NullTime
		Ratio *big.Rat
		Wait  time.Duration
	}
	filled := row{
		sql.NullString{String: "a", Valid: true}, sql.NullInt32{Int32: 7}, sql.Null[float64]{V: 0.5, Valid: true},
		sql.NullTime{Time: time.Unix(86400, 0), Valid: true}, big.NewRat(1, 4), time.Minute,
	}
	Equal(t, "a row",
		answerOn(t, `(list input.Name (default input.Age 0) (* input.Score input.Ratio) (time-text input.Seen) (= input.Wait (duration "1m")))`, filled),
		`["a",0,0.125,"1970-01-02T00:00:00Z",true]`)

	type packet struct{ From netip.AddrPort }
	o := &rule.Options{Define: map[string]any{
		"office":  netip.MustParsePrefix("192.0.2.0/24"),
		"inside?": func(from netip.AddrPort, network netip.Prefix) bool { return network.Contains(from.Addr()) },
	}}
	r := Must(rule.Compile[packet, []bool](`(list (inside? input.From office) (inside? input.From "10.0.0.0/8") (= input.From "192.0.2.7:80"))`, o))
	Equal(t, "addresses", Must(r.Run(t.Context(), packet{netip.MustParseAddrPort("192.0.2.7:80")})), []bool{true, false, true})
}

func TestABadDocumentFailsHoweverLittleIsRead(t *testing.T) {
	r := Must(rule.Compile[json.RawMessage, bool](`true`, nil))
	for document, want := range map[string][]string{
		``:                          {"input"},
		`{"a": [1, tru]}`:           {"input.a[1]"},
		`{"a": {"b": 1, "b": 2}}`:   {"input.a", `"b"`, "twice"},
		`{"a": [0, 1e999999999]}`:   {"input.a[1]"},
		`{"a": 1} {}`:               {"input"},
		`{"a": "\q"}`:               {"input.a"},
		strings.Repeat("[", 20_000): {"input[0]", "nested"},
	} {
		_, err := r.Run(t.Context(), json.RawMessage(document))
		failure, ok := errors.AsType[*foil.Error](err)
		for _, piece := range want {
			if !ok || !strings.Contains(failure.Msg, piece) {
				t.Errorf("%.40s: got %v, want an error with %s", document, err, piece)
			}
		}
	}
}

func TestGoroutinesShareARule(t *testing.T) {
	r := Must(rule.Compile[cart, []line](`(define least input.count) (filter (lambda (l) (and (matches? l.sku "^[a-z]") (> l.price least))) input.lines)`, nil))
	var all sync.WaitGroup
	for i := range 8 {
		all.Go(func() {
			input := sampleCart()
			input.Count, input.Lines[0].Price = 300+i, float64(301+i)
			for range 50 {
				got, err := r.Run(t.Context(), input)
				why, failure := r.Explain(t.Context(), input)
				if err != nil || failure != nil || len(got) != 1 || got[0] != input.Lines[0] || !strings.Contains(why.String(), "pen") {
					t.Errorf("got %v, %v, and %v, %v", got, err, why, failure)
				}
			}
		})
	}
	all.Wait()
}

func TestComparingFieldsAllocatesNothing(t *testing.T) {
	r := Must(rule.Compile[cart, bool](`(and input.paid (> input.total 99.5) (= input.country "NL") (< input.shopper.user_id input.lines.1.price))`, nil))
	input, ctx := sampleCart(), t.Context()
	// Under the race detector a pool drops a quarter of its items, so the best run counts.
	fewest := 1.0
	for range 50 {
		fewest = min(fewest, testing.AllocsPerRun(1, func() {
			if ok, err := r.Run(ctx, input); !ok || err != nil {
				t.Fatal(ok, err)
			}
		}))
	}
	Equal(t, "allocations", fewest, 0)
}
