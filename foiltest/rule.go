package foiltest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/suite"
	"example.com/foil/trefoil/rule"
)

// Rule tests a compiled rule with the types, definitions and limits that it has in production.
// The path is that of its script, NAME.trefoilr, and each file NAME.CASE.json beside that is a
// subtest. The file is unmarshalled into an In, and one of these says what the rule must do:
//
//	NAME.CASE.out  is the answer as JSON, which is decoded into an Out as the rule's own answer
//	               is, so that an unknown key is an error. Lines that the script prints may
//	               stand before it, and are not compared.
//	NAME.CASE.err  says that the rule must fail, and that the report of its error must
//	               contain each line of the file, in any letter case.
//
// The answers are compared by [cmp.Diff] with the options, and a wrong one is shown with its
// reason. Unexported fields count unless an option ignores them. A json.RawMessage or a
// trefoil.Value is compared as the JSON that it stands for.
//
// Rule fails if there are no cases, if a case has neither file, or if one of those has no input.
// If the environment has FOIL_UPDATE=1, it writes the files that are missing or do not match,
// and removes those that no longer apply.
func Rule[In, Out any](t *testing.T, r *rule.Rule[In, Out], path string, options ...cmp.Option) {
	t.Helper()
	if r == nil || reflect.ValueOf(r).Elem().IsZero() {
		t.Fatal("there is no rule to test; check the error from rule.Compile")
	}
	set, cases, err := suite.OpenRule(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range set.Faults {
		t.Errorf("%s: %v", set.Location, fault)
	}
	trial := ruleTrial[In, Out]{rule: r, options: options, update: isUpdateAsked()}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			t.Helper()
			ctx, cancel := context.WithTimeout(t.Context(), timeout)
			defer cancel()
			if err := trial.run(ctx, c); err != nil {
				t.Errorf("%s in %s: %v", c.Script, set.Location, err)
			}
		})
	}
	if _, err := set.Save(); err != nil {
		t.Error(err)
	}
}

// A ruleTrial runs the cases of one rule.
type ruleTrial[In, Out any] struct {
	rule    *rule.Rule[In, Out]
	options []cmp.Option
	update  bool
}

// run returns what is wrong with a case, having first mended what an update may.
func (r ruleTrial[In, Out]) run(ctx context.Context, c suite.TypedCase) (fault error) {
	defer func() {
		if cause := recover(); cause != nil { // of cmp for a bad option, or of a method of In or Out
			fault = fmt.Errorf("cannot check the answer: %v", cause)
		}
	}()
	document, err := c.Input()
	var input In
	if err == nil {
		input, err = readInput[In](document)
	}
	if err != nil {
		return errors.New(suite.UnreadableInput(err))
	}
	got, err := r.rule.Run(ctx, input)
	switch {
	case err == nil:
		return r.checkAnswer(ctx, c, input, got)
	case ctx.Err() != nil:
		return errors.New(foil.Report(err))
	case c.CompareError(err) == "":
		return nil
	case !json.Valid(document) && !c.MustFail(): // the rule never ran, so an update would record nothing about it
		return errors.New(suite.UnreadableInput(err))
	case r.update:
		c.ExpectError(err)
		return nil
	}
	return errors.New(c.CompareError(err))
}

func (r ruleTrial[In, Out]) checkAnswer(ctx context.Context, c suite.TypedCase, input In, got Out) error {
	want, fault := c.Answer()
	switch {
	case c.MustFail():
		fault = errors.New(c.CompareError(nil))
	case fault == nil:
		fault = r.compare(ctx, c, want, got)
	}
	switch {
	case fault == nil:
		return nil
	case r.update:
		return r.record(ctx, c, input, got)
	}
	if why, err := r.rule.Explain(ctx, input); err == nil {
		return fmt.Errorf("%w%s", fault, suite.ReasonLines(why.String()))
	}
	return fault
}

// compare fails unless got is the answer that text spells.
func (r ruleTrial[In, Out]) compare(ctx context.Context, c suite.TypedCase, text json.RawMessage, got Out) error {
	want, err := readAnswer[Out](ctx, text)
	if err != nil {
		return fmt.Errorf("%s.out cannot be read as a Go %v:\n%s", diag.Printable(c.Name), reflect.TypeFor[Out](), foil.Report(err))
	}
	if diff := diffAnswers(want, got, r.options); diff != "" {
		return errors.New("answer (-want +got):\n" + diff)
	}
	return nil
}

// ownAnswer returns the JSON of the answer before it is decoded, which is what foil test prints.
func (r ruleTrial[In, Out]) ownAnswer(ctx context.Context, input In) (json.RawMessage, error) {
	why, err := r.rule.Explain(ctx, input)
	if err != nil {
		return nil, err
	}
	return why.Value.MarshalJSON()
}

// record makes got the expected answer, unless the case would still fail then. It prefers the
// rule's own words for it.
func (r ruleTrial[In, Out]) record(ctx context.Context, c suite.TypedCase, input In, got Out) error {
	if text, err := r.ownAnswer(ctx, input); err == nil && r.compare(ctx, c, text, got) == nil {
		c.ExpectAnswer(text)
		return nil
	}
	text, err := answerJSON(got)
	if err == nil {
		err = r.compare(ctx, c, text, got)
	}
	if err != nil {
		return fmt.Errorf("cannot update the case, since the answer does not read back from its JSON:\n%w", err)
	}
	c.ExpectAnswer(text)
	return nil
}
