package scripttest

import (
	"errors"
	"maps"
	"path"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
)

// Operands lists the operands of a language by class. A class is a letter for their kind,
// which is a capital if they are large. So "Tn" is the mix of a large text and a small number.
type Operands[V any] map[rune][]V

// FreeMixes has the mixes on which built-ins do little work. A key is some names, and its value
// is some patterns for [path.Match], each with spaces between them.
type FreeMixes map[string]string

func (free FreeMixes) has(name, mix string) bool {
	matches := func(pattern string) bool { return Must(path.Match(pattern, mix)) }
	for names, patterns := range free {
		if slices.Contains(strings.Fields(names), name) && slices.ContainsFunc(strings.Fields(patterns), matches) {
			return true
		}
	}
	return false
}

// WantCharged calls a built-in on every mix of so many operands, through run, which must
// allow fewer steps than going through a large operand takes. A mix of classes that has a
// large operand and can succeed must pass that limit on some of its operands, unless it is
// listed as free, and then it must pass it on none.
func (all Operands[V]) WantCharged(t *testing.T, name string, arity int, free FreeMixes, run func(operands []V) error) {
	t.Helper()
	succeeds, charged := map[string]bool{}, map[string]bool{}
	all.eachMix("", nil, arity, func(mix string, operands []V) {
		if charged[mix] || mix == strings.ToLower(mix) {
			return
		}
		if err := run(operands); err == nil {
			succeeds[mix] = true
		} else if errors.Is(err, foil.ErrLimit) {
			charged[mix] = true
		}
	})
	isFree := func(mix string) bool { return free.has(name, mix) }
	maps.DeleteFunc(succeeds, func(mix string, _ bool) bool { return charged[mix] || isFree(mix) })
	if len(succeeds) > 0 {
		t.Errorf("%s takes few steps on %v (a letter for each operand, a capital for a large one): charge its work, or add these to freeMixes",
			name, slices.Sorted(maps.Keys(succeeds)))
	}
	maps.DeleteFunc(charged, func(mix string, _ bool) bool { return !isFree(mix) })
	if len(charged) > 0 {
		t.Errorf("%s takes many steps on %v, which are listed as free", name, slices.Sorted(maps.Keys(charged)))
	}
}

// eachMix visits every way to add so many operands to those chosen.
func (all Operands[V]) eachMix(mix string, chosen []V, more int, visit func(mix string, operands []V)) {
	if more == 0 {
		visit(mix, chosen)
		return
	}
	for class, operands := range all {
		for _, operand := range operands {
			all.eachMix(mix+string(class), append(chosen, operand), more-1, visit)
		}
	}
}
