// Package library holds the predefined functions of Trefoil, a file to a topic. Each
// is a row of a table, a [Function], and sees only values and the heap.
package library
