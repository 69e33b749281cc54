package outline_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/outline"
	"example.com/foil/plot"
	"example.com/foil/tacit"
	"example.com/foil/trefoil"
)

type reader = func(string) *outline.Outline

// In these scripts ‸ is the cursor, and § stands before the name of its definition.
func TestMeaning(t *testing.T) {
	for _, c := range []struct {
		read   reader
		script string
	}{
		{outline.Trefoil, "(define a 1) (define §a 2) ‸a (define a 3)"},
		{outline.Trefoil, "(define §a 1) (define a (+ ‸a 1))"},
		{outline.Trefoil, "(define §a 1) (let ((a ‸a)) a)"},
		{outline.Trefoil, "(define a 1) (let ((§a a)) a‸)"},
		{outline.Trefoil, "(let ((a 1)) a) ‸a"},
		{outline.Trefoil, "(define a 1) ‸a.b"},
		{outline.Trefoil, "(define car 1) (‸car x)"},
		{outline.Trefoil, "(define §‸a 1)"},
		{outline.Extended, "(define §a 1) a.‸b"},
		{outline.Extended, "(define a 1) (define §a.b 1) ‸a.b"},
		{outline.Extended, `(define a 1) "x ‸a"`},
		{outline.Extended, `(define §a ";") ‸a`},
		{outline.Extended, "(define (f) (‸g)) (define (§g) 1) (define (g) 2)"},
		{outline.Extended, "(define (f) 1) (define (§f) (‸f))"},
		{outline.Extended, "(define (f §f) ‸f)"},
		{outline.Extended, "(define (f) ‸v) (define v 1)"},
		{outline.Extended, "(lambda (a) (lambda (§a) (cond (‸a 1))))"},
		{outline.Extended, "(match v ((cons §a _) ‸a) (a a))"},
		{outline.Extended, "(match v ((cons a _) a) (_ ‸a))"},
		{outline.Extended, "(struct §pt x) (match v ((‸pt x) x))"},
		{outline.Extended, "(struct pt §x) (‸pt-x v)"},
		{outline.Extended, "(struct §pt x) (‸pt? v)"},
		{outline.Extended, "(let ((a 1) (b ‸a)) b)"},
		{outline.Extended, "(define (f §width) (* ‸width"},
		{outline.Extended, "(define (f a) (* a\n(define (§g) 1)\n(‸g)"},
		{outline.Rules, "(let* ((§a 1) (a ‸a)) a)"},
		{outline.Rules, "(define §a 1) ‸a?.b"},
		{outline.Rules, "(match v ((list 1 (list §a)) ‸a))"},
		{outline.Rules, "(define list 1) (match v ((‸list a) a))"},
		{outline.Rules, "(struct §list a) (match v ((‸list a) a))"},
		{outline.Rules, "(match v (null ‸null))"},
		{outline.Extended, "(match v (§null ‸null))"},
		{outline.Tacit, ": f 1 ; : §f (‸f) ; : f 2 ;"},
		{outline.Tacit, "‸f : f 1 ;"},
		{outline.Tacit, `: §f 1 ; "\" : f ;" // : f ;` + "\n‸f"},
		{outline.Tacit, ": g \"open\n: §f 1 ; ‸f"},
		{outline.Trout, "§a = 1\na = 2\n‸a"},
		{outline.Trout, "IN { if ([0]) ‸a\n §a = 1 }"},
		{outline.Trout, "if (a == 1) ‸a /* a = 1 */"},
		{outline.Plot, "def y = ‸a  con §a = 1"},
		{outline.Plot, "con §a = 1  def a = 2  def y = 2‸a"},
		{outline.Plot, "con a = 1  def §a = 2  def y = ‸a()"},
		{outline.Plot, "con a = 1  def f(§a) = def g = ‸a -> g"},
		{outline.Plot, "def f(a) = con §a = 1 -> ‸a"},
		{outline.Plot, "def f = con a = 1 -> a  def y = ‸a"},
		{outline.Plot, "def f = def g(k) = k -> ‸k"},
		{outline.Plot, "def g = 1  def f[§g<0 0>](g) = f[‸g](1)"},
		{outline.Plot, "#lib def §sin(v)  def y = ‸sin(n) {* def sin = 1 *}"},
		{outline.Plot, "def f(§k) = (1 + ‸k"},
	} {
		plain := func(text string) string { return strings.NewReplacer("‸", "", "§", "").Replace(text) }
		beforeCursor, _, _ := strings.Cut(c.script, "‸")
		got := plain(c.script)
		if _, d := c.read(got).Meaning(len(plain(beforeCursor))); d != nil {
			got = got[:d.At.Start] + "§" + got[d.At.Start:]
		}
		Equal(t, c.script, got, strings.Replace(c.script, "‸", "", 1))
	}
}

func TestVisible(t *testing.T) {
	for _, c := range []struct {
		read         reader
		script, want string
	}{
		{outline.Extended, "(define a 1) (define (f b) (let ((c 1)) ‸)) (define d 1) (define (g e) e)", "a f b c g"},
		{outline.Extended, "(define (f b) (+ b ‸", "f b"},
		{outline.Extended, "(define (f b) b)‸", "f"},
		{outline.Tacit, ": a ; : a ; : b ‸ ; : c ;", "a b"},
		{outline.Plot, "def f(a) = a  def g(b) = ‸ def h = 1 -> h  con c = 1", "f g b c"},
	} {
		var names []string
		for _, d := range c.read(strings.Replace(c.script, "‸", "", 1)).Visible(strings.Index(c.script, "‸")) {
			names = append(names, d.Name)
		}
		Equal(t, c.script, strings.Join(names, " "), c.want)
	}
}

