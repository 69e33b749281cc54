package hint

import (
	"strings"

	"example.com/foil/internal/diag"
	"example.com/foil/trefoil/internal/library"
	"example.com/foil/trefoil/internal/mistake"
	"example.com/foil/trefoil/internal/value"
)

// A habit is some words from Scheme, Python, JavaScript, expr, CEL or school.
type habit struct {
	words  string // in lower case, with spaces between them
	name   string // the predefined name that does the job, if there is one
	advice string // what to say, unless it is enough to offer the name
}

var habitRows = []habit{
	{"== === eq? eqv? equal? string=? equals eq is", "=", ""},
	{"!== <> /= ~= =/= ne", "!=", ""},
	{"=< ≤", "<=", ""},
	{"≥", ">=", ""},
	{"&& &", "and", ""},
	{"|| |", "or", ""},
	{"!", "not", ""},
	{"% modulo remainder rem", "mod", ""},
	{"** ^ expt power math.pow", "pow", ""},
	{"?? coalesce", "default", ""},
	{"plus add", "+", ""},
	{"minus", "-", ""},
	{"times", "*", ""},
	{"#t #true", "true", ""},
	{"#f #false", "false", ""},
	{"none undefined empty", "nil", ""},
	{"empty? isempty", "nil?", ""},
	{"pair?", "cons?", ""},
	{"string? symbol?", "text?", ""},
	{"integer?", "number?", ""},
	{"first head", "car", ""},
	{"rest tail", "cdr", ""},
	{"append string-append", "concat", ""},
	{"len size string-length", "length", ""},
	{"nth list-ref hash-ref", "get", ""},
	{"substring substr sublist", "slice", ""},
	{"reduce foldl fold-left", "fold", ""},
	{"some exists any", "any?", ""},
	{"every all", "all?", ""},
	{"contains includes member member?", "contains?", ""},
	{"has haskey has-key?", "has?", ""},
	{"startswith hasprefix", "starts-with?", ""},
	{"endswith hassuffix", "ends-with?", ""},
	{"matches =~", "matches?", ""},
	{"touppercase toupper upcase string-upcase", "upper", ""},
	{"tolowercase tolower downcase string-downcase", "lower", ""},
	{"strip", "trim", ""},
	{"str string tostring number->string", "text", ""},
	{"int float parseint parsefloat string->number", "number", ""},
	{"sorted sortby", "sort", ""},
	{"reversed", "reverse", ""},
	{"ceiling math.ceil", "ceil", ""},
	{"distinct uniq", "unique", ""},
	{"replaceall", "replace", ""},
	{"groupby group-by", "group", ""},
	{"sprintf", "format", ""},
	{"fromjson json.parse json.loads", "from-json", ""},
	{"timestamp", "time", ""},
	{"display displayln println printf write echo puts console.log", "print", ""},
	{"assert check-expect", "test", ""},
	{"progn do", "begin", ""},
	{"switch case", "match", ""},
	{"define-struct class", "struct", ""},
	{"def defun var const :=", "define", "a name is bound by define, as in (define x 5)"},
	{"fn function λ => ->", "lambda", "a function is written (lambda (x) body), or with a name (define (f x) body)"},
	{"in", "contains?", "(contains? list item) asks whether a list has an item, and (has? dict key) whether a dict has a key"},
	{"elif elseif", "cond", "a choice among several is written (cond (test result) (test result) (else result))"},
	{"? when unless then", "if", "a choice is written (if condition a b), always with both results"},
	{"for while loop foreach for-each", "map", "there are no loops: use map, filter or fold on a list such as (range 10), or a function that calls itself"},
	{"letrec", "lambda", "a function that calls itself is defined at the top level, as in (define (f x) body)"},
	{"quote", "list", "a list is written (list 1 2 3)"},
	{"cadr second", "car", "the second item of a list l is (car (cdr l))"},
	{"zero?", "=", "write (= x 0)"},
	{"even? odd?", "mod", "a number x is even if (= (mod x 2) 0)"},
	{"return", "", "there is no return: a body is one expression, and its value is the result"},
	{"set! setq += -= ++ --", "", "a variable never changes: bind a new one with let, or define the name again at the top level"},
	{"sqrt sin cos tan log exp random", "", "Trefoil has exact arithmetic alone; a Go program that runs the script can define more functions"},
	{"now today", "time", "there is no clock: whoever runs the script passes the time in, as with --set now=…"},
	{"// # /* #|", "", "a comment starts with a semicolon and runs to the end of the line"},
}

// habits has the hints of each dialect. It is never written after it is made.
var habits = func() (all [value.DialectCount]diag.Habits) {
	for d := range value.DialectCount {
		all[d] = diag.Habits{}
		for _, row := range habitRows {
			for word := range strings.FieldsSeq(row.words) {
				all[d][word] = row.hint(d)
			}
		}
		for name := range library.Of(value.Rules).Names() {
			if has := firstWith(name); has > d {
				all[d][name] = name + " " + needs(has)
			}
		}
		all[d]["null"] = joined(diag.DidYouMean("nil"), all[d]["null"])
		all[d]["null?"] = joined(diag.DidYouMean("nil?"), all[d]["null?"])
	}
	all[value.Rules]["none"], all[value.Rules]["undefined"] = diag.DidYouMean("null"), diag.DidYouMean("null")
	return all
}()

// renamed gives the predefined name for each word that needs no more advice than that.
var renamed = func() map[string]string {
	names := map[string]string{}
	for _, row := range habitRows {
		for word := range strings.FieldsSeq(row.words) {
			if row.advice == "" {
				names[word] = row.name
			}
		}
	}
	return names
}()

func (h habit) hint(d value.Dialect) string {
	switch has := firstWith(h.name); {
	case has <= d && h.advice == "":
		return diag.DidYouMean(h.name)
	case has <= d:
		return h.advice
	case h.advice == "":
		return "it is called " + h.name + ", and that " + needs(has)
	default:
		return h.advice + "; that " + needs(has)
	}
}

// firstWith returns the smallest dialect that predefines name, or V2 if none does.
func firstWith(name string) value.Dialect {
	for d := range value.DialectCount {
		if library.Of(d).Role(name) != library.Undefined {
			return d
		}
	}
	return value.V2
}

func needs(d value.Dialect) string {
	if d == value.Rules {
		return mistake.NeedsRules
	}
	return mistake.NeedsExtended
}

// joined returns the hints that are not empty as one.
func joined(first, second string) string {
	switch {
	case first == "" || second == "":
		return first + second
	case strings.HasSuffix(first, "?"):
		return first + " " + second
	}
	return first + "; " + second
}
