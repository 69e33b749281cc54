package foil

// Limits bounds one run of a script. A zero field means its default. A run
// that passes a limit fails with [ErrLimit]. To bound time, use the context.
type Limits struct {
	// Steps bounds the work done. The count is the same on every machine and
	// every run, and a built-in is charged by the size of its work. By
	// default, or if Steps is negative, there is no bound.
	Steps int64

	// Memory bounds the bytes of values, stacks, grids and collected output
	// that a run holds at once. Garbage does not count. The default is 512 MiB.
	// If Memory is negative there is no bound.
	Memory int64

	// Depth bounds the calls in progress. The default, which a negative Depth
	// also selects, is 100,000. No setting lets a script overflow the Go stack.
	Depth int
}
