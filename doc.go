// Package foil embeds five small languages in Go programs and tests. This
// package holds what they share; each language is a package of its own, which
// imports only the standard library and foil.
//
//   - [example.com/foil/trefoil/v1]: Trefoil v1, a reverse Polish calculator
//   - [example.com/foil/trefoil]: Trefoil v2, a Lisp, and its Extended and Rules dialects
//   - [example.com/foil/trefoil/rule]: one rule in the Rules dialect, checked against Go types
//   - [example.com/foil/tacit]: Tacit, a stack language with vectors and blocks
//   - [example.com/foil/trout]: Trout, for streams of integers
//   - [example.com/foil/plot]: Plot, for parametric graphs in n and t
//
// # Running a script
//
// Every language has the same three tiers. Eval parses and runs in one call:
//
//	result, err := tacit.Eval(ctx, "2 3 + 4 *")
//
// Parse returns a Program, which is immutable, and which any number of
// goroutines may run. An Interpreter runs programs, and keeps its stack, words
// or bindings from one to the next:
//
//	program, err := tacit.Parse("hypot 2 *")
//	in := tacit.Interpreter{Limits: foil.Limits{Steps: 10_000}}
//	err = in.Define("hypot", math.Hypot)
//	in.Push(tacit.Number(3), tacit.Number(4))
//	result, err := in.Eval(ctx, program)
//
// An Interpreter belongs to one goroutine at a time, and stays usable after any
// failure. A failed run still returns a result, with what had happened by then.
//
// # Joining it to Go
//
// Define gives a script a Go value or function, Lookup reads one back, and Call
// calls a script's function. A value that does not fit is an error with its path.
// Check finds faults before a run, and Clone gives each request of a server an
// interpreter of its own. The Trace field sees every step, and a program's Syntax
// is a tree of [Node] values that [Walk] goes through.
//
// # Errors and limits
//
// A fault in a script is an [*Error] with a [Pos]. [errors.Is] tells its kind,
// such as [ErrSyntax] or [ErrDivide], and finds its cause, such as a host
// function's error. [Report] renders it with the source line and a backtrace.
//
// No script reaches files, the network or the environment. [Limits] bounds its
// work, memory and depth of calls, and the context bounds its time.
//
// # Other packages
//
//   - [example.com/foil/foiltest] tests scripts from the testing package.
//   - [example.com/foil/plot/render] draws graphs.
//   - [example.com/foil/sexpr] and [example.com/foil/stack] are useful alone.
package foil
