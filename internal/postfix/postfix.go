// Package postfix rewrites arithmetic as the stack languages want it, for the hints that
// they give to someone who has written it as at school or in Lisp.
package postfix

import (
	"strings"

	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
)

// reach is how many words on each side of a mistake are looked at.
const reach = 12

// Code looks for the longest stretch of words around words[at] that is arithmetic on
// numbers, such as 2 + 3, (1+2)*3 or (+ 1 2), with only the given operators. It returns that
// rewritten, or "" if there is none.
func Code(words []string, at int, operators string) string {
	first, end := max(0, at-reach), min(len(words), at+reach+1)
	for length := end - first; length > 0; length-- {
		for from := max(first, at+1-length); from <= at && from+length <= end; from++ {
			if code := rewrite(words[from:from+length], operators); code != "" {
				return code
			}
		}
	}
	return ""
}

// Advice returns the hint that offers code, whose operands have been put first.
func Advice(code string) string { return "operands come before the word that uses them: " + code }

// rewrite returns the words in postfix order, or "" if they are not one whole calculation.
func rewrite(words []string, operators string) string {
	p := parser{operators: operators}
	for _, word := range words {
		if len(word) > diag.MaxQuoted {
			return ""
		}
		for part := range strings.FieldsSeq(word) { // of a block
			p.rest = append(p.rest, tokens(part)...)
		}
	}
	if !p.expression() || len(p.rest) > 0 || len(p.code) < 3 {
		return ""
	}
	return diag.Clip(strings.Join(p.code, " "))
}

// tokens cuts a word into numbers and single bytes. A sign is part of a number unless it
// follows an operand in the same word, as in 5-3.
func tokens(word string) (list []string) {
	afterOperand := false
	for word != "" {
		size := numberSize(word)
		hasSign := source.Unsigned(word) != word
		if size == 0 || hasSign && afterOperand {
			size = 1
		}
		token := word[:size]
		list = append(list, token)
		word = word[size:]
		afterOperand = isNumber(token) || token == ")"
	}
	return list
}

func isNumber(token string) bool { return numberSize(token) == len(token) }

// numberSize returns the length of the number that text starts with, or 0.
func numberSize(text string) int {
	rest := source.Unsigned(text)
	whole := source.Digits(rest)
	if whole == 0 {
		return 0
	}
	rest = rest[whole:]
	if fraction, ok := strings.CutPrefix(rest, "."); ok && source.Digits(fraction) > 0 {
		rest = fraction[source.Digits(fraction):]
	}
	return len(text) - len(rest)
}

// A parser turns tokens into code. Its methods report whether the tokens have fitted.
type parser struct {
	operators  string
	rest, code []string
}

// take removes the next token if it is one of the bytes of set, and returns it.
func (p *parser) take(set string) (string, bool) {
	if len(p.rest) == 0 || len(p.rest[0]) > 1 || !strings.Contains(set, p.rest[0]) {
		return "", false
	}
	token := p.rest[0]
	p.rest = p.rest[1:]
	return token, true
}

func (p *parser) emit(operator string) bool {
	p.code = append(p.code, operator)
	return strings.Contains(p.operators, operator)
}

func (p *parser) expression() bool {
	if operator, ok := p.take("+-*/"); ok {
		return p.prefixed(operator)
	}
	return p.chain([]string{"+-", "*/", "^"})
}

// prefixed parses the two or more operands that follow an operator.
func (p *parser) prefixed(operator string) bool {
	ok := p.operand()
	for more := true; ok && more; more = len(p.rest) > 0 && p.rest[0] != ")" {
		ok = p.operand() && p.emit(operator)
	}
	return ok
}

// chain parses operands between the operators of the first level. Later levels bind tighter.
func (p *parser) chain(levels []string) bool {
	if len(levels) == 0 {
		return p.operand()
	}
	for ok := p.chain(levels[1:]); ok; {
		operator, more := p.take(levels[0])
		if !more {
			return true
		}
		right := levels[1:]
		if operator == "^" { // which groups to the right
			right = levels
		}
		ok = p.chain(right) && p.emit(operator)
	}
	return false
}

func (p *parser) operand() bool {
	if _, open := p.take("("); open {
		ok := p.expression()
		_, closed := p.take(")")
		return ok && closed
	}
	if len(p.rest) == 0 || !isNumber(p.rest[0]) {
		return false
	}
	p.code, p.rest = append(p.code, p.rest[0]), p.rest[1:]
	return true
}