func TestReadsInTrout(t *testing.T) {
	for script, want := range map[string]bool{
		"k = k + 1": true, "k = 1 +\n k": true, "k = (1\n) + k": true, "k = IN\n{ k }": true, "if (True)\n k = 1\nk": true, "IN { k = 1 }\nk": true,
		"k = 1\nk": false, "(1)\nk = 1\nk": false, "IN { k = 1\n k = 2 }": false, "// k": false,
	} {
		got, _ := outline.Trout(script).Reads("k")
		Equal(t, script, got, want)
	}
}

// agrees compares the outline of a script with the language's own resolver.
func agrees(t *testing.T, read reader, script string, needs []string) bool {
	t.Helper()
	o := read(script)
	for _, name := range []string{"a", "b", "c"} {
		if reads, _ := o.Reads(name); reads != slices.Contains(needs, name) {
			t.Errorf("%s\nreads %s: %v, but it needs %v", script, name, reads, needs)
		}
	}
	return !t.Failed()
}

func TestReadsWhatTrefoilNeeds(t *testing.T) {
	Generate(t, 1000, func(d Dice) bool {
		name := func() string { return d.Pick("a", "b", "c") }
		var expr func(depth int) string
		expr = func(depth int) string {
			if depth == 0 {
				return d.Pick(name(), name()+".k", "1", "1", `"a b"`, "'a")
			}
			inner := func() string { return expr(d.IntN(depth)) }
			return fmt.Sprintf(d.Pick("(let ((%s %s)) %s)", "(list (lambda (%s) %s) %s)", "(match 1 ((cons %s _) %s) (_ %s))", "(cond (%s %s) (1 %s))"),
				name(), inner(), inner())
		}
		script := d.Several(1, 3, "\n", func() string {
			return d.Pick(expr(2), "(define "+name()+" "+expr(2)+")", "(define (f "+name()+") "+expr(2)+")", "(struct "+name()+" a)")
		})
		return agrees(t, outline.Extended, script, Must(trefoil.Extended.Parse(script)).Needs())
	})
}

func TestReadsWhatTacitNeeds(t *testing.T) {
	Generate(t, 300, func(d Dice) bool {
		word := func() string { return d.Pick("a", "b", "c", "(a)", `"b"`, "// c\n") }
		script := d.Several(1, 4, " ", func() string { return d.Pick(word(), ":"+d.Pick("a", "b", "c")+" "+word()+";") })
		return agrees(t, outline.Tacit, script, Must(tacit.Parse(script)).Needs())
	})
}

func TestReadsWhatPlotNeeds(t *testing.T) {
	Generate(t, 1000, func(d Dice) bool {
		name := func() string { return d.Pick("a", "b", "c") }
		var declaration func(depth int) string
		declaration = func(depth int) string {
			heads := []string{"def " + name(), "def f(" + name() + ")"}
			if depth > 0 {
				heads = append(heads, "con "+name())
			}
			nested := ""
			if depth < 2 && d.IntN(2) == 0 {
				nested = d.Several(1, 2, " ", func() string { return declaration(depth + 1) }) + " -> "
			}
			return d.Pick(heads...) + " = " + nested + d.Pick("1", "1", "2"+name())
		}
		script := d.Several(1, 3, " ", func() string { return declaration(0) })
		// Needs leaves out a name that a function further down has, though the host could supply it.
		var needs []string
		for _, fault := range Errors(new(plot.Interpreter).Check(Must(plot.Parse(script)))) {
			if name, ok := strings.CutPrefix(fault.Msg, `undefined name "`); ok {
				needs = append(needs, name[:1])
			}
		}
		return agrees(t, outline.Plot, script, needs)
	})
}

func TestAnyTextHasAnOutline(t *testing.T) {
	pieces := strings.Fields(`( ( ) ) [ ] { } : ; " ' \ = -> , . a b é 😀 define lambda let let* match struct map def con #lib if // /* {* 1`)
	pieces = append(pieces, " ", " ", "\n", "\xff", "(define ", "(let ((", "(lambda (")
	Generate(t, 1000, func(d Dice) bool {
		text := d.Several(0, 14, d.Pick("", " "), func() string { return d.Pick(pieces...) })
		for _, read := range []reader{outline.Trefoil1, outline.Trefoil, outline.Rules, outline.Tacit, outline.Trout, outline.Plot} {
			o := read(text)
			for offset := range len(text) + 1 {
				word, _ := o.Meaning(offset)
				typed, ok := o.Typed(offset)
				if !word.Touches(offset) || ok && typed.End != offset {
					t.Errorf("%q at %d: the word is %v, and %v is typed", text, offset, word, typed)
				}
			}
			for _, def := range o.Definitions {
				if !def.Whole.Touches(def.At.Start) || !def.Whole.Touches(def.At.End) || o.Source(def.Header) == "" {
					t.Errorf("%q: %+v", text, def)
				}
			}
		}
		return !t.Failed()
	})
}
