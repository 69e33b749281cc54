package main

import (
	"context"
	"path/filepath"
)

func Example() {
	paths, _ := filepath.Glob("submissions/*")
	gradeAll(context.Background(), paths)
	// Output:
	// correct.trefoilx passed
	// endless.trefoilx stopped: script:1:1: the run needs more than the limit of 1000000 steps
	// no-base-case.trefoilx stopped: script:1:29: recursion too deep: more than the depth limit of 1000 calls in progress
	// wrong.trefoilx failed: (factorial 1) is 2, not 1
}
