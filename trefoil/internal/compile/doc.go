// Package compile turns a top-level binding of Trefoil into the instructions of
// package code. [Link] is the way in.
package compile
