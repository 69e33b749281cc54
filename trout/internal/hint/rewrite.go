package hint

import (
	"regexp"
	"strconv"
	"strings"
)

// Parts of the patterns in rules.
const (
	name = `\pL[\pL\d]*`
	atom = `(?:` + name + `|\d+|\[[^\[\]]*\]|\([^()]*\))`
	end  = `(\s*\}?)$` // of a statement
)

// A rule replaces each match of a pattern, given the match and its groups.
type rule struct {
	pattern string
	replace func(groups []string) string
}

func with(text string) func([]string) string { return func([]string) string { return text } }

// rules are applied in order: words and single symbols first, then whole statements.
func rules() []rule {
	return []rule{
		{`^\{`, with("IN {")},
		{`;` + end, func(g []string) string { return g[1] }},
		{`:=`, with("=")},
		{`\$([1-9]\d{0,3})\b`, field},
		{`\pL\w*_\w+`, func(g []string) string { return camelCase(g[0]) }},
		{`\s*(?:&&|\band\b)\s*`, with(" . ")},
		{`\s*(?:\|\||\bor\b)\s*`, with(" | ")},
		{`\bnot\b\s*`, with("!")},
		{`\btrue\b`, with("True")},
		{`\bfalse\b`, with("False")},
		{`\b(?:int|long|var|let|const)\s+(` + name + `\s*=)`, func(g []string) string { return g[1] }},
		{`\b(?:print|println|echo|puts)\s*\(([^()]*)\)` + end, func(g []string) string { return g[1] + g[2] }},
		{`\b(?:print|println|echo|puts)\b\s*([^\s=}])`, func(g []string) string { return g[1] }},
		{`\bif\s*(\([^()]*\))\s*(?::|then\b)`, func(g []string) string { return "if " + g[1] }},
		{`\bif\s+([^:]+?)\s*(?::|\bthen\b)`, func(g []string) string { return "if (" + g[1] + ")" }},
		{`\b(if\s*\([^=!<>()]+)=([^=])`, func(g []string) string { return g[1] + "==" + g[2] }},
		{`\b(if\s*\([^{}]*\))\s*\{\s*([^{}]+?)\s*\}`, func(g []string) string { return g[1] + " " + g[2] }},
		{`(` + name + `)(\+\+|--)` + end, func(g []string) string { return update(g[1], g[2][:1], "1") + g[3] }},
		{`(` + name + `)\s*([-+*/])=\s*([^{}]+?)` + end, func(g []string) string { return update(g[1], g[2], g[3]) + g[4] }},
		{`(` + atom + `)\s*(?:\*\*|\^)\s*2\b`, func(g []string) string { return "(" + g[1] + " * " + g[1] + ")" }},
		{`([*/]\s*-?)?(` + atom + `)\s*(?:%|\bmod\b)\s*(` + atom + `)`, remainder},
	}
}

// rewrite returns a line of a script with the habits in it put as Trout has them. It goes
// by patterns alone, so the caller must check that the result parses.
func rewrite(line string) string {
	for _, r := range rules() {
		pattern := regexp.MustCompile(r.pattern)
		line = pattern.ReplaceAllStringFunc(line, func(match string) string { return r.replace(pattern.FindStringSubmatch(match)) })
	}
	return line
}

// field turns awk's $1 into [0].
func field(groups []string) string {
	n, _ := strconv.Atoi(groups[1]) // the pattern has at most four digits
	return "[" + strconv.Itoa(n-1) + "]"
}

func camelCase(word string) string {
	return regexp.MustCompile(`_+.?`).ReplaceAllStringFunc(word, func(gap string) string {
		return strings.ToUpper(strings.TrimLeft(gap, "_"))
	})
}

func update(variable, operator, operand string) string {
	if operator != "+" && !regexp.MustCompile(`^`+atom+`$`).MatchString(operand) {
		operand = "(" + operand + ")"
	}
	return variable + " = " + variable + " " + operator + " " + operand
}

// remainder leaves a * b % c alone, whose dividend is more than the match.
func remainder(groups []string) string {
	if groups[1] != "" {
		return groups[0]
	}
	a, b := groups[2], groups[3]
	return "(" + a + " - " + a + " / " + b + " * " + b + ")"
}
