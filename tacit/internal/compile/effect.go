package compile

import (
	"example.com/foil/tacit/internal/code"
	"example.com/foil/tacit/internal/library"
)

// effectOf returns the effect of all the tokens of a block.
func effectOf(tokens []code.Token) code.Effect {
	e := code.Changes(0)
	for i := range tokens {
		if net, ok := simple(&tokens[i]); ok {
			e.Net += net
			e.High = max(e.High, e.Net)
		} else {
			e = e.Then(effectAt(tokens, i))
		}
		e.Size++
	}
	return e.Then(code.Changes(0))
}

// simple returns what t adds to the height, if it is a literal or a word without blocks.
func simple(t *code.Token) (net int, ok bool) {
	if t.Kind == code.BuiltinToken {
		word := t.Builtin()
		return word.Leaves() - len(word.Takes), word.Control == library.NoControl
	}
	return 1, t.Kind == code.PushToken
}

// effectAt returns the effect of one of the tokens.
func effectAt(tokens []code.Token, i int) code.Effect {
	t := &tokens[i]
	if net, ok := simple(t); ok {
		return code.Changes(net)
	}
	switch t.Kind {
	case code.CallToken:
		return called(t.Block(), t.Inline)
	case code.GroupToken:
		inside := t.Block().Effect
		return inside.Then(code.Changes(1)).Provided(inside.Net >= 0)
	case code.VectorToken:
		if t.Block().Constant != nil {
			return code.Changes(1)
		}
		inside := t.Block().Effect
		return inside.Then(code.Changes(1 - inside.Net)).Provided(inside.Net >= 0)
	case code.BuiltinToken:
		if word := t.Builtin(); t.Literal {
			return controlEffect(word, tokens[i-word.Control.Blocks():i])
		}
	}
	return code.Effect{}
}

// called returns the effect of calling b.
func called(b *code.Block, inline bool) code.Effect {
	e := b.Effect
	switch {
	case b.Binding:
		return code.Endless()
	case !inline:
		return code.Effect{}
	}
	e.Nesting++
	return e
}

// controlEffect returns the effect of a word whose blocks are literals.
func controlEffect(word *code.Builtin, literals []code.Token) code.Effect {
	of := func(t *code.Token) code.Effect {
		if t.Block() == nil {
			return code.Changes(1)
		}
		return t.Block().Effect
	}
	start := code.Changes(-len(word.Takes))
	first, body := of(&literals[0]), of(&literals[len(literals)-1])
	switch word.Control {
	case library.EvalControl:
		return start.Then(called(literals[0].Block(), first.Inlinable()))
	case library.IfControl:
		// The second branch starts from the same height as the first.
		both := start.Then(first).Then(code.Changes(-first.Net)).Then(body)
		return both.Provided(first.Net == body.Net)
	case library.WhileControl:
		tested := start.Then(first).Then(code.Changes(-1))
		return tested.Then(body).Provided(first.Net == 1 && body.Net == 0)
	case library.TimesControl:
		return start.Then(body).Provided(body.Net == 0)
	case library.ForEachControl:
		return start.Then(code.Changes(1)).Then(body).Provided(body.Net == -1)
	case library.FoldControl, library.ReduceControl:
		return start.Then(code.Changes(2)).Then(body).Provided(body.Net == -1)
	}
	return start.Then(code.Changes(1)).Then(body).Provided(body.Net == 0)
}
