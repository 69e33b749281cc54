package main

import (
	"embed"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path"
	"slices"
	"strconv"
	"strings"
)

// programs holds ordinary programs, each beside a Lua twin: in one folder those on
// numbers and pairs, and in the other those on lists, dicts and text. They stand for
// what users write, so their text is never changed to suit an engine.
//
//go:embed programs data
var programs embed.FS

// ordinary compares every program in folder with its twin, and then gives the means.
func (b *bench) ordinary(folder string) {
	b.table("program", "foil", "allocations", "times as fast as")
	ratios := map[string][]float64{}
	for _, language := range []struct {
		name, ending string
		entry        func(string) entry
	}{{"Trefoil", ".trefoilx", b.inTrefoil}, {"Tacit", ".tacit", b.inTacit}} {
		for _, file := range must(programs.ReadDir(folder)) {
			name, ok := strings.CutSuffix(file.Name(), language.ending)
			if !ok || !b.wants(folder, language.name+" "+name) {
				continue
			}
			read := func(ending string) string { return string(must(programs.ReadFile(path.Join(folder, name+ending)))) }
			measured := b.compare(job{name: language.name + " " + name, prepare: func() []entry {
				return append([]entry{language.entry(read(language.ending)), inLua(read(".lua"))}, inCLua(read(".lua"))...)
			}})
			for peer, ratio := range measured {
				ratios[peer] = append(ratios[peer], ratio)
			}
		}
	}
	b.means(ratios, "gopher-lua", "C Lua")
}

// means prints the mean and the worst of the ratios to each peer.
func (b *bench) means(ratios map[string][]float64, peers ...string) {
	b.table("against", "geometric mean", "worst")
	for _, peer := range peers {
		if each := ratios[peer]; len(each) > 0 {
			b.row(peer, fmt.Sprintf("%.3g×", geometricMean(each)), fmt.Sprintf("%.3g×", slices.Min(each)))
		}
	}
}

func geometricMean(values []float64) float64 {
	var sum float64
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

// inCLua runs a chunk as a process of Lua 5.4. It gives no entry if that is missing.
func inCLua(src string) []entry {
	if _, err := exec.LookPath("lua5.4"); err != nil {
		fmt.Fprintln(os.Stderr, "lua5.4 is missing; install Debian's package lua5.4 to compare with C Lua")
		return nil
	}
	return []entry{returning("C Lua", func() float64 {
		out := must(exec.Command("lua5.4", "-e", "print(string.format('%.17g', (function()\n"+src+"\nend)()))").Output())
		return must(strconv.ParseFloat(strings.TrimSpace(string(out)), 64))
	})}
}
