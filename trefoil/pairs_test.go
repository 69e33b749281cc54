package trefoil_test

import (
	"io"
	"runtime"
	"testing"
	"unsafe"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/trefoil"
)

func heapInUse() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// Pairs that share an array must not let a script hold much more than it pays for.
func TestLivePairsKeepLittleGarbage(t *testing.T) {
	const (
		lists, pairSize = 4000, int(2 * unsafe.Sizeof(trefoil.Value{}))
		library         = "(define (grow n item l) (if (= n 0) l (grow (- n 1) item (cons item l))))"
	)
	for _, dead := range []string{"(grow 40 1 l)", "(cons large l)", "(cons 1 large)", "(grow 3 1 (cons large (cons 1 l)))"} {
		for _, length := range []int{5, 9, 17, 70} {
			in := &trefoil.Interpreter{Output: io.Discard}
			define(t, in, "lists", lists)
			define(t, in, "n", length)
			Must(run(t, in, library))
			before := heapInUse()
			result := Must(run(t, in, "(map (lambda (_) (let ((large (range 30))) (let ((l (grow n 1 nil))) (begin "+dead+" l)))) (range lists))"))
			if ratio := (heapInUse() - before) / float64(lists*(length+1)*pairSize); ratio > 1.3 {
				t.Errorf("after %s, lists of %d items keep %.2f times their size", dead, length, ratio)
			}
			runtime.KeepAlive(result)
			runtime.KeepAlive(in)
		}
	}
}
