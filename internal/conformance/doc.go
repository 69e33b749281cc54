// Package conformance holds the tests that span all five languages: the cases
// in testdata, and the promises about limits, encodings and hosts that they share.
package conformance
