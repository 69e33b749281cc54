//go:build foilplain

package testmode

// Shortcuts lets the engines use their caches, fast paths and writes in place. Without them,
// all work takes the plain path.
const Shortcuts = false
