package main

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"

	"example.com/foil/trout"
)

const (
	troutMap   = "IN { [0] + [1], [2] * 2 }"
	troutTotal = "total = 0\nIN {\n  total = total + [0]\n  total\n}"
)

// lines returns count lines of three integers. They are small enough for every
// total to stay within the 32 bits that mawk prints in full.
func lines(count int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	var text []byte
	for range count {
		text = fmt.Appendf(text, "%d %d %d\n", random.IntN(2000)-900, random.IntN(100_000), random.IntN(1000))
	}
	return text
}

// process runs a command from one file to another.
func (b *bench) process(name, input string, command ...string) entry {
	output := b.dir + "/" + name + ".out"
	return entry{name: name, run: func() {
		in, out := must(os.Open(input)), must(os.Create(output))
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = in, out, os.Stderr
		check(cmd.Run())
		check(in.Close())
		check(out.Close())
	}, result: func() float64 { return float64(crc32.ChecksumIEEE(must(os.ReadFile(output)))) }}
}

func (b *bench) troutJobs() []job {
	against := func(name, src, awk string) job {
		return job{name: "Trout " + name + ", 2,000,000 lines", prepare: func() []entry {
			input := b.dir + "/lines"
			check(os.WriteFile(input, lines(2_000_000), 0o600))
			entries := []entry{b.process("foil", input, b.foilCommand(), "run", "--lang", "trout", "-e", src)}
			// The allocations that matter are those of the run, not of starting a process.
			p := must(trout.Parse(src))
			entries[0].inProcess = func() {
				check(new(trout.Interpreter).Run(b.ctx, p, bytes.NewReader(must(os.ReadFile(input))), io.Discard))
			}
			if _, err := exec.LookPath("mawk"); err != nil {
				fmt.Fprintln(os.Stderr, "mawk is missing; install Debian's package mawk to compare Trout with it")
				return entries
			}
			return append(entries, b.process("mawk", input, "mawk", awk))
		}}
	}
	return []job{
		against("map", troutMap, "{ print $1 + $2, $3 * 2 }"),
		against("running total", troutTotal, "{ total += $1; print total }"),
		against("filter", "best = 0\nIN {\n  if ([1] > best) best = [1]\n  if ([2] != 7 . [0] > 0) best - [1], [2]\n}",
			"{ if ($2 > best) best = $2; if ($3 != 7 && $1 > 0) print best - $2, $3 }"),
	}
}
