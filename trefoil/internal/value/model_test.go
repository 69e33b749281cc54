package value_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/trefoil/internal/value"
)

// A history holds every version of a value that a test has made, beside a plain model of
// each. Its limit is low enough for many censuses, after which the values may be copied.
type history[M any] struct {
	*rand.Rand
	heap   value.Heap
	values []value.Value
	models []M
}

func newHistory[M any](t *testing.T, seed int, first value.Value, model M) *history[M] {
	h := &history[M]{Rand: rand.New(rand.NewPCG(uint64(seed), 2)), values: []value.Value{first}, models: []M{model}}
	h.heap.Budget.Holder = h
	memory := []int64{400 << 10, 400 << 10, 16 << 20}[seed/2%3] // under the last, concat copies more
	h.heap.Start(t.Context(), foil.Limits{Memory: memory}, value.Extended)
	return h
}

func (h *history[M]) CountGiven(c *budget.Census) { h.heap.CountGiven(c).Finish() }

func (h *history[M]) CountHeld(c *budget.Census) {
	tally := h.heap.CountHeld(c)
	tally.Count(h.values...)
	tally.Finish()
}

// pick returns the index of a version, which is mostly the latest.
func (h *history[M]) pick() int {
	if h.IntN(5) > 0 {
		return len(h.values) - 1
	}
	return h.IntN(len(h.values))
}

func (h *history[M]) add(t *testing.T, v value.Value, err *foil.Error, model M) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	h.values, h.models = append(h.values, v), append(h.models, model)
	if len(h.values) > 12 {
		i := h.IntN(len(h.values) - 1)
		h.values, h.models = slices.Delete(h.values, i, i+1), slices.Delete(h.models, i, i+1)
	}
	if h.IntN(40) == 0 {
		h.garbage(t)
	}
	if c := h.heap.Compaction; c != nil {
		c.Start(h.heap.Budget.Retrace())
		c.Replace(h.values)
		c.Finish()
	}
}

func (h *history[M]) garbage(t *testing.T) {
	t.Helper()
	if err := h.heap.Budget.Make(h.heap.Budget.MaxMemory() * 3 / 8); err != nil {
		t.Fatal(err)
	}
}

func (h *history[M]) text(pieces int) string {
	var text string
	for range h.IntN(pieces + 1) {
		text += []string{"a", "b", "q", "\x00", "é", "\xc3", "\xa9", "😀", "a long piece of plain text"}[h.IntN(9)]
	}
	return text
}

func TestEveryVersionOfADictStaysAsItWas(t *testing.T) {
	for seed := range 30 {
		h := newHistory(t, seed, value.EmptyDict(), map[string]int64{})
		for step := range int64(400) {
			i, key := h.pick(), h.text(2+seed%2)
			if seed%3 == 0 && h.IntN(4) == 0 {
				key = strings.Repeat("long ", 60) + key
			}
			model := maps.Clone(h.models[i])
			if h.IntN(8) == 0 {
				delete(model, key)
				d, err := h.heap.Remove(h.values[i], value.Text(key))
				h.add(t, d, err, model)
			} else {
				model[key] = step
				d, err := h.heap.Put(h.values[i], value.Text(key), value.Int(step))
				h.add(t, d, err, model)
			}
			i = h.IntN(len(h.values))
			want, has := h.models[i][key]
			if got, found, _ := h.heap.Lookup("get", h.values[i], value.Text(key)); found != has || has && got != value.Int(want) {
				t.Fatalf("seed %d: %q gives %v and %v, want %v and %v", seed, key, got, found, want, has)
			}
			if step%25 == 0 {
				checkDict(t, h.values[i], h.models[i])
			}
		}
	}
}

func checkDict(t *testing.T, d value.Value, want map[string]int64) {
	t.Helper()
	var keys []string
	for key, v := range d.Entries() {
		keys = append(keys, key.AsText())
		if v != value.Int(want[key.AsText()]) {
			t.Fatalf("%v has %v, want %v", key, v, want[key.AsText()])
		}
	}
	if !slices.Equal(keys, slices.Sorted(maps.Keys(want))) || d.DictLength() != len(want) {
		t.Fatalf("the %d keys are %q, want those of %v", d.DictLength(), keys, want)
	}
}

