package rule

import (
	"cmp"
	"context"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/internal/explain"
	"example.com/foil/trefoil/internal/value"
)

// A Reason is the value that an expression had, with only those of its parts that decided
// it: the operand that ended an and, the clause taken, the item that failed an all?, and the
// values compared. It has at most 100 reasons in all, on at most 20 levels.
type Reason struct {
	Pos     foil.Pos
	Code    string        // the expression, with … for the bodies of lambdas and for what is long
	Value   trefoil.Value // may read the input in place, so that must not change while it is in use
	Because []*Reason
	// Note says which item ended an all?, any? or find, as in "at item 0". Otherwise it is empty.
	Note string
	// Remark says how many items an all?, any? or find tried if none of them ended it, as in "after
	// trying 2 items". In the reasons below such a one it says which item each is for.
	Remark string
	// Text is what String shows in place of a Value that is or holds a time or a duration, such as
	// 1h30m0s. Otherwise it is empty.
	Text string
}

// Explain runs the rule once, as [Rule.Run] does but more slowly, and returns the reason
// for its answer. It fails when Run would, and the Reason is then nil.
func (r *Rule[In, Out]) Explain(ctx context.Context, input In) (*Reason, error) {
	if !r.canRun(ctx) {
		return nil, r.refusal()
	}
	m := r.newMachine(r.routine.Env())
	recorder := explain.Record(&m.Settings, r.script, r.names, r.given.With(inputName, &input))
	if _, err := r.runOn(ctx, r.newRunner(m), input); err != nil {
		return nil, err
	}
	var shown budget.Budget // for the values that the run has passed on unread
	shown.Start(ctx, r.limits)
	return r.reasonOf(&shown, recorder.Answer()), nil
}

func (r *Rule[In, Out]) reasonOf(b *budget.Budget, fact *explain.Fact) *Reason {
	reason := &Reason{
		Pos: fact.Expr.Pos(), Code: explain.Abridge(fact.Expr), Value: trefoil.Value(fact.Value.ForReason(b, r.widest)),
		Note: fact.Note(), Remark: fact.Remark(), Text: fact.Text(),
	}
	for _, part := range fact.Because {
		reason.Because = append(reason.Because, r.reasonOf(b, part))
	}
	return reason
}

// String returns r and the reasons below it, one to a line, with long values cut short.
func (r *Reason) String() string { return strings.Join(r.lines(nil, 0), "\n") }

func (r *Reason) lines(lines []string, level int) []string {
	if r == nil {
		return lines
	}
	shown := cmp.Or(r.Text, value.Value(r.Value).BriefJSON())
	lines = append(lines, explain.Line(level, r.Pos, r.Code, shown, r.Note, r.Remark))
	for _, part := range r.Because {
		lines = part.lines(lines, level+1)
	}
	return lines
}
