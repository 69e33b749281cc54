package ordered_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"example.com/foil/internal/ordered"
)

func TestEveryVersionOfAMapStaysAsItWas(t *testing.T) {
	type version struct {
		m      ordered.Map[int]
		values map[string]int
		order  []string
	}
	random, versions := rand.New(rand.NewPCG(20, 1)), []version{{values: map[string]int{}}}
	for i := range 500 {
		v, name := versions[max(0, i-random.IntN(2))], strconv.Itoa(random.IntN(80))
		v.m, v.values = v.m.With(name, i), maps.Clone(v.values)
		v.values[name] = i
		v.order = append(slices.DeleteFunc(slices.Clone(v.order), func(other string) bool { return other == name }), name)
		versions = append(versions, v)
	}
	same := func(a, b int) bool { return a == b }
	for i, v := range versions {
		var order []string
		var rebuilt ordered.Map[int]
		for name, value := range v.m.All() {
			order, rebuilt = append(order, name), rebuilt.With(name, v.values[name])
			if got, ok := v.m.Get(name); !ok || got != value || got != v.values[name] {
				t.Fatalf("version %d has %d for %s, want %d", i, got, name, v.values[name])
			}
		}
		_, hasOther := v.m.Get("other")
		if hasOther || !slices.Equal(order, v.order) || v.m.Len() != len(order) || len(slices.Collect(v.m.Names())) != len(order) {
			t.Fatalf("version %d has the names %v, want %v", i, order, v.order)
		}
		if !v.m.Equal(rebuilt, same) || v.m.Equal(rebuilt.With("0", -1), same) {
			t.Fatalf("version %d is compared wrongly", i)
		}
	}
}

func TestEveryVersionOfAVectorStaysAsItWas(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 2))
	versions, models := make([]ordered.Vector[int], 1), make([][700]int, 1)
	for i := range 200 {
		at, model := random.IntN(3*i+1), models[i]
		model[at] = i + 1
		versions, models = append(versions, versions[i].With(at, i+1)), append(models, model)
	}
	for i, v := range versions {
		for at, want := range models[i] {
			if v.At(at) != want {
				t.Fatalf("version %d has %d at %d, want %d", i, v.At(at), at, want)
			}
		}
	}
}
