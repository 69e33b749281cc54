// Bench runs foil and its peers side by side, checks that their results agree,
// and prints Markdown tables. It is a module of its own, so that the peers stay
// out of foil's go.mod. From the root of the repository:
//
//	go run -C tools ./bench [-only REGEXP] [-rounds N] [-cpuprofile FILE]
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/pprof"
	"strings"
)

// A bench is one run of the benchmarks.
type bench struct {
	ctx    context.Context // cancellable, as a careful host's would be
	only   *regexp.Regexp
	rounds int
	dir    string // for binaries and input files
	header string // of the current table, until its first row is printed
}

func main() {
	only := flag.String("only", "", "run the jobs whose \"table/job\" matches `regexp`")
	rounds := flag.Int("rounds", 9, "take the median of `n` rounds")
	profile := flag.String("cpuprofile", "", "write a CPU profile to `file`")
	flag.Parse()
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	b := &bench{ctx: ctx, only: must(regexp.Compile(*only)), rounds: max(*rounds, 1), dir: must(os.MkdirTemp("", "foil-bench"))}
	defer func() { check(os.RemoveAll(b.dir)) }()
	fmt.Printf("%s, %s/%s, %d cores, median of %d rounds\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), b.rounds)
	b.ordinary("programs")
	b.ordinary("data")
	b.ordinary("tasks")
	b.rules()
	b.comparison()
	b.longLists()
	b.goroutines()
	b.decimals()
	b.speed()
	b.plot()
	b.cliffs()
	b.parsing()
	b.scaling()
	b.cancellation()
	b.memory()
	b.sweep()
}

func (b *bench) wants(table, job string) bool { return b.only.MatchString(table + "/" + job) }

func (b *bench) table(columns ...string) {
	b.header = "\n| " + strings.Join(columns, " | ") + " |\n|" + strings.Repeat(" --- |", len(columns)) + "\n"
}

func (b *bench) row(cells ...string) {
	fmt.Println(b.header + "| " + strings.Join(cells, " | ") + " |")
	b.header = ""
}

// build compiles a command once, and returns its path.
func (b *bench) build(name, dir, pkg string) string {
	path := b.dir + "/" + name
	if _, err := os.Stat(path); err != nil {
		cmd := exec.Command("go", "build", "-C", dir, "-o", path, pkg)
		cmd.Stderr = os.Stderr
		check(cmd.Run())
	}
	return path
}

func (b *bench) foilCommand() string { return b.build("foil", "..", "./cmd/foil") }

// A benchmark that cannot run has nothing to report, so errors are fatal.
func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}
