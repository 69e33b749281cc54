// Debugger steps through a Tacit script, using Trace. It reads commands from
// standard input: step, next (over calls), break LINE, continue and quit.
//
//	go run ./examples/debugger examples/scripts/statistics.tacit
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
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/tacit"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: debugger FILE.tacit")
	}
	src, err := os.ReadFile(os.Args[1])
	if err == nil {
		err = debug(context.Background(), os.Args[1], src, os.Stdin)
	}
	if err != nil {
		log.Fatal(foil.Report(err))
	}
}

var errQuit = errors.New("quit")

type debugger struct {
	commands *bufio.Scanner
	depth    int // stop at the next step that is no deeper than this
	breaks   map[int]bool
	line     int // of the previous step
}

func debug(ctx context.Context, name string, src []byte, commands io.Reader) error {
	program, err := tacit.ParseFile(name, src)
	if err != nil {
		return err
	}
	d := &debugger{commands: bufio.NewScanner(commands), breaks: map[int]bool{}}
	in := tacit.Interpreter{Output: os.Stdout, Trace: d.step}
	result, err := in.Eval(ctx, program)
	if errors.Is(err, errQuit) {
		return nil
	}
	fmt.Printf("ended after %d steps with %v\n", result.Steps, result.Stack)
	return err
}

func (d *debugger) step(s tacit.Step) error {
	entered := s.Pos.Line != d.line
	d.line = s.Pos.Line
	if atBreak := entered && d.breaks[d.line]; s.Depth > d.depth && !atBreak {
		return nil
	}
	fmt.Printf("%v: %v with %v\n", s.Pos, s.Node, s.Stack)
	for d.commands.Scan() {
		command, argument, _ := strings.Cut(d.commands.Text(), " ")
		switch line, err := strconv.Atoi(argument); {
		case command == "step":
			d.depth = math.MaxInt
		case command == "next":
			d.depth = s.Depth
		case command == "continue":
			d.depth = -1
		case command == "quit":
			return errQuit
		case command == "break" && err == nil:
			d.breaks[line] = true
			continue
		default:
			fmt.Println("the commands are step, next, break LINE, continue and quit")
			continue
		}
		return nil
	}
	return errQuit
}
