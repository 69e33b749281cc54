// Package plot runs Plot, a language for parametric graphs that move.
//
//	con nstart = 0  con nstop = tau  con nstep = tau/100
//	def x = cos(n) + t
//	def y = sin(2n)
//
// A script defines x and y in terms of n and t. Each value of t gives a
// [Curve] through the values of n. An undefined coordinate is NaN.
//
// [Eval] computes a whole [Graph] in one call, on all cores. An [Interpreter]
// adds limits, tracing, and the host's own constants, ranges and functions. It
// can also give one curve at a time, one point, or the value of any function.
// Package [example.com/foil/plot/render] draws graphs. Errors are described in
// package [example.com/foil].
package plot
