// Sensor puts a Trout filter between an endless feed of readings and the code
// that acts on alarms.
package main

import (
	"context"
	"fmt"
	"log"

	"example.com/foil"
	"example.com/foil/trout"
)

// filter passes on a reading when it jumps well above the moving average.
const filter = `
average = 200
IN {
  if ([1] - average > margin) [0], [1], average
  average = (3 * average + [1]) / 4
}`

// feed yields the second and the temperature, in tenths of a degree, for ever.
func feed(yield func(trout.Frame) bool) {
	for second := int64(1); ; second++ {
		temperature := 200 + second%5
		if second%17 == 0 {
			temperature += 90
		}
		if !yield(trout.Frame{second, temperature}) {
			return
		}
	}
}

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(foil.Report(err))
	}
}

func run(ctx context.Context) error {
	program, err := trout.Parse(filter)
	if err != nil {
		return err
	}
	var in trout.Interpreter
	if err := in.Define("margin", 50); err != nil {
		return err
	}
	alarms := 0
	for alarm, err := range in.Stream(ctx, program, feed) {
		if err != nil {
			return err
		}
		fmt.Printf("second %d: %d, against an average of %d\n", alarm[0], alarm[1], alarm[2])
		alarms++
		if alarms == 3 {
			break // ends the run, and stops the feed
		}
	}
	return nil
}
