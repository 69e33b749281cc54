package hint

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/foil"
	"example.com/foil/internal/source"
)

// This file turns a line of school notation, Python or C into Plot. It works on text, since
// such a line does not parse. Its results are guesses, which are checked before they are shown.

// lineAt returns the line that pos is on, and its part before pos. Both are empty if the
// line is too long to show in a hint, or has a comment that a rewriting could spoil.
func lineAt(pos foil.Pos) (line, before string) {
	const longest = 160
	if pos.Source == nil {
		return "", ""
	}
	_, rest := source.CutAtLine(pos)
	line, _, _ = strings.Cut(rest, "\n")
	if len(line) > longest || strings.Contains(line, "{*") || strings.Contains(line, "*}") {
		return "", ""
	}
	chars := []rune(line)
	return line, string(chars[:min(max(pos.Col-1, 0), len(chars))])
}

// Parts of patterns.
const (
	namePattern = `[A-Za-z]\w*`
	group       = `\((?:[^()]|\([^()]*\))*\)`
	operand     = `(?:` + namePattern + `)?` + group + `|` + namePattern + `|[\d.]+`
)

// A rule replaces each match of a pattern.
type rule struct {
	pattern *regexp.Regexp
	with    string
}

// patterns is compiled on the first hint, so that a script without mistakes never pays for it.
var patterns = sync.OnceValue(func() (p struct {
	notation                          []rule
	name, equation, declaration, call *regexp.Regexp
}) {
	for _, r := range [...][2]string{
		{`^(?i:let|var|const|constant|define|function|func|fn|fun)\s+`, ""},
		{`^(?i:def)\s+`, "def "},
		{`^(?i:con)\s+`, "con "},
		{`^(?:plot|graph|draw)\s+(?:y\s*=\s*)?`, "y = "},
		{`^(def ` + namePattern + `(?:` + group + `)?)\s*:\s*return\s`, "$1 = "},
		{`^((?:def |con )?` + namePattern + `(?:` + group + `)?)\s*:=?\s*`, "$1 = "},
		{`^((?:def|con) ` + namePattern + `(?:` + group + `)?)\s*(?:==|<-)\s*`, "$1 = "},
		{`\s*[;,]$`, ""},
		{`\b(?:[Mm]ath|np|numpy)\.`, ""},
		{`\s*\*\*\s*`, "^"},
		{`&&`, "&"},
		{`\|\|`, "|"},
		{`<>|≠|!==`, "!="},
		{`===`, "=="},
		{`=<|≤`, "<="},
		{`=>|≥`, ">="},
		{`[−–]`, "-"},
		{`[×·]`, "*"},
		{`÷`, "/"},
		{`²`, "^2"},
		{`³`, "^3"},
		{`π\b`, "pi "},
		{`π`, "pi"},
		{`θ`, "n"},
		{`(` + operand + `)°`, "($1 pi/180)"},
		{`(\b|\d)((?:a|arc)?(?:sin|cos|tan)|sinh|cosh|tanh|cot|sec|csc|ln|exp|sqrt|abs) +([\d.]*[xnt])($|[^\w^(])`, "$1$2($3)$4"},
		{`√(` + group + `)`, "sqrt$1"},
		{`√(` + namePattern + `|[\d.]+)`, "sqrt($1)"},
		{`\{([^{}]*)\}`, "($1)"},
		{`(^|[^\w\s]\s*|\b\d+|\s)\[([^\[\]<]*)\]`, "$1($2)"},
		{`(^|[=(,+*/^-]\s*|\b\d+)\|([^|]+)\|(\s*(?:$|[-+*/^),]))`, "${1}abs($2)$3"},
		{`(^|[=(,+<>-]\s*)(` + operand + `)\s*%\s*(` + operand + `)`, "${1}mod($2, $3)"},
		{`(^|[=(,*/^]\s*)\+\s*`, "$1"},
		{`(\([^()=<>!]*)=([^()=]*\))`, "$1==$2"},
		{`^([^=?]*= |)([^?]+?)\s*\?\s*([^?:]+?)\s*:\s*([^?:]+)$`, "$1($3)/($2) ; $4"},
	} {
		p.notation = append(p.notation, rule{regexp.MustCompile(r[0]), r[1]})
	}
	p.name = regexp.MustCompile(namePattern)
	p.equation = regexp.MustCompile(`^(?:(def|con) )?(` + namePattern + `)(\([\w\s,]*\))?\s*=\s*([^=]*(?:[=<>!]=[^=]*)*)$`)
	p.declaration = regexp.MustCompile(`(?m)(?:^|\bdef)\s*([xy])\s*=`)
	p.call = regexp.MustCompile(`^(` + namePattern + `)(\^\d+)?\s*(?:(` + group + `)|([\d.]*` + namePattern + `|[\d.]+)(\(?))`)
	return p
})

