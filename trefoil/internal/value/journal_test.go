package value_test

import (
	"maps"
	"math/rand/v2"
	"strconv"
	"testing"

	"example.com/foil/trefoil/internal/value"
)

// The puts fill several journals, and the versions are read in any order, so that each trie is
// sometimes made from one that exists and sometimes on the way to another.
func TestVersionsFromEveryJournalCanBeRead(t *testing.T) {
	const journal = 8192
	for seed := range uint64(4) {
		random, h := rand.New(rand.NewPCG(seed, 3)), value.StandaloneHeap(-1)
		d, model := value.EmptyDict(), map[string]int64{}
		var versions []value.Value
		var models []map[string]int64
		for i := range int64(4*journal + 100) {
			key := strconv.Itoa(random.IntN(50 << (3 * seed)))
			before, had := model[key]
			old := d
			d, _ = h.Put(d, value.Text(key), value.Int(i))
			model[key] = i
			if got, found, _ := h.Lookup("get", old, value.Text(key)); found != had || had && got != value.Int(before) {
				t.Fatalf("seed %d: put %d has changed the dict before it", seed, i)
			}
			if isNearAnEnd := i > journal && i%journal < 16; isNearAnEnd && i%2 == int64(seed%2) || random.IntN(5000) == 0 {
				versions, models = append(versions, d), append(models, maps.Clone(model))
			}
		}
		for _, i := range random.Perm(len(versions)) {
			checkDict(t, versions[i], models[i])
		}
		checkDict(t, d, model)
	}
}

func TestADictGoesOnAfterTheMostPutsOnOneOverlay(t *testing.T) {
	h, d, model := value.StandaloneHeap(-1), value.EmptyDict(), map[string]int64{}
	keys := make([]string, 30)
	for i := range keys {
		keys[i] = strconv.Itoa(i)
	}
	for i := range 1<<20 + 40 {
		d, _ = h.Put(d, value.Text(keys[i%len(keys)]), value.Int(int64(i)))
		if i > 1<<20 {
			model[keys[i%len(keys)]] = int64(i)
		}
	}
	checkDict(t, d, model)
}
