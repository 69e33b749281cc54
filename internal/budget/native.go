//go:build !wasm

package budget

// segment is how much stack one goroutine takes.
const segment = 8 << 20

// letTimersRun has nothing to do where Go can preempt a goroutine.
func letTimersRun() {}
