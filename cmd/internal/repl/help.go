package repl

import (
	"cmp"
	"context"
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

func (r *repl) builtinNames() (names []string) {
	for _, b := range r.language.Builtins() {
		names = append(names, b.Name)
	}
	return names
}

// listBuiltins shows their names, in lines that fit the screen.
func (r *repl) listBuiltins() {
	columns, _ := r.Size()
	line := " "
	for i, name := range r.builtinNames() {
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
	builtins := r.language.BuiltinsNamed(topic)
	for _, b := range builtins {
		r.printf("%s\n  %s", b.Usage, b.Doc)
		r.showLabelled("example:", b.Example)
		r.showLabelled("gives:", b.Result)
	}
	if len(builtins) > 0 {
		return nil
	}
	for _, cmd := range r.commands() {
		if cmd.name == topic || cmd.name == ":"+topic {
			r.printf("%s\n  %s", strings.TrimSpace(cmd.name+" "+cmd.argument), cmd.help)
			return nil
		}
	}
	err := diag.New(foil.ErrName, "%s is not built into %s", diag.Quote(topic), r.language.Name)
	if slices.Contains(r.session.names(), topic) {
		return diag.Hint(err, "it is a name that you have defined; :state shows those")
	}
	return diag.Hint(err, cmp.Or(diag.Suggest(topic, slices.Values(r.builtinNames())), ":help lists what is"))
}

// showLabelled shows text with its lines in a column beside the label.
func (r *repl) showLabelled(label, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		r.printf("  %-8s %s", label, line)
		label = ""
	}
}
