// Grader marks submitted Trefoil scripts, which must define factorial. No
// submission can take the grader down, or hold it up.
//
//	go run ./examples/grader examples/grader/submissions/*
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"example.com/foil"
	"example.com/foil/trefoil"
)

func main() { gradeAll(context.Background(), os.Args[1:]) }

func gradeAll(ctx context.Context, paths []string) {
	for _, path := range paths {
		verdict := "passed"
		switch err := grade(ctx, path); {
		case errors.Is(err, foil.ErrLimit), errors.Is(err, context.DeadlineExceeded):
			verdict = "stopped: " + err.Error()
		case err != nil:
			verdict = "failed: " + err.Error()
		}
		fmt.Println(filepath.Base(path), verdict)
	}
}

func grade(ctx context.Context, path string) error {
	src, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	program, err := trefoil.Extended.ParseFile("script", src)
	if err != nil {
		return err
	}
	// The step limit gives every machine the same verdict. The deadline is a backstop.
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	in := trefoil.Interpreter{Output: io.Discard, Limits: foil.Limits{Steps: 1_000_000, Memory: 16 << 20, Depth: 1000}}
	if _, err := in.Eval(ctx, program); err != nil {
		return err
	}
	factorial, ok := in.Lookup("factorial")
	if !ok {
		return errors.New("factorial is not defined")
	}
	for n, want := range []int64{1, 1, 2, 6, 24, 120} {
		got, err := in.Call(ctx, factorial, trefoil.Int(int64(n)))
		if err != nil {
			return err
		}
		if !got.Equal(trefoil.Int(want)) {
			return fmt.Errorf("(factorial %d) is %.40v, not %d", n, got, want)
		}
	}
	return nil
}
