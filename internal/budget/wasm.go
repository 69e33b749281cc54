//go:build wasm

package budget

import "runtime"

// segment is how much stack one goroutine takes. Under WebAssembly each call in progress
// also takes the host's own stack, which is under 1 MiB, until Go switches goroutines.
const segment = 32 << 10

// letTimersRun gives way to the timer that ends a context. Under WebAssembly there is one
// thread, and nothing preempts a busy goroutine.
func letTimersRun() { runtime.Gosched() }
