package foiltest

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math/big"
	"reflect"
	"strings"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/rule"
)

// This file turns the JSON of a case into a rule's Go types, and compares two answers.

// readInput is json.Unmarshal, but loses no digits: if a float64 cannot hold some number of the
// document, an interface gets each number as a json.Number. A json.RawMessage gets the document
// as it is, since it is for the rule to refuse one that is malformed.
func readInput[In any](document json.RawMessage) (input In, _ error) {
	if raw, ok := any(&input).(*json.RawMessage); ok {
		*raw = document
		return input, nil
	}
	var parsed trefoil.Value
	if err := parsed.UnmarshalJSON(document); err != nil { // which says where, and refuses a key that is there twice
		return input, err
	}
	decoder := json.NewDecoder(bytes.NewReader(document))
	if !survivesFloats(document, parsed) {
		decoder.UseNumber()
	}
	err := decoder.Decode(&input)
	return input, err
}

// survivesFloats reports whether a document still has its value once its numbers are float64s.
func survivesFloats(document json.RawMessage, exact trefoil.Value) bool {
	var rounded any
	return json.Unmarshal(document, &rounded) == nil && rule.View(rounded).Equal(exact)
}

// readAnswer decodes text by a rule that answers with its input, so that it gives the very Out
// that any rule does whose answer is that JSON.
func readAnswer[Out any](ctx context.Context, text json.RawMessage) (answer Out, _ error) {
	if err := new(trefoil.Value).UnmarshalJSON(text); err != nil { // or the message would blame the input
		return answer, err
	}
	echo, err := rule.CompileContext[json.RawMessage, Out](ctx, "input", nil)
	if err != nil {
		return answer, err
	}
	answer, err = echo.Run(ctx, text)
	if failure, ok := errors.AsType[*foil.Error](err); ok { // whose place is in no script of the caller's
		return answer, errors.New(strings.TrimSpace(failure.Msg + "\n" + failure.Hint))
	}
	return answer, err
}

// answerJSON returns an answer as a rule would see it.
func answerJSON[Out any](answer Out) (json.RawMessage, error) {
	return rule.View(&answer).MarshalJSON()
}

// diffAnswers is cmp.Diff without a final newline. It adds the options that any Out may need.
func diffAnswers[Out any](want, got Out, options []cmp.Option) string {
	return strings.TrimSuffix(cmp.Diff(want, got,
		cmp.Options(options),
		cmp.Exporter(func(reflect.Type) bool { return true }),
		cmp.Transformer("JSON", asJSON[json.RawMessage]),
		cmp.Transformer("JSON", asJSON[trefoil.Value]), // whose Equal takes [] for null
		cmp.Transformer("Digits", func(n big.Int) string { return n.String() }),
		cmp.Transformer("Digits", func(n big.Rat) string { return n.RatString() }),
		cmp.FilterPath(holdsOtherTypes, cmp.Transformer("JSON", asJSON[any])),
	), "\n")
}

// asJSON returns the JSON of x as maps, slices and exact numbers, so that a diff shows whole parts.
// If x has no JSON it returns the error, which equals no part of a file.
func asJSON[T any](x T) (tree any) {
	text, err := answerJSON(x)
	if err == nil {
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.UseNumber()
		err = decoder.Decode(&tree)
	}
	if err != nil {
		return struct{ NoJSON string }{err.Error()}
	}
	return tree
}

// holdsOtherTypes reports whether path ends at two interfaces that hold different types. A file
// cannot say which type it wants there, and a part of the input keeps the one that it had.
func holdsOtherTypes(path cmp.Path) bool {
	x, y := path.Last().Values()
	if !x.IsValid() || !y.IsValid() || x.Kind() != reflect.Interface {
		return false
	}
	return x.IsNil() != y.IsNil() || !x.IsNil() && x.Elem().Type() != y.Elem().Type()
}
