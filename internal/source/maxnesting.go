//go:build !wasm

package source

// MaxNesting is how deep brackets, operators and declarations may nest.
const MaxNesting = 10_000
