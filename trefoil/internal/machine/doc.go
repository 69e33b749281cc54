// Package machine runs compiled Trefoil. loop.go has the common course of each
// instruction, common.go and slow.go all the rest, and run.go the ways in.
package machine
