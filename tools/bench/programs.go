package main

import (
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path"
	"strconv"
	"strings"
)

// programs holds ordinary programs, each beside a Lua twin: in one folder those on numbers and
// pairs, in another those on lists, dicts and text, and in the third well-known tasks from other
// collections. They stand for what users write, so their text is never changed to suit an engine.
//
//go:embed programs data tasks
var programs embed.FS

// ordinary compares every program in folder with its twin.
func (b *bench) ordinary(folder string) {
	var jobs []job
	for _, language := range []struct {
		name, ending string
		entry        func(string) entry
	}{{"Trefoil", ".trefoilx", b.inTrefoil}, {"Tacit", ".tacit", b.inTacit}} {
		for _, file := range must(programs.ReadDir(folder)) {
			name, ok := strings.CutSuffix(file.Name(), language.ending)
			if !ok {
				continue
			}
			read := func(ending string) string { return string(must(programs.ReadFile(path.Join(folder, name+ending)))) }
			jobs = append(jobs, job{name: language.name + " " + name, prepare: func() []entry {
				return append([]entry{language.entry(read(language.ending)), inLua(read(".lua"))}, inCLua(read(".lua"))...)
			}})
		}
	}
	b.compareAll(folder, "program", jobs)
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
