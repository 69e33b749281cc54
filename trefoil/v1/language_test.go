package trefoilv1_test

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	trefoilv1 "example.com/foil/trefoil/v1"
)

func TestLanguage(t *testing.T) {
	Run(t, "trefoil1", nil,
		Prints("literals push themselves, bottom first", "1 -2 +3 007", "1 -2 3 7"),
		Prints("sum", "2 3 +", "5"),
		Prints("the top is subtracted from the second", "2 5 -", "-3"),
		Prints("product", "4 -5 *", "-20"),
		Prints("operators leave the rest alone", "9 8 2 3 +", "9 8 5"),
		Prints("a period pops and prints", "1 2 3 . .", "3 / 2 / 1"),
		Prints("an empty stack prints nothing", "1 .", "1"),
		Prints("only whitespace", " \n\t", ""),
		Prints("any whitespace parts words", "\n 1\t2\u00a0+\r\n", "3"),
		Prints("a comment is one word", "1 ;2 3 ; 4", "1 3 4"),
		Prints("the extremes fit", "-9223372036854775808 9223372036854775807", "-9223372036854775808 9223372036854775807"),
		Prints("the least product fits", "-4611686018427387904 2 *", "-9223372036854775808"),
		Fails("a semicolon starts a comment only at the start of a word", "1;2", foil.ErrSyntax, "1:1", `"1;2"`),
		Fails("an unknown word is found before anything runs", "1 . /", foil.ErrSyntax, "1:5", `unknown word "/"`),
		Fails("no decimals", "1.5", foil.ErrSyntax, "1:1", ""),
		Fails("no underscores in numbers", "1_000", foil.ErrSyntax, "1:1", ""),
		Fails("sum underflows", "1 +", foil.ErrUnderflow, "1:3", "+ needs 2 values, but the stack has 1"),
		Fails("difference underflows", "-", foil.ErrUnderflow, "1:1", ""),
		Fails("product underflows", "1 *", foil.ErrUnderflow, "1:3", ""),
		Fails("an error keeps the output and drops the stack", "5 6 . . . 7", foil.ErrUnderflow, "1:9", "").After("6 / 5"),
		Fails("a literal out of range", "9223372036854775808", foil.ErrOverflow, "1:1", "overflow"),
		Fails("a difference out of range", "-9223372036854775808 1 -", foil.ErrOverflow, "1:24", ""),
		Fails("a product out of range", "-9223372036854775808 -1 *", foil.ErrOverflow, "1:25", ""),
	)
}

func TestInterpreterKeepsItsStack(t *testing.T) {
	var in trefoilv1.Interpreter
	in.Push(10, 3)
	first := Must(in.Eval(t.Context(), Must(trefoilv1.Parse("- 1"))))
	Equal(t, "first run", first, &trefoilv1.Result{Stack: []int64{7, 1}, Steps: 2})
	first.Stack[0] = 99
	failed, err := in.Eval(t.Context(), Must(trefoilv1.Parse(". +")))
	WantError(t, err, foil.ErrUnderflow, "1:3", "")
	Equal(t, "failed run", failed, &trefoilv1.Result{Stack: []int64{7}, Output: "1\n", Steps: 2})
	in.Reset()
	if _, ok := in.Pop(); ok {
		t.Error("Reset left a value")
	}
}

// reference runs tokens on exact integers.
func reference(tokens []trefoilv1.Token) (stack []int64, output string, errs []*foil.Error) {
	for _, token := range tokens {
		n, isLiteral := new(big.Int).SetString(token.Text, 10)
		takes := map[bool]int{true: 1, false: 2}[token.Text == "."]
		switch top := len(stack) - 1; {
		case isLiteral:
			stack = append(stack, n.Int64())
		case len(stack) < takes:
			return stack, output, []*foil.Error{{Kind: foil.ErrUnderflow, Pos: token.At}}
		case takes == 1:
			output, stack = output+big.NewInt(stack[top]).String()+"\n", stack[:top]
		default:
			n = big.NewInt(stack[top-1])
			map[string]func(a, b *big.Int) *big.Int{"+": n.Add, "-": n.Sub, "*": n.Mul}[token.Text](n, big.NewInt(stack[top]))
			if !n.IsInt64() {
				return stack, output, []*foil.Error{{Kind: foil.ErrOverflow, Pos: token.At}}
			}
			stack = append(stack[:top-1], n.Int64())
		}
	}
	return stack, output, nil
}

func agree(t *testing.T, src string) bool {
	t.Helper()
	p, err := trefoilv1.Parse(src)
	if err != nil {
		return false
	}
	got, err := (&trefoilv1.Interpreter{Limits: foil.Limits{Steps: 1000, Memory: 4 << 10}}).Eval(t.Context(), p)
	WellFormed(t, err)
	if errors.Is(err, foil.ErrLimit) {
		return false
	}
	stack, output, errs := reference(p.Syntax().Tokens)
	if !slices.Equal(got.Stack, stack) || got.Output != output || !slices.Equal(Summary(Errors(err)...), Summary(errs...)) {
		t.Errorf("%q gives %v, %v; want %v, %q, %v", src, got, err, stack, output, Summary(errs...))
	}
	return true
}

func TestGeneratedPrograms(t *testing.T) {
	words := strings.Fields("0 1 -1 +7 3037000500 -4294967296 9223372036854775807 -9223372036854775808 + - * * . ;note")
	Generate(t, 2000, func(d Dice) bool {
		src := "2 3 " + d.Several(0, 12, d.Pick(" ", "\n"), func() string { return d.Pick(words...) })
		RoundTrip(t, src, Trees(trefoilv1.Parse))
		return agree(t, src)
	})
}

func FuzzParse(f *testing.F) {
	AddSeeds(f, "../..", "trefoil1")
	f.Fuzz(func(t *testing.T, src string) { RoundTrip(t, src, Trees(trefoilv1.Parse)) })
}

func FuzzEval(f *testing.F) {
	AddSeeds(f, "../..", "trefoil1")
	f.Fuzz(func(t *testing.T, src string) { agree(t, src) })
}

func TestLimitsAreExact(t *testing.T) {
	Run(t, "trefoil1", nil,
		Prints("a stack that just fits", "1 2 3 + 4", "1 5 4").Under(foil.Limits{Memory: 24}),
		Fails("one integer more", "1 2 3 4", foil.ErrLimit, "1:7", "memory").Under(foil.Limits{Memory: 24}),
		Prints("steps that just suffice", "1 2 +", "3").Under(foil.Limits{Steps: 3}),
		Fails("one token more", "1 2 + 4", foil.ErrLimit, "1:7", "steps").Under(foil.Limits{Steps: 3}),
	)
}
