// Package value says what a Trefoil value is: its layout, numbers, text, lists, dicts,
// views of Go values, equality and printing, and the [Heap] that pays for them. No
// other package knows the layout, which is in repr.go.
package value
