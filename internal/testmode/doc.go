// Package testmode has two switches that make the engines do their work another way, so that
// tests can show that the answers stay the same. Each is a constant that a build tag sets, and
// so costs nothing in a normal build:
//
//	go test -tags foilcensus -run Generated ./...
//	go test -tags foilplain -run Generated ./...
//
// Steps and memory may be counted differently under either. A third switch, [Long], changes
// only how much the tests do.
package testmode
