package lsp_test

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/sourcegraph/jsonrpc2"

	"example.com/foil/cmd/internal/lsp"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
)

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func request(method, params string) string {
	return frame(fmt.Sprintf(`{"jsonrpc":"2.0","id":7,"method":%q,"params":%s}`, method, params))
}

func notification(method, params string) string {
	return frame(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params))
}

func quote(text string) string { return string(Must(json.Marshal(text))) }

var initialize = request("initialize", `{"capabilities":{}}`)

func open(file, text string) string {
	return notification("textDocument/didOpen", `{"textDocument":{"uri":"file:///`+file+`","version":1,"text":`+quote(text)+`}}`)
}

func change(file, changes string) string {
	return notification("textDocument/didChange", `{"textDocument":{"uri":"file:///`+file+`","version":2},"contentChanges":[`+changes+`]}`)
}

func ask(method, file string, line, character int) string {
	return request("textDocument/"+method, fmt.Sprintf(`{"textDocument":{"uri":"file:///%s"},"position":{"line":%d,"character":%d}}`, file, line, character))
}

// converse returns each message of the server: a result, the parameters of a
// notification, or the id and code of an error.
func converse(t *testing.T, messages ...string) (answers []string) {
	t.Helper()
	var out strings.Builder
	if err := lsp.Serve(t.Context(), strings.NewReader(strings.Join(messages, "")), &out); err != nil {
		t.Error(err)
	}
	for r := bufio.NewReader(strings.NewReader(out.String())); ; {
		var m struct {
			ID, Result, Params json.RawMessage
			Error              *jsonrpc2.Error
		}
		if err := (jsonrpc2.VSCodeObjectCodec{}).ReadObject(r, &m); errors.Is(err, io.EOF) {
			return answers
		} else if err != nil {
			t.Fatal(err)
		}
		if m.Error != nil {
			m.Result = fmt.Appendf(nil, "error %d for %s", m.Error.Code, m.ID)
		}
		answers = append(answers, string(m.Result)+string(m.Params))
	}
}

// last returns the last message of a session that has been initialized.
func last(t *testing.T, messages ...string) string {
	t.Helper()
	answers := converse(t, append([]string{initialize}, messages...)...)
	return answers[len(answers)-1]
}

func span(line, character, endLine, endCharacter int) string {
	return fmt.Sprintf(`{"start":{"line":%d,"character":%d},"end":{"line":%d,"character":%d}}`, line, character, endLine, endCharacter)
}

func TestDiagnostics(t *testing.T) {
	for _, c := range []struct {
		file, text, at string
		severity       int
		message        string
	}{
		{"a.tacit", `"😀é" 😀dup`, span(0, 6, 0, 11), 1, "unknown word"},
		{"a.tacit", "\ufeff1 dupp", span(0, 3, 0, 7), 1, `\ndid you mean \"dup\"?`},
		{"a.TRT", "total = 0\r\n\rtotl", span(2, 0, 2, 4), 2, "undefined variable"},
		{"a.trefoil", "1\n (car", span(1, 1, 1, 2), 1, "unclosed"},
		{"a.trefoilx", "(define (f) (f)) (f) b", span(0, 21, 0, 22), 2, "unbound"},
		{"a.trefoil1", "1 x", span(0, 2, 0, 3), 1, "unknown word"},
		{"a.plot", "def y =", span(0, 7, 0, 7), 1, "expected"},
	} {
		got := last(t, open(c.file, c.text))
		start := fmt.Sprintf(`{"uri":"file:///%s","version":1,"diagnostics":[{"range":%s,"severity":%d,`, c.file, c.at, c.severity)
		if !strings.HasPrefix(got, start) || !strings.Contains(got, c.message) || strings.Count(got, "severity") != 1 {
			t.Errorf("%q: %s", c.text, got)
		}
	}
}

