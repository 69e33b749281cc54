package regex_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/testmode"
	"example.com/foil/trefoil/internal/regex"
	"example.com/foil/trefoil/internal/value"
)

func compile(h *value.Heap, source string) (*regex.Pattern, *foil.Error) {
	return h.Patterns.Compile(&h.Budget, "matches?", source)
}

func compileConstant(h *value.Heap, c *regex.Constant) (*regex.Pattern, *foil.Error) {
	return h.Patterns.CompileConstant(&h.Budget, "matches?", c)
}

// stepsFor returns the steps that one run of h takes to use the patterns in turn, so many
// times over. Those that are wrong count too.
func stepsFor(t *testing.T, h *value.Heap, rounds int, sources ...string) int64 {
	t.Helper()
	h.Start(t.Context(), foil.Limits{}, value.Extended)
	defer h.Patterns.End()
	for range rounds {
		for _, source := range sources {
			if _, err := compile(h, source); err != nil && !err.Is(foil.ErrType) {
				t.Errorf("%.40s: %v", source, err)
			}
		}
	}
	return h.Budget.Steps()
}

// numbered returns so many patterns, which differ in the number that stands for each #.
func numbered(pattern string, count int) (sources []string) {
	for i := range count {
		sources = append(sources, strings.ReplaceAll(pattern, "#", fmt.Sprint(i)))
	}
	return sources
}

func needShortcuts(t *testing.T) {
	t.Helper()
	if !testmode.Shortcuts {
		t.Skip("every use compiles its pattern, and pays for that")
	}
}

func TestEachCompilationOfAPatternIsCharged(t *testing.T) {
	var optional string
	for r := range rune(100) {
		optional += string(0x100+r) + "?"
	}
	dots := strings.Repeat(".", 300)
	// The least steps are far above the length of the pattern, which is what a repeated use costs.
	for _, c := range []struct {
		name, pattern string
		count         int
		least         int64
	}{
		{"a short one", `a#`, 5000, 10},
		{"a folded range", `(?i)[a-\x{ffff}]#`, 12, 12_000},
		{"one after a bracket", `(?i)[]a-\x{ffff}]#`, 12, 12_000},
		{"one after an escaped bracket", `(?i)[\]a-\x{ffff}]#`, 12, 12_000},
		{"one after a quoted backslash", `(?i)\Q\\E[a-\x{ffff}]#`, 12, 12_000},
		{"one after a named class", `(?i)[[:digit:]a-\x{ffff}]#`, 12, 12_000},
		{"a folded class", `(?i)\p{Lu}#`, 200, 700},
		{"a large repeat", `(a){0,1000}#`, 30, 4000},
		{"large tables", `^#\pL{1,60}$`, 30, 3000},
		{"tables that are made many times", `^#` + optional + `$`, 12, 10_000},
		{"tables for assertions", `^#\b{900}\pL`, 5, 20_000},
		{"nested groups", strings.Repeat("(?:", 300) + dots + "#" + strings.Repeat(")", 300), 5, 10_000},
		{"a common start", dots + "a|" + dots + "b#", 5, 10_000},
		{"one that fails late", `(?i)` + strings.Repeat(`[B-\x{1e900}]`, 4) + `#(`, 4, 50_000},
	} {
		steps := stepsFor(t, new(value.Heap), 1, numbered(c.pattern, 2*c.count)...)
		if each := steps / int64(2*c.count); each < c.least {
			t.Errorf("%s takes %d steps, want at least %d", c.name, each, c.least)
		}
	}
}

func TestPatternsThatARunCannotHoldAreChargedEachTime(t *testing.T) {
	for name, sources := range map[string][]string{"too many": numbered(`^#\pL{1,50}$`, 4), "too heavy": {`^\pL{1,70}$`}} {
		h := new(value.Heap)
		more := stepsFor(t, h, 28, sources...) - stepsFor(t, h, 24, sources...)
		if each := more / int64(4*len(sources)); each < 5000 {
			t.Errorf("%s: a use takes %d steps", name, each)
		}
	}
}

func TestAnOrdinaryPatternCostsItsLength(t *testing.T) {
	needShortcuts(t)
	sources := append(numbered(`^item-#-[a-z]+$`, 280),
		`(?i)[a-z]+`, `\pL+`, `(?i)^[\w.+-]+@[\w-]+\.[a-z]{2,}$`, `^[\pL\d ]{1,40}$`, `(?i)[\x{4e00}-\x{9fff}]`,
		`^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-([0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*))?$`)
	const rounds = 200
	Equal(t, "steps", stepsFor(t, new(value.Heap), rounds, sources...), int64(rounds*len(strings.Join(sources, ""))))
}

func TestWhatEarlierRunsCompiledChangesNoSteps(t *testing.T) {
	sources := slices.Concat(numbered(`a#`, 3), numbered(`a#`, 20), numbered(`(?i)[a-\x{ffff}]#`, 5))
	h := new(value.Heap)
	first := stepsFor(t, h, 2, sources...)
	Equal(t, "steps of a second run", stepsFor(t, h, 2, sources...), first)

	var constants []*regex.Constant
	for _, source := range sources {
		constants = append(constants, &regex.Constant{Source: source, Kept: new(atomic.Int64)})
	}
	run := func() {
		h := value.StandaloneHeap(0)
		for _, c := range slices.Repeat(constants, 2) {
			if _, err := compileConstant(h, c); err != nil {
				t.Error(err)
			}
		}
		Equal(t, "steps with shared constants", h.Budget.Steps(), first)
	}
	var runs sync.WaitGroup
	for range 3 {
		runs.Go(run)
	}
	runs.Wait()
	run() // which finds them all compiled
}

func TestAPatternIsCompiledAgainOnlyWithoutShortcuts(t *testing.T) {
	h, c := value.StandaloneHeap(0), &regex.Constant{Source: "a+", Kept: new(atomic.Int64)}
	first, _ := compileConstant(h, c)
	again, _ := compileConstant(value.StandaloneHeap(0), c)
	Equal(t, "the constant is kept", again == first, testmode.Shortcuts)
	again, _ = compile(h, "a+")
	Equal(t, "the heap has kept it", again == first, testmode.Shortcuts)
}

func TestAHugePatternIsRefusedBeforeItIsLookedAt(t *testing.T) {
	source := "(?i)[" + strings.Repeat(`-\x{`, 1<<20)
	_, err := compile(value.StandaloneHeap(0), source)
	if err == nil || !strings.Contains(err.Msg, "4096 bytes") || regex.FoldsWideRanges(source) {
		t.Errorf("got the error %v", err)
	}
}
