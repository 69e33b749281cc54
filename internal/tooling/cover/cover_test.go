package cover_test

import (
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/cover"
	"example.com/foil/internal/tooling/lang"
)

func TestCoverage(t *testing.T) {
	for _, c := range []struct{ language, src, want string }{
		{"trefoil1", "1 + 2 3\n4", "40.0% (2 of 5 tokens); 1:5 2 3; 2:1 4"},
		{"trefoil", "(define a 1) (test (let ((b a)) (if b true (car b))))", "75.0% (6 of 8 expressions); 1:44 (car b)"},
		{"trefoil-extended", "(struct pt x) (match (pt 1) (nil 0) ((pt x) x) (_ 2))", "66.6% (4 of 6 expressions); 1:34 0; 1:51 2"},
		{"trefoil-extended", "(or (and false 1) ((lambda (k) k) 2) (lambda () 3))", "70.0% (7 of 10 expressions); 1:16 1; 1:38 (lambda () 3)"},
		{"trefoil-extended", `(define d (dict "a" (list 1 2))) (cond (else (map (lambda (k) (* k 2)) d.a)))`, "100.0% (13 of 13 expressions)"},
		{"trefoil-extended", "(struct pt x)", "no expressions"},
		{"tacit", `: f dup * ; [1 2] (f) map {"a"} 0 (1 (2)) (3) if`, "83.3% (15 of 18 tokens); 1:36 1 (2)"},
		{"tacit", "(", "no tokens"},
		{"trout", "k = 1\nIN {\n if (k > 1) 0 { 2 }\n k\n}", "66.6% (4 of 6 statements); 3:13 0 { …"},
		{"plot", "#lib def abs(v) con tstop = 0 def f = con c = 2 -> c def g = 3 def y = f", "80.0% (4 of 5 pieces); 1:62 3"},
		{"plot", "con tstop = 0 def y = 1/(n < 0) ; 2/(n < 99) ; n + 3", "75.0% (3 of 4 pieces); 1:48 n + 3"},
		{"plot", "con tstop = 1/0 ; 0 def y = abs(1/0 ; (2 ; 3)) ; (4 ; 5)", "57.1% (4 of 7 pieces); 1:44 3; 1:50 (4 ; 5)"},
	} {
		l, _ := lang.Named(c.language)
		script := cover.New(l.Coverage, "script", []byte(c.src))
		_, _ = Execute(t, c.language, lang.Job{Source: []byte(c.src), Input: strings.NewReader("1\n"), Visit: script.Visit}) // a failure only ends the run early
		got := script.Summary()
		for _, gap := range script.Gaps() {
			got += "; " + Place(gap.Pos) + " " + gap.Code
		}
		Equal(t, c.src, got, c.want)
	}
}
