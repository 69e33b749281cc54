package explain

import (
	"context"
	"math/big"
	"strconv"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/trefoil/internal/value"
)

// Text returns the start of the value of f as JSON, but with its times and durations as people
// write them. It returns "" if there are none to show.
func (f *Fact) Text() string {
	const steps = 1 << 13 // for opening views, which no run pays for
	w := writer{heap: new(value.Heap), mayHoldTimes: map[*gotype.Plan]bool{}}
	w.heap.Start(context.Background(), foil.Limits{Steps: steps}, value.Rules)
	w.write(f.Value, f.shape)
	if !w.hasTimes || w.failed {
		return ""
	}
	var text strings.Builder
	for _, piece := range w.pieces {
		text.WriteString(piece())
	}
	return diag.Clip(text.String())
}

// A writer gathers the pieces of a text, which are made only if one of them is a time or a duration.
type writer struct {
	heap         *value.Heap
	pieces       []func() string
	hasTimes     bool
	failed       bool // a pair was no list, or an item could not be read
	mayHoldTimes map[*gotype.Plan]bool
}

// isFull reports whether further pieces would be cut off. None of them is empty.
func (w *writer) isFull() bool { return len(w.pieces) > diag.MaxQuoted }

func (w *writer) add(text string) { w.pieces = append(w.pieces, func() string { return text }) }

func (w *writer) write(v value.Value, s *shape) {
	if text, ok := timeText(v, s); ok {
		w.hasTimes = true
		w.add(text)
		return
	}
	x, plan := v.Viewed()
	if plan != nil {
		s = goShape(x, plan)
	}
	switch {
	case plan != nil && !w.isWorthOpening(v, plan):
	case v.Kind() == value.KindPair:
		w.writeList(v, s)
		return
	case v.Kind() == value.KindDict, v.Kind() == value.KindStruct:
		if dict, err := w.heap.OwnDict(v); err == nil {
			w.writeDict(dict, s)
			return
		}
	}
	w.pieces = append(w.pieces, v.BriefJSON)
}

func (w *writer) isWorthOpening(view value.Value, plan *gotype.Plan) bool {
	const mostKeys = 1 << 8 // since all of them must be sorted to show the first
	if _, ok := w.mayHoldTimes[plan]; !ok {
		w.mayHoldTimes[plan] = mayHoldTimes(plan, map[*gotype.Plan]bool{})
	}
	return w.mayHoldTimes[plan] && (view.Kind() != value.KindDict || view.DictLength() <= mostKeys)
}

func (w *writer) writeList(list value.Value, s *shape) {
	index, before := 0, "["
	for item, err := range w.heap.Items("", list) {
		w.add(before)
		w.failed = w.failed || err != nil
		if w.failed || w.isFull() {
			break
		}
		w.write(item, s.part(strconv.Itoa(index)))
		index, before = index+1, ","
	}
	w.add("]")
}

func (w *writer) writeDict(dict value.Value, s *shape) {
	w.add("{")
	isFirst := true
	for key, part := range dict.Entries() {
		if w.isFull() {
			break
		}
		if !isFirst {
			w.add(",")
		}
		isFirst = false
		w.pieces = append(w.pieces, key.BriefJSON)
		w.add(":")
		w.write(part, s.part(key.AsText()))
	}
	w.add("}")
}

// timeText returns a time in RFC 3339 and UTC, or a duration as Go writes it. It reports false
// if v is neither, is not a whole number of nanoseconds, or is outside the years 0 to 9999.
func timeText(v value.Value, s *shape) (string, bool) {
	const farBeyondAnyYear = 70 // bits
	if s != aTime && s != aDuration || v.Kind() != value.KindInt || !v.HasFewDigits() {
		return "", false
	}
	n, ok := new(big.Int).SetString(v.String(), 10)
	switch {
	case !ok || n.BitLen() > farBeyondAnyYear:
		return "", false
	case s == aDuration:
		return durationText(n), true
	}
	seconds, nanoseconds := new(big.Int).DivMod(n, big.NewInt(int64(time.Second)), new(big.Int))
	t := time.Unix(seconds.Int64(), nanoseconds.Int64()).UTC()
	return t.Format(time.RFC3339Nano), 0 <= t.Year() && t.Year() <= 9999
}

// durationText also writes a duration that is too long for Go's, such as that since the zero time.
func durationText(nanoseconds *big.Int) string {
	if nanoseconds.IsInt64() {
		return time.Duration(nanoseconds.Int64()).String()
	}
	hours, rest := new(big.Int).QuoRem(nanoseconds, big.NewInt(int64(time.Hour)), new(big.Int))
	return hours.String() + "h" + time.Duration(rest.Int64()).Abs().String()
}