func TestChanges(t *testing.T) {
	const none = `{"uri":"file:///a.tacit","version":2,"diagnostics":[]}`
	bad := open("a.tacit", "\"😀\" x\ny")
	Equal(t, "whole", last(t, bad, change("a.tacit", `{"text":"1"}`)), none)
	Equal(t, "ranges", last(t, bad, change("a.tacit", `{"text":"1","range":`+span(0, 5, 0, 99)+`},{"text":"","range":`+span(1, 0, 9, 0)+`}`)), none)
	closing := notification("textDocument/didClose", `{"textDocument":{"uri":"file:///a.tacit"}}`)
	Equal(t, "closed", last(t, bad, closing), `{"uri":"file:///a.tacit","diagnostics":[]}`)
	Equal(t, "a question after closing", last(t, bad, closing, ask("documentSymbol", "a.tacit", 0, 0)), "null")
}

func TestLanguageFromTheEditor(t *testing.T) {
	untitled := func(id string) string {
		return notification("textDocument/didOpen", `{"textDocument":{"uri":"untitled:1","languageId":"`+id+`","text":"x"}}`)
	}
	Equal(t, "known", strings.Contains(last(t, untitled("tacit")), "unknown word"), true)
	Equal(t, "messages about an unknown one", len(converse(t, initialize, untitled("cobol"))), 1)
}

func TestAnswers(t *testing.T) {
	tacit := open("a.tacit", "\"😀\" : é dup ;\r\n\"😀\"  é")
	plot := open("a.plot", "def f(k) =\n  con c = 1\n  -> c")
	dot := request("textDocument/completion", `{"textDocument":{"uri":"file:///a.tacit"},"position":{"line":1,"character":5},"context":{"triggerCharacter":"."}}`)
	for _, c := range []struct{ document, question, want string }{
		{tacit, ask("definition", "a.tacit", 1, 6), `{"uri":"file:///a.tacit","range":` + span(0, 7, 0, 8) + `}`},
		{tacit, ask("definition", "a.tacit", 0, 10), "null"},
		{tacit, ask("hover", "a.tacit", 1, 99), `{"contents":{"kind":"markdown","value":"` + "```tacit\\n: é dup ;\\n```" + `"},"range":` + span(1, 6, 1, 7) + `}`},
		{tacit, ask("hover", "a.tacit", 1, 2), "null"},
		{tacit, dot, "[]"},
		{tacit, ask("formatting", "a.tacit", 0, 0), `[{"range":` + span(0, 0, 1, 7) + `,"newText":"\"😀\" : é dup ;\r\n\"😀\" é\r\n"}]`},
		{open("a.tacit", "1  ("), ask("formatting", "a.tacit", 0, 0), "[]"},
		{open("a.tacit", "1\n"), ask("formatting", "a.tacit", 0, 0), "[]"},
		{open("a.tacit", ""), ask("documentSymbol", "a.tacit", 0, 0), "[]"},
		{plot, ask("documentSymbol", "a.plot", 0, 0), `[{"name":"f","detail":"def f(k)","kind":12,"range":` + span(0, 0, 2, 6) + `,"selectionRange":` + span(0, 4, 0, 5) +
			`,"children":[{"name":"c","detail":"con c = 1","kind":14,"range":` + span(1, 2, 1, 11) + `,"selectionRange":` + span(1, 6, 1, 7) + `}]}]`},
	} {
		Equal(t, c.question, last(t, c.document, c.question), c.want)
	}
	first, _, _ := strings.Cut(last(t, tacit, ask("completion", "a.tacit", 1, 7)), `,{"label"`)
	Equal(t, "completion", first, `[{"label":"é","kind":3,"detail":": é dup ;","textEdit":{"range":`+span(1, 6, 1, 7)+`,"newText":"é"}}`)
}

func TestDeepSymbols(t *testing.T) {
	symbols := last(t, open("a.plot", strings.Repeat("def f = ", 6000)), ask("documentSymbol", "a.plot", 0, 0))
	Equal(t, "symbols", strings.Count(symbols, `"name"`), 50)
}

