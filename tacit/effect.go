package tacit

func effectOf(tokens []token) effect {
	e := changes(0)
	for i := range tokens {
		if net, ok := simple(&tokens[i]); ok {
			e.net += net
			e.high = max(e.high, e.net)
		} else {
			e = e.then(effectAt(tokens, i))
		}
		e.size++
	}
	return e.then(changes(0))
}

// simple returns what t adds to the height, if it is a literal or a word without blocks.
func simple(t *token) (net int, ok bool) {
	if t.kind == builtinToken {
		word := &builtins[t.word]
		return word.leaves() - len(word.takes), word.control == noControl
	}
	return 1, t.kind == pushToken
}

// effectAt returns the effect of one of the tokens.
func effectAt(tokens []token, i int) effect {
	t := &tokens[i]
	if net, ok := simple(t); ok {
		return changes(net)
	}
	switch t.kind {
	case callToken:
		return called(t.block(), t.inline)
	case groupToken:
		inside := t.block().effect
		return inside.then(changes(1)).provided(inside.net >= 0)
	case vectorToken:
		if t.block().constant != nil {
			return changes(1)
		}
		inside := t.block().effect
		return inside.then(changes(1 - inside.net)).provided(inside.net >= 0)
	case builtinToken:
		if word := &builtins[t.word]; t.literal {
			return controlEffect(word, tokens[i-word.control.blocks():i])
		}
	}
	return effect{}
}

// called returns the effect of calling b.
func called(b *block, inline bool) effect {
	e := b.effect
	switch {
	case b.binding:
		return endless()
	case !inline:
		return effect{}
	}
	e.nesting++
	return e
}

// controlEffect returns the effect of a word whose blocks are literals.
func controlEffect(word *builtin, literals []token) effect {
	of := func(t *token) effect {
		if t.block() == nil {
			return changes(1)
		}
		return t.block().effect
	}
	start, first, body := changes(-len(word.takes)), of(&literals[0]), of(&literals[len(literals)-1])
	switch word.control {
	case evalControl:
		return start.then(called(literals[0].block(), first.inlinable()))
	case ifControl:
		return start.then(first).then(changes(-first.net)).then(body).provided(first.net == body.net)
	case whileControl:
		return start.then(first).then(changes(-1)).then(body).provided(first.net == 1 && body.net == 0)
	case timesControl:
		return start.then(body).provided(body.net == 0)
	case forEachControl:
		return start.then(changes(1)).then(body).provided(body.net == -1)
	case foldControl, reduceControl:
		return start.then(changes(2)).then(body).provided(body.net == -1)
	}
	return start.then(changes(1)).then(body).provided(body.net == 0)
}
