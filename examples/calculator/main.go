// Calculator is Tacit with words written in Go. Each line of standard input is
// one entry, and the stack lasts from entry to entry.
//
//	echo '3 4 hypot' | go run ./examples/calculator
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"os"

	"example.com/foil"
	"example.com/foil/tacit"
)

func main() {
	if err := run(context.Background(), os.Stdin); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, entries io.Reader) error {
	in := &tacit.Interpreter{Output: os.Stdout, Limits: foil.Limits{Steps: 1_000_000}}
	err := errors.Join(
		in.Define("pi", math.Pi),
		in.Define("hypot", math.Hypot),
		in.Define("divmod", func(a, b int64) (quotient, remainder int64, _ error) {
			if b == 0 {
				return 0, 0, errors.New("the divisor is zero")
			}
			return a / b, a % b, nil
		}),
		// A host word can run a block of the script's, under the same limits.
		in.Define("slope", func(ctx context.Context, x float64, f tacit.Value) (float64, error) {
			const h = 1.0 / 1024
			before, err := apply(ctx, in, f, x-h)
			if err != nil {
				return 0, err
			}
			after, err := apply(ctx, in, f, x+h)
			return (after - before) / (2 * h), err
		}),
	)
	if err != nil {
		return err
	}
	lines := bufio.NewScanner(entries)
	for lines.Scan() {
		fmt.Println(enter(ctx, in, lines.Text()))
	}
	return lines.Err()
}

func apply(ctx context.Context, in *tacit.Interpreter, f tacit.Value, x float64) (float64, error) {
	results, err := in.Call(ctx, f, tacit.Number(x))
	if err != nil {
		return 0, err
	}
	var y [1]float64
	err = tacit.Vector(results...).Decode(&y)
	return y[0], err
}

// enter returns the stack after an entry, or what went wrong.
func enter(ctx context.Context, in *tacit.Interpreter, line string) string {
	program, err := tacit.ParseFile("entry", []byte(line))
	if err != nil {
		return err.Error()
	}
	result, err := in.Eval(ctx, program)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(result.Stack)
}
