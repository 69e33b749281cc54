package tacit_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/budget"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/tacit"
)

// allocated returns the bytes that Go allocates during f.
func allocated(f func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

// liveHeap returns the bytes that Go's heap really holds.
func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// withLargeValues returns an interpreter whose host has defined large operands, which
// cost a run nothing until a word works on them.
func withLargeValues(t *testing.T) *tacit.Interpreter {
	const n = 20_000
	in := &tacit.Interpreter{Output: io.Discard}
	for name, value := range map[string]any{
		"count": n, "vector": make([]int, n), "twin": make([]int, n), "words": strings.Fields(strings.Repeat("word ", n)),
		"string": strings.Repeat("é, ab", n), "copy": strings.Repeat("é, ab", n),
		"pile": Must(tacit.Eval(t.Context(), fmt.Sprint(n, " range 0 ", n-1, " slice [0] concat"))).Stack[0],
	} {
		WantError(t, in.Define(name, value), nil, "", "")
	}
	return in
}

// work has, for each word that does more on larger operands, operands that make it do so.
var work = map[string]struct {
	operands  []string
	allocates bool
}{
	".": {[]string{"vector", "string"}, false},
	"=": {[]string{"vector twin", "string copy"}, false}, "!=": {[]string{"vector twin", "string copy"}, false},
	"<": {[]string{"string copy"}, false}, ">": {[]string{"string copy"}, false},
	"<=": {[]string{"string copy"}, false}, ">=": {[]string{"string copy"}, false},
	"at":      {[]string{"string 90000"}, false},
	"concat":  {[]string{"vector twin", "vector [1]", "[1] vector", "vector 1 wrap", "[1] pile", "pile pile", "string copy", `string "a"`, `"a" string`}, true},
	"slice":   {[]string{"vector 0 9000", "pile 0 9000", "string 1 100000", "string 30000 100000"}, true},
	"reverse": {[]string{"vector", "pile", "string"}, true},
	"range":   {[]string{"count"}, true},
	"sort":    {[]string{"vector", "words"}, true},
	"text":    {[]string{"words"}, true},
	"split":   {[]string{`string ","`, `string ""`, `string "none"`}, true},
	"join":    {[]string{`words ","`, `[1 2] string`}, true},
	"map":     {[]string{"vector ()", "pile ()"}, true},
	"filter":  {[]string{"vector (not)"}, true},
	"times":   {[]string{"count ()"}, false}, "while": {[]string{"(1) ()"}, false}, "for-each": {[]string{"vector (drop)"}, false},
	"fold": {[]string{"vector 0 (+)"}, false}, "reduce": {[]string{"vector (+)"}, false},
	"eval": {[]string{"(count () times)"}, false}, "if": {[]string{"1 (count () times) 0"}, false},
}

func TestEveryWordPaysForItsWork(t *testing.T) {
	base := withLargeValues(t)
	wantStopped := func(t *testing.T, src string, limits foil.Limits, resource string) {
		t.Helper()
		in := base.Clone()
		in.Limits = limits
		_, err := in.Eval(t.Context(), Must(tacit.Parse(src)))
		if err == nil {
			t.Errorf("%s stays within %+v: charge its %s", src, limits, resource)
			return
		}
		WantError(t, err, foil.ErrLimit, "", resource)
	}
	for _, b := range tacit.Builtins() {
		t.Run(b.Name, func(t *testing.T) {
			w := work[b.Name]
			for _, operands := range w.operands {
				wantStopped(t, operands+" "+b.Name, foil.Limits{Steps: 200}, "steps")
				if w.allocates {
					wantStopped(t, operands+" "+b.Name, foil.Limits{Memory: 32 << 10}, "memory")
				}
			}
		})
	}
}

// operandSources has numbers, strings, vectors and blocks, on top of withLargeValues.
var operandSources = Operands[string]{
	'n': {"0", "2"}, 'N': {"9000"},
	's': {`","`}, 'S': {"string", "copy"},
	'v': {"[1 2]"}, 'V': {"vector", "twin", "pile", "words"},
	'b': {"()", "(drop)", "(1)"}, 'B': {"(" + strings.Repeat("1 drop ", 5000) + "1)", "(" + strings.Repeat("1 drop ", 5000) + "1)"},
}

// freeMixes has the mixes on which some words do little, however large the operands are.
var freeMixes = FreeMixes{
	"dup drop swap over rot nip tuck wrap":          "*",
	"+ - * / mod ! pow ^ min & max | < > <= >=":     "[nN][nN]",
	"abs neg sign floor sqrt exp ln log not . text": "N",

	"< > <= >=": "sS Ss",
	"= !=":      "[nNsv]? [bB][^bB] S[^S] V[^V]",
	"length":    "[SV]",
	"text":      "S",
	"at":        "V[nN] Sn",
	"slice":     "[SV]nn VNN",
	"split":     "sS",
	"fixed":     "Nn",
	"if":        "N[^B]? n[^B][^B]",
	"fold":      "v?b",
}

func TestEveryMixOfOperandsIsPaidFor(t *testing.T) {
	in, operands := withLargeValues(t), Operands[tacit.Value]{}
	for class, sources := range operandSources {
		operands[class] = Must(in.Clone().Eval(t.Context(), Must(tacit.Parse(strings.Join(sources, " "))))).Stack
	}
	in.Limits.Steps = 200
	for _, b := range tacit.Builtins() {
		word := Must(tacit.Eval(t.Context(), "("+b.Name+")")).Stack[0]
		doesMuch := false
		operands.WantCharged(t, b.Name, arity(b), freeMixes, func(args []tacit.Value) error {
			_, err := in.Call(t.Context(), word, args...)
			doesMuch = doesMuch || errors.Is(err, foil.ErrLimit)
			return err
		})
		if _, listed := work[b.Name]; doesMuch && !listed {
			t.Errorf("%s does more on larger operands: list some in the table work, and say whether it allocates", b.Name)
		}
	}
}

func TestAMessageLooksAtLittleOfABlock(t *testing.T) {
	const start = `({1 [a]} "\n" (`
	in := new(tacit.Interpreter)
	Must(run(t, in, ": a ; "+start+strings.Repeat("1 drop ", 20_000)+"))"))
	var err error
	if bytes := allocated(func() { _, err = run(t, in, "neg") }); bytes > 64<<10 {
		t.Errorf("the message takes %d KiB", bytes>>10)
	}
	WantError(t, err, foil.ErrType, "", "the block "+start+"1 drop 1")
}

// Each of these keeps many small values, or much of one that grows in place.
func TestSmallValuesAddUp(t *testing.T) {
	for _, src := range []string{
		"0 (1) (wrap) while", "0 (1) ([dup dup] nip) while", "[] (1) (1 wrap concat) while", "[] (1) ([1] swap concat) while",
		`"" (1) ("é" concat) while`, "[] (1) ([1 2] concat dup length 1 - 0 swap slice) while", "[] (1) ([1] swap wrap concat) while",
		`[] (1) (dup length 10000000 + text wrap concat) while`, "20 range 0 19 slice [0] concat (1) (dup 0 19 slice swap wrap concat) while",
	} {
		in := &tacit.Interpreter{Limits: foil.Limits{Steps: 2e6, Memory: 64 << 10}}
		result, err := run(t, in, src)
		WantError(t, err, foil.ErrLimit, "", "memory")
		if result.Steps > 1e6 {
			t.Errorf("%s took %d steps to pass its memory", src, result.Steps)
		}
	}
}

// A heapProbe is an Output that measures the heap whenever the script prints.
type heapProbe struct{ most int64 }

func (p *heapProbe) Write(text []byte) (int, error) {
	p.most = max(p.most, liveHeap())
	return len(text), nil
}

func TestHeapStaysNearMemory(t *testing.T) {
	const memory, factor = 1 << 20, 3
	check := func(src string) bool {
		p, probe := Must(tacit.Parse(src)), new(heapProbe)
		in := tacit.Interpreter{Output: probe, Limits: foil.Limits{Steps: 3e6, Memory: memory}}
		WantError(t, in.Define("host", func() {}), nil, "", "")
		before := liveHeap()
		result, err := in.Eval(t.Context(), p)
		if err != nil && !errors.Is(err, foil.ErrLimit) {
			t.Errorf("%s: %v", src, err)
		}
		if held := max(probe.most, liveHeap()) - before; held > factor*memory {
			t.Errorf("%s\nholds %d KiB under a Memory of 1 MiB", src, held>>10)
		}
		runtime.KeepAlive(result)
		return err == nil
	}
	check(": f dup 0 > (dup 1 - f 40000 range drop drop) (drop) if ; 30 f 0 .")
	check(": f dup 0 > (dup 1 - f 40000 range host drop drop) (drop) if ; 30 f 0 .")
	Generate(t, 40, func(d Dice) bool {
		large := d.Pick("20000 range", "10000 range (1 +) map", `"é世" 16 (dup concat) times`, `"ab " 11 (dup concat) times " " split`, "9000 range [1] concat")
		part := d.Pick("drop 0", "length", "0 40 slice", "dup length 40 - over length slice", "dup length 2 / floor at", "wrap (drop 0) filter",
			"wrap 40 range swap concat 0 40 slice [1] concat", "wrap 40 range concat 1 41 slice [1] swap concat", "wrap 0 0 slice", "[dup] nip 0 swap drop", "")
		return check(d.Expand(func() string { return large + " " + part },
			"25 (@) times 0 .", "25 range (drop @) map 0 .", "[] 25 (@ wrap concat) times 0 .",
			": f dup 0 > (dup 1 - f @ nip nip) () if ; 25 f 0 .", ": f dup 0 > (@ swap 1 - f) (0 .) if ; 25 f",
			"[1 2 3] (drop 9 (@) times 8 (drop) times) map 0 ."))
	})
}

func TestCompilingIsInProportionToTheSource(t *testing.T) {
	const bytesPerByte, allowance = 400, 8 << 20
	word := ": w " + strings.Repeat("dup + ", 39) + "; "
	for name, source := range map[string]func(n int) string{
		"a constant vector": func(n int) string {
			return ": v [" + strings.Repeat("1 ", 20*n) + "] ; " + strings.Repeat("v drop ", n)
		},
		"many words":  func(n int) string { return word + strings.Repeat(": a "+strings.Repeat("w ", 20)+"; 0 a ", n) },
		"many blocks": func(n int) string { return word + ": run eval ; 0 " + strings.Repeat("(w) run ", 5*n) },
		"one loop":    func(n int) string { return word + "0 1 (" + strings.Repeat("w ", 20*n) + ") times" },
	} {
		for _, n := range []int{150, 1500} {
			src := source(n)
			p := Must(tacit.Parse(src))
			if bytes := allocated(func() { Must(new(tacit.Interpreter).Eval(t.Context(), p)) }); bytes > allowance+bytesPerByte*int64(len(src)) {
				t.Errorf("%s: %d KiB of source take %d MiB", name, len(src)>>10, bytes>>20)
			}
		}
	}
}

func TestLoopsOnDataAreLinear(t *testing.T) {
	for _, c := range []struct{ start, pass string }{
		{"[]", "1 wrap concat 2 wrap concat 1 cut-back"},
		{"[]", "[1] swap concat [2] swap concat 1 cut-front"},
		{"[]", "[1 2 3] concat 2 cut-back dup dup middle at drop"},
		{"[]", "21 ([1] concat) times 20 cut-back"},
		{"[]", "[1 2] concat 1 cut-front"},
		{"[]", "[1] concat [2] swap concat"},
		{"N range", "1 cut-front"},
		{`""`, `"é" concat dup dup middle at drop`},
		{`""`, `"é" swap concat dup dup middle at drop`},
		{`""`, `"é" concat "世" swap concat dup dup length 1 - at drop`},
		{`"" N ("éa" concat) times`, "2 cut-front"},
	} {
		cost := func(n int) (steps, bytes int64) {
			src := strings.ReplaceAll(dataWords+c.start+" N ("+c.pass+") times", "N", fmt.Sprint(n))
			bytes = allocated(func() { steps = Must(tacit.Eval(t.Context(), src)).Steps })
			return steps, bytes
		}
		steps, bytes := cost(2000)
		if moreSteps, moreBytes := cost(8000); moreSteps > 5*steps || moreBytes > 6*bytes {
			t.Errorf("%s: four times the passes take %d steps for %d, and %d bytes for %d", c.pass, moreSteps, steps, moreBytes, bytes)
		}
	}
}

func TestRebuildingAStackAgainAndAgainCostsMore(t *testing.T) {
	const items, passes = 20_000, 200
	src := fmt.Sprint(dataWords, items, " range ", passes, " ([1 2] concat 1 cut-back 1 cut-front) times")
	if steps := Must(tacit.Eval(t.Context(), src)).Steps; steps < items*passes/budget.ItemsPerStep {
		t.Errorf("copying %d items into chunks takes only %d steps", items*passes, steps)
	}
}

func TestPrintingADeepVectorCostsAStepForEachLevel(t *testing.T) {
	const deep = "[] 20000 (wrap) times "
	if steps := Must(tacit.Eval(t.Context(), deep+"text")).Steps - Must(tacit.Eval(t.Context(), deep)).Steps; steps < 20_000 {
		t.Errorf("it takes only %d steps", steps)
	}
}

// A watchedContext counts how often a run looks at it.
type watchedContext struct {
	context.Context
	looks int
}

func (c *watchedContext) Err() error {
	c.looks++
	return c.Context.Err()
}

func TestLongCopiesLookAtTheContext(t *testing.T) {
	const itemsPerLook = 4096
	for src, items := range map[string]int{"500000 range": 500_000, "250000 range dup concat": 750_000} {
		ctx := &watchedContext{Context: t.Context()}
		Must(tacit.Eval(ctx, src))
		if ctx.looks < items/itemsPerLook {
			t.Errorf("%s looks at its context only %d times", src, ctx.looks)
		}
	}
}

func TestRecountingTheHostsTableIsNotFree(t *testing.T) {
	table := Must(tacit.ValueOf(make([]int, 400_000)))
	garbage := Must(tacit.Eval(t.Context(), "(20 (1000 range drop) times)")).Stack[0]
	for name, give := range map[string]func(*tacit.Interpreter){
		"defined": func(in *tacit.Interpreter) { WantError(t, in.Define("table", table), nil, "", "") },
		"pushed":  func(in *tacit.Interpreter) { in.Push(table) },
	} {
		t.Run(name, func(t *testing.T) {
			in := &tacit.Interpreter{Limits: foil.Limits{Memory: 64 << 10}}
			give(in)
			Must(in.Call(t.Context(), garbage))
			in.Limits.Steps = 30_000
			_, err := in.Call(t.Context(), garbage)
			WantError(t, err, foil.ErrLimit, "", "steps")
		})
	}
}

// A value counts wherever it is held, and a part of one does not hold the rest for long.
func TestWhatMemoryCounts(t *testing.T) {
	limits := foil.Limits{Memory: 1 << 20}
	const stack = "20 range 0 19 slice [0] concat "
	Run(t, "tacit", nil,
		Fails("the items deep in a stack", stack+"40 (4000 range wrap concat 8 range concat) times length", foil.ErrLimit, "", "memory").Under(limits),
		Fails("the results of a map so far", "40 range (drop 4000 range) map length", foil.ErrLimit, "", "memory").Under(limits),
		Prints("popped items", stack+"40 (4000 range wrap concat dup length 1 - 0 swap slice [0] concat) times length", "60").Under(limits),
		Prints("small slices of vectors", "40 range (drop 9000 range 0 40 slice) map length", "40").Under(limits),
		Prints("small slices of strings", `40 range (drop "é" 16 (dup concat) times 0 600 slice) map length`, "40").Under(limits),
		Prints("few results of a filter", "40 range (drop 9000 range (40 <) filter) map length", "40").Under(limits),
	)
}
