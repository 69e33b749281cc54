// Package rule compiles a script in Trefoil's Rules dialect for one Go type of input and one
// of answer. [Compile] checks the script against those types, [Rule.Run] gives the answer
// from any number of goroutines, and [Rule.Explain] says what decided it.
//
// The script knows its input by the name input, and its last expression is the answer.
// That is decoded into Out, and null is an error unless Out can be nil.
//
// # How a rule sees Go values
//
// A rule sees its input, the host's constants and the results of host functions as their
// JSON, so a rule that was tried on a file gives the same answer on a struct. The keys are
// those of encoding/json, a field tagged `json:"-"` is not there, MarshalJSON and MarshalText
// are heeded, and a []byte is base64. Only what the rule reads is converted. An input of type
// [encoding/json.RawMessage] is the document that it holds. The exceptions are these:
//
//   - omitempty and omitzero hide nothing;
//   - a [time.Time] is its Unix nanoseconds;
//   - a big.Rat, a big.Float and a type with a method Rat() *big.Rat are numbers;
//   - the Null types of database/sql are their value or null.
//
// Options.ExactJSON drops the first two. A part that the rule only passes on, to a host function
// or to the answer, arrives whole, with its unexported fields.
package rule