// inPlotNotation replaces the operators and signs of other languages in line.
func inPlotNotation(line string) string {
	line = strings.TrimSpace(line)
	for _, r := range patterns().notation {
		line = r.pattern.ReplaceAllString(line, r.with)
	}
	return line
}

// withBrackets puts brackets in text that starts like sin n, sin (n) or sin^2(n). It reports
// false if it cannot tell the argument.
func withBrackets(text string) (string, bool) {
	parts := patterns().call.FindStringSubmatch(text)
	if parts == nil || parts[5] != "" {
		return text, false
	}
	whole, name, power, args := parts[0], parts[1], parts[2], parts[3]
	if args == "" {
		args = "(" + parts[4] + ")"
	}
	return name + args + power + text[len(whole):], strings.HasPrefix(text, name+" ") || power != ""
}

// rename replaces each whole name from in text.
func rename(text, from, to string) string {
	return patterns().name.ReplaceAllStringFunc(text, func(found string) string {
		if found == from {
			return to
		}
		return found
	})
}

// mentions reports whether text has one of the names.
func mentions(text string, names ...string) bool {
	return slices.ContainsFunc(patterns().name.FindAllString(text, -1), func(found string) bool { return slices.Contains(names, found) })
}

// asDeclaration turns an equation such as y = x^2, from the given script, into a declaration.
// It reports false if line is no such equation.
func asDeclaration(line, script string) (string, bool) {
	parts := patterns().equation.FindStringSubmatch(line)
	if parts == nil {
		return line, false
	}
	keyword, name, params, body := parts[1], parts[2], parts[3], parts[4]
	isCoordinate := name == "x" || name == "y"
	if param := strings.Trim(params, "() "); isCoordinate && !strings.Contains(param, ",") {
		params, body = "", rename(body, param, "n")
	}
	for _, input := range [...]string{"n", "t"} {
		if mentions(params, input) {
			free := freeName(line + body)
			params, body = rename(params, input, free), rename(body, input, free)
		}
	}
	if !mentions(params, "x") && name != "x" && !defines(script, "x") {
		body = rename(body, "x", "n")
	}
	if name == "x" && !defines(script, "y") {
		body = rename(body, "y", "n")
	}
	switch {
	case isCoordinate || params != "":
		keyword = "def"
	case keyword != "":
	case isConstant(body):
		keyword = "con"
	default:
		keyword = "def"
	}
	return keyword + " " + name + params + " = " + body, true
}

// defines reports whether script seems to define a coordinate.
func defines(script, coordinate string) bool {
	const searched = 64 << 10
	return slices.ContainsFunc(patterns().declaration.FindAllStringSubmatch(script[:min(len(script), searched)], -1), func(match []string) bool {
		return match[1] == coordinate
	})
}

// isConstant reports whether body is sure not to depend on n or t.
func isConstant(body string) bool {
	mayVary := func(name string) bool { return name != "pi" && name != "tau" && name != "e" }
	return !slices.ContainsFunc(patterns().name.FindAllString(body, -1), mayVary)
}

func freeName(text string) string {
	for _, candidate := range [...]string{"v", "w", "k"} {
		if !mentions(text, candidate) {
			return candidate
		}
	}
	return "value"
}
