// Package regex compiles and runs regular expressions within a budget. It knows nothing of values.
//
// Go compiles a regular expression in one call that cannot be stopped, and a few bytes can
// take it seconds and megabytes. So both are estimated, and paid for, beforehand.
//
// Each use of a pattern costs a few steps. Its first use in a run also costs the rest of the
// work of compiling it, even if an earlier run has left it compiled, so that all runs count
// alike. The run then holds on to it. Each run has an allowance for first uses, which
// ordinary patterns stay within.
//
// A script that tests a thousand texts against one expression comes to:
//
//	p, err := cache.Compile(b, "matches?", `^[A-Z]-\d+$`) // compiles once, and then costs its length
//	found, err := p.Matches(b, "A-12")                    // costs the size of p for every 8 bytes
//	...
//	cache.End()                                           // the next run pays for a first use again
package regex
