package source

// MaxNesting is how deep brackets, operators and declarations may nest. Under WebAssembly a
// recursion over a tree takes the host's own stack, which cannot grow. This many
// levels fit in half of the stack that Node has by default.
const MaxNesting = 250
