package cli

import (
	"errors"
	"flag"
	"io"
	"math"
	"runtime/debug"
	"strconv"
	"strings"
	"time"

	"example.com/foil"
	"example.com/foil/cmd/internal/console"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/internal/tooling/lang"
)

func newFlagSet() *flag.FlagSet {
	flags := flag.NewFlagSet("foil", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags
}

// parseFlags takes flags from anywhere before a "--", and returns the rest.
func parseFlags(flags *flag.FlagSet, args []string) (rest []string, _ error) {
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		left := flags.Args()
		if taken := len(args) - len(left); len(left) == 0 || taken > 0 && args[taken-1] == "--" {
			return append(rest, left...), nil
		}
		rest, args = append(rest, left[0]), left[1:]
	}
}

// bounds holds the flags that limit a run.
type bounds struct {
	limits  foil.Limits
	timeout time.Duration
}

// limitAdvice names the flag that raises each limit.
var limitAdvice = budget.Advice{
	Steps:  "to allow more, use --max-steps",
	Memory: "to allow more, use --max-memory",
	Depth:  "to allow more, use --max-depth",
}

func (inv *invocation) boundFlags() *bounds {
	return inv.boundFlagsWith(0, "stop after `TIME`, such as 2s (default: no limit)")
}

// boundFlagsWith is boundFlags with a default for --timeout, and the text that describes that flag.
func (inv *invocation) boundFlagsWith(timeout time.Duration, usage string) *bounds {
	b := &bounds{timeout: timeout}
	inv.flags.Int64Var(&b.limits.Steps, "max-steps", 0, "stop after `N` steps (default: no limit)")
	inv.flags.IntVar(&b.limits.Depth, "max-depth", 0, "allow `N` calls in progress (default 100000)")
	inv.flags.Func("max-memory", "allow `SIZE` of memory, such as 64MiB; -1 lifts the limit (default 512MiB)", func(text string) (err error) {
		b.limits.Memory, err = parseSize(text)
		if b.limits.Memory > 0 && inv.ownsProcess {
			// Left alone, the collector lets garbage grow as large as what is live.
			const base = 64 << 20
			debug.SetMemoryLimit(base + 2*min(b.limits.Memory, math.MaxInt64/4))
		}
		return err
	})
	inv.flags.Func("timeout", usage, func(text string) (err error) {
		b.timeout, err = time.ParseDuration(text)
		if err != nil || b.timeout < 0 {
			return errors.New("write a time with its unit, such as 2s or 500ms")
		}
		return nil
	})
	return b
}

func parseSize(text string) (int64, error) {
	digits := strings.TrimRight(strings.ToUpper(text), "KMGIB ")
	unit, known := map[string]float64{
		"": 1, "B": 1, "K": 1 << 10, "KIB": 1 << 10, "KB": 1e3, "M": 1 << 20, "MIB": 1 << 20, "MB": 1e6, "G": 1 << 30, "GIB": 1 << 30, "GB": 1e9,
	}[strings.TrimSpace(strings.ToUpper(text)[len(digits):])]
	count, err := strconv.ParseFloat(digits, 64)
	size := math.Ceil(count * unit)
	if inRange := math.Abs(size) < 1<<62; err != nil || !known || !inRange {
		return 0, errors.New("write a size such as 65536, 512KiB or 64MiB")
	}
	return int64(size), nil
}

// data holds the flags that give a script its data.
type data struct {
	definitions []lang.Definition
	skipLines   uint
	separator   rune
	columns     []int
}

func (inv *invocation) setFlag(d *data) *data {
	inv.flags.Func("set", "define a name as `NAME=JSON`, or as NAME=@FILE; may be repeated", func(text string) error {
		definition, err := lang.ParseDefinition(text, console.ReadScript)
		d.definitions = append(d.definitions, definition)
		return err
	})
	return d
}

func (inv *invocation) dataFlags() *data {
	d := inv.setFlag(new(data))
	inv.flags.UintVar(&d.skipLines, "skip-lines", 0, "pass over `N` header lines of Trout's input")
	inv.flags.Func("separator", "take only `C` to part the values of Trout's input: , ; tab or space", func(text string) (err error) {
		d.separator, err = lang.ParseSeparator(text)
		return err
	})
	inv.flags.Func("columns", "read only the columns in `LIST` of Trout's input, such as 3,1; the others may hold text", func(text string) (err error) {
		d.columns, err = lang.ParseColumns(text)
		return err
	})
	return d
}

func (d *data) inputFormat() lang.InputFormat {
	return lang.InputFormat{SkipLines: int(min(d.skipLines, math.MaxInt32)), Separator: d.separator, Columns: d.columns}
}

// language is the function language, but fails if that has no use for what the flags give.
func (d *data) language(name, path string) (lang.Language, error) {
	l, err := language(name, path)
	switch {
	case err != nil:
		return l, err
	case len(d.definitions) > 0 && !l.Defines:
		return l, usagef("%s has no names for --set to define", l.Name)
	case d.separator != 0 && !l.Streams:
		return l, usagef("%s reads no input, so it has no use for --separator", l.Name)
	case d.columns != nil && !l.Streams:
		return l, usagef("%s reads no input, so it has no use for --columns", l.Name)
	}
	return l, nil
}

func (inv *invocation) languageFlag() *string {
	return inv.flags.String("lang", "", "the language `L`: "+languageNames())
}

func languageNames() string {
	var names []string
	for _, l := range lang.All() {
		names = append(names, l.Name)
	}
	return strings.Join(names, ", ")
}

// language returns the language called name, or else that of the file at path.
func language(name, path string) (lang.Language, error) {
	if l, ok := lang.Named(name); ok {
		return l, nil
	} else if name != "" {
		return l, usagef("unknown language %s; use --lang with one of %s", diag.Quote(name), languageNames())
	}
	l, ok := lang.OfFile(path)
	switch {
	case ok:
		return l, nil
	case path == "" || path == "-":
		return l, usagef("say which language, with --lang and one of %s", languageNames())
	}
	var endings []string
	for _, l := range lang.All() {
		endings = append(endings, l.Endings...)
	}
	return l, usagef("cannot tell the language of %s from its ending; use --lang with one of %s, or end the name in one of %s",
		path, languageNames(), strings.Join(endings, " "))
}

// A script is where a command finds its source: after -e, or at a path.
type script struct {
	inline *string
	path   string
}

func (inv *invocation) scriptFlag() *script {
	s := new(script)
	inv.flags.Func("e", "take the script from `SOURCE` instead of a file", func(text string) error {
		s.inline = &text
		return nil
	})
	return s
}

// choose takes the path from the command's arguments.
func (s *script) choose(args []string) error {
	switch {
	case s.inline == nil && len(args) == 1:
		s.path = args[0]
	case s.inline == nil && len(args) == 0:
		return usagef("name a script: a FILE, -e SOURCE, or - for standard input")
	case len(args) > 0:
		return usagef("name just one script; a Trout script reads its data from standard input")
	}
	return nil
}

func (s *script) read(stdin io.Reader) (name string, src []byte, err error) {
	switch {
	case s.inline != nil:
		return source.Unnamed, []byte(*s.inline), nil
	case s.path == "-":
		src, err = console.Read(stdin)
		return "<stdin>", src, err
	}
	src, err = console.ReadScript(s.path)
	if err != nil {
		err = usageError{err}
	}
	return s.path, src, err
}