func TestMalformedMessages(t *testing.T) {
	for message, want := range map[string]string{
		frame(`{"id":`):                      "error -32700 for null",
		frame(""):                            "error -32700 for null",
		"Content-Length: many\r\n\r\n{}":     "error -32700 for null",
		"Content-Length: 9999999999\r\n\r\n": "error -32700 for null",
		"Content-Type: text\r\n\r\n{}":       "error -32700 for null",
		frame(`null`):                        "error -32600 for null",
		frame(`[{"id":1,"method":"a"}]`):     "error -32600 for null",
		frame(`{"id":"x"}`):                  `error -32600 for "x"`,
		frame(`{"id":3,"method":5}`):         "error -32600 for 3",
		frame(`{"id":{},"method":"a"}`):      "error -32600 for null",
		request("frob", "{}"):                "error -32601 for 7",
		request("textDocument/hover", "5"):   "error -32602 for 7",
		request("textDocument/hover", "{}"):  "error -32602 for 7",
		ask("hover", "a.tacit", -1, 0):       "error -32602 for 7",

		request("textDocument/hover", `{"textDocument":{"uri":"a"}}`): "error -32602 for 7",
		notification("textDocument/didOpen", "null"):                  `{"type":1,"message":"textDocument/didOpen needs a textDocument with a uri"}`,
	} {
		Equal(t, message, converse(t, initialize, message, request("shutdown", "null"))[1:], []string{want, "null"})
	}
}

func TestLifeCycle(t *testing.T) {
	answers := converse(t, ask("hover", "a.tacit", 0, 0), open("a.tacit", "x"), initialize, notification("$/cancelRequest", "{}"),
		request("shutdown", "null"), ask("hover", "a.tacit", 0, 0), notification("exit", "null"), initialize)
	Equal(t, "answers", []any{len(answers), answers[0], answers[2:]}, []any{4, "error -32002 for 7", []string{"null", "error -32600 for 7"}})
	if lsp.Serve(t.Context(), strings.NewReader(initialize+notification("exit", "null")), io.Discard) == nil {
		t.Error("an exit without a shutdown succeeded")
	}
	if err := lsp.Serve(t.Context(), iotest.ErrReader(io.ErrClosedPipe), io.Discard); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failed read gave %v", err)
	}
}

// BenchmarkDiagnostics measures a whole exchange: the message with a script of 5,000
// lines comes in, and its diagnostics go out. The last line has a mistake.
func BenchmarkDiagnostics(b *testing.B) {
	const lisp = "(define (f%d a b) (if (< a b) (+ a (* b %[1]d)) (list a b)))\n"
	lines := map[string]string{
		"trefoil1": "%d 2 + 3 * .\n", "trefoil": "(define v%d (let ((a %[1]d)) (cons a (+ a 1))))\n", "trefoil-extended": lisp, "trefoil-rules": lisp,
		"tacit": ": w%d dup %[1]d + swap (2 *) (3 -) if ;\n", "trout": "v%d = 1 & 2 { if ([0] > 1) [0] * %[1]d }\n", "plot": "def f%d(a, b) = sin(a n) + b^2/%[1]d ; 0\n",
	}
	for _, l := range lang.All() {
		var script strings.Builder
		for i := range 4999 {
			fmt.Fprintf(&script, lines[l.Name], i)
		}
		if l.Name == "plot" {
			script.WriteString("def y = ")
		}
		messages := initialize + open("a"+l.Endings[0], script.String()+"mistake\n")
		b.Run(l.Name, func(b *testing.B) {
			for b.Loop() {
				var out strings.Builder
				if err := lsp.Serve(b.Context(), strings.NewReader(messages), &out); err != nil || !strings.Contains(out.String(), `"line":4999`) {
					b.Fatal(err, &out)
				}
			}
		})
	}
}

func TestCasesAreFoundBesideTheFile(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "two words")
	WantError(t, errors.Join(os.Mkdir(folder, 0o700), os.WriteFile(filepath.Join(folder, "r.a.json"), []byte(`{"k": 1}`), 0o600)), nil, "", "")
	file := strings.ReplaceAll(strings.TrimPrefix(filepath.ToSlash(folder), "/"), " ", "%20") + "/r.trefoilr"
	Equal(t, "completion", last(t, open(file, "(+ input."), ask("completion", file, 0, 9)),
		`[{"label":"k","kind":5,"detail":"1","textEdit":{"range":`+span(0, 9, 0, 9)+`,"newText":"k"}}]`)
}
