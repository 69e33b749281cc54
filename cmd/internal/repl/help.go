package repl

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
)

func (r *repl) help(_ context.Context, topic string) error {
	if topic != "" {
		return r.explain(topic)
	}
	r.printf("Type %s code to run it. An unfinished form continues on the next line.\n", r.language.Name)
	for _, cmd := range r.commands() {
		r.printf("  %-16s %s", cmd.name+" "+cmd.argument, cmd.help)
	}
	r.listBuiltins()
	r.printf("\nTab completes a name. The arrow keys recall earlier entries, and Ctrl-R searches them.")
	r.printf("Ctrl-C stops a run or drops an entry. Ctrl-D leaves.")
	return nil
}

func (r *repl) builtins() []foil.Builtin {
	if r.language.Builtins == nil {
		return nil
	}
	return r.language.Builtins()
}

func builtinNames(builtins []foil.Builtin) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, b := range builtins {
			if !yield(b.Name) {
				return
			}
		}
	}
}

// listBuiltins shows their names, in lines that fit the screen.
func (r *repl) listBuiltins() {
	columns, _ := r.Size()
	line := " "
	for i, name := range slices.Collect(builtinNames(r.builtins())) {
		if i == 0 {
			r.printf("\nThese are built in:")
		}
		if len(line)+1+len(name) >= columns {
			r.printf("%s", line)
			line = " "
		}
		line += " " + name
	}
	if line != " " {
		r.printf("%s", line)
	}
}

// explain shows what topic means, which is a built-in or a command.
func (r *repl) explain(topic string) error {
	found := false
	for _, b := range r.builtins() {
		if isNamedBy(b, topic) {
			found = true
			r.printf("%s\n  %s", b.Usage, b.Doc)
			r.showLabelled("example:", b.Example)
			r.showLabelled("gives:", b.Result)
		}
	}
	for _, cmd := range r.commands() {
		if !found && (cmd.name == topic || cmd.name == ":"+topic) {
			found = true
			r.printf("%s\n  %s", strings.TrimSpace(cmd.name+" "+cmd.argument), cmd.help)
		}
	}
	if found {
		return nil
	}
	err := diag.New(foil.ErrName, "%s is not built into %s", diag.Quote(topic), r.language.Name)
	if slices.Contains(r.session.names(), topic) {
		return diag.Hint(err, "it is a name that you have defined; :state shows those")
	}
	return diag.Hint(err, cmp.Or(diag.Suggest(topic, builtinNames(r.builtins())), ":help lists what is"))
}

// isNamedBy reports whether topic is the name of b. Either bracket names a pair such as [].
func isNamedBy(b foil.Builtin, topic string) bool {
	isPair := slices.Contains([]string{"()", "[]", "{}", "<>"}, b.Name)
	return b.Name == topic || isPair && strings.Contains(b.Name, topic)
}

// showLabelled shows text with its lines in a column beside the label.
func (r *repl) showLabelled(label, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		r.printf("  %-8s %s", label, line)
		label = ""
	}
}