func TestADictFromLongBeforeCanBeRead(t *testing.T) {
	h := value.StandaloneHeap(0)
	versions := []value.Value{value.EmptyDict()}
	for i := range 20_000 {
		d, _ := h.Put(versions[i], value.Text(value.Int(int64(i%100)).String()), value.Int(int64(i)))
		versions = append(versions, d)
	}
	for i := len(versions) - 1; i >= 100; i -= 700 {
		if got, _, _ := h.Lookup("get", versions[i], value.Text("99")); got != value.Int(int64(i-1)) {
			t.Errorf("version %d has %v", i, got)
		}
	}
}

// characters splits text as Trefoil counts it.
func characters(text string) []string { return strings.Split(text, "") }

func TestTextsAreCutAndJoinedByCharacter(t *testing.T) {
	for seed := range 40 {
		h := newHistory(t, seed, value.Text(""), "")
		for range 200 {
			i := h.pick()
			v, chars := h.values[i], characters(h.models[i])
			if length, _ := h.heap.TextLength(v); length != len(chars) || v.AsText() != h.models[i] {
				t.Fatalf("seed %d: %q of length %d should be %q of length %d", seed, v.AsText(), length, h.models[i], len(chars))
			}
			if h.IntN(6) == 0 || len(chars) > 1500 {
				from := h.IntN(len(chars)/(1+h.IntN(8)) + 1)
				to := len(chars) - h.IntN((len(chars)-from)/(1+h.IntN(8))+1)
				part, _, _, err := h.heap.SliceText(v, int64(from), int64(to))
				h.add(t, part, err, strings.Join(chars[from:to], ""))
				continue
			}
			before, after := h.text(3*(seed%2)), h.text(6)
			if seed%4 == 0 {
				after = strings.Repeat("z", len(after))
			}
			joined, err := h.heap.ConcatTexts([]value.Value{value.Text(before), v, value.Text(after)})
			h.add(t, joined, err, before+h.models[i]+after)
		}
	}
}

func TestListsOfEveryFormHoldTheirItems(t *testing.T) {
	for seed := range 40 {
		h := newHistory(t, seed, value.Nil(), []int64{})
		for step := range int64(300) {
			i, j := h.pick(), h.IntN(len(h.values))
			v, model := h.values[i], h.models[i]
			checkList(t, &h.heap, h.values[j], h.models[j])
			switch choice := h.IntN(10); {
			case choice == 0 || len(model) > 300:
				from := h.IntN(len(model)/3 + 1)
				to := len(model) - h.IntN(len(model)/3+1)
				part, err := h.heap.SliceList(v, from, to)
				h.add(t, part, err, model[from:to])
			case choice <= seed%6:
				pair, err := h.heap.Cons(value.Int(step), v)
				h.add(t, pair, err, slices.Concat([]int64{step}, model))
			case choice == 8:
				joined, err := h.heap.ConcatLists([]value.Value{v, h.values[j]})
				h.add(t, joined, err, slices.Concat(model, h.models[j]))
			default:
				joined, err := h.heap.ConcatLists([]value.Value{v, value.List(value.Int(step), value.Int(-step))})
				h.add(t, joined, err, slices.Concat(model, []int64{step, -step}))
			}
		}
	}
}

func checkList(t *testing.T, h *value.Heap, list value.Value, want []int64) {
	t.Helper()
	var got []int64
	for item, err := range h.Items("test", list) {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, item.AsSmall())
	}
	if length, _ := h.Length("test", list); length != len(want) || !slices.Equal(got, want) {
		t.Fatalf("the %d items are %v, want %v", length, got, want)
	}
	for i := 0; i <= len(want); i += 7 {
		if item, found, _ := h.Lookup("get", list, value.Int(int64(i))); found != (i < len(want)) || found && item != value.Int(want[i]) {
			t.Fatalf("item %d of %v is %v", i, want, item)
		}
	}
}
