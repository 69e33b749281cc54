package main

import (
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A job is some work that foil and its peers all do.
type job struct {
	name    string
	repeats int // of run in one timing; 0 means 1
	// prepare returns foil's entry, and then those of the peers.
	prepare func() []entry
}

// An entry is one way to do a job.
type entry struct {
	name   string
	run    func()
	result func() float64 // a digest of what the last run computed

	cores     int    // that it may use; 0 means all
	inProcess func() // the same work as run, if that starts a process
}

// returning makes an entry of a function that returns its result.
func returning(name string, run func() float64) entry {
	var last float64
	return entry{name: name, run: func() { last = run() }, result: func() float64 { return last }}
}

func (b *bench) speed() {
	b.table("job", "foil", "allocations", "times as fast as")
	for _, j := range slices.Concat(b.trefoilJobs(), b.tacitJobs(), b.smallJobs(), b.dataJobs(), b.troutJobs()) {
		if b.wants("speed", j.name) {
			b.compare(j)
		}
	}
}

// compareAll compares the jobs of a table, and then gives the mean and the worst of the ratios to
// each peer.
func (b *bench) compareAll(table, title string, jobs []job) {
	b.table(title, "foil", "allocations", "times as fast as")
	ratios := map[string][]float64{}
	for _, j := range jobs {
		if !b.wants(table, j.name) {
			continue
		}
		for peer, ratio := range b.compare(j) {
			ratios[peer] = append(ratios[peer], ratio)
		}
	}
	b.table("against", "geometric mean", "worst")
	for _, peer := range slices.Sorted(maps.Keys(ratios)) {
		b.row(peer, fmt.Sprintf("%.3g×", geometricMean(ratios[peer])), fmt.Sprintf("%.3g×", slices.Min(ratios[peer])))
	}
}

func geometricMean(values []float64) float64 {
	var sum float64
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

// compare takes turns among the entries, so that each ratio is between timings
// made moments apart. It returns foil's ratio to each peer.
func (b *bench) compare(j job) map[string]float64 {
	entries, repeats := j.prepare(), max(j.repeats, 1)
	times := make([][]float64, len(entries))
	for round := -1; round < b.rounds; round++ {
		for i, e := range entries {
			cores := runtime.GOMAXPROCS(e.cores)
			if seconds := timed(e.run, repeats); round >= 0 {
				times[i] = append(times[i], seconds)
			}
			runtime.GOMAXPROCS(cores)
		}
	}
	var ratios []string
	byPeer := map[string]float64{}
	for i, peer := range entries[1:] {
		if got, want := entries[0].result(), peer.result(); got != want && !(math.Abs(got-want) <= 1e-12*math.Abs(want)) {
			panic(fmt.Sprintf("%s: foil got %v, but %s got %v", j.name, got, peer.name, want))
		}
		perRound := make([]float64, b.rounds)
		for round := range perRound {
			perRound[round] = times[i+1][round] / times[0][round]
		}
		byPeer[peer.name] = median(perRound)
		ratios = append(ratios, fmt.Sprintf("%s %.3g×", peer.name, byPeer[peer.name]))
	}
	run := entries[0].inProcess
	if run == nil {
		run = entries[0].run
	}
	count, _ := allocated(run, repeats)
	b.row(j.name, duration(median(times[0])), fmt.Sprintf("%.0f", count), strings.Join(ratios, ", "))
	return byPeer
}

// timed returns the seconds that one run takes.
func timed(run func(), repeats int) float64 {
	runtime.GC()
	start := time.Now()
	for range repeats {
		run()
	}
	return time.Since(start).Seconds() / float64(repeats)
}

// allocated returns the number of allocations that one run makes, and their bytes.
func allocated(run func(), repeats int) (count, bytes float64) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range repeats {
		run()
	}
	runtime.ReadMemStats(&after)
	return float64(after.Mallocs-before.Mallocs) / float64(repeats), float64(after.TotalAlloc-before.TotalAlloc) / float64(repeats)
}

func (b *bench) medianTime(run func()) float64 {
	times := make([]float64, min(b.rounds, 5))
	for i := range times {
		times[i] = timed(run, 1)
	}
	return median(times)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func duration(seconds float64) string {
	for _, unit := range [...]string{"s", "ms", "µs"} {
		if seconds >= 1 {
			return fmt.Sprintf("%.3g %s", seconds, unit)
		}
		seconds *= 1000
	}
	return fmt.Sprintf("%.3g ns", seconds)
}
