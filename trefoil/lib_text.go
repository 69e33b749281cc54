package trefoil

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
)

var textFunctions = []*builtin{
	{
		Name: "upper", Operands: takes(aText("s")), Result: kindText, Run: changeCase(unicode.ToUpper),
		Doc:     "The text in capital letters.",
		Example: `(upper "Den Haag")`, Gives: `"DEN HAAG"`,
	},
	{
		Name: "lower", Operands: takes(aText("s")), Result: kindText, Run: changeCase(unicode.ToLower),
		Doc:     "The text in small letters.",
		Example: `(lower "Den Haag")`, Gives: `"den haag"`,
	},
	{
		Name: "trim", Operands: takes(aText("s")), Result: kindText, Run: trim,
		Doc:     "The text without the white space at both ends.",
		Example: `(trim " a b ")`, Gives: `"a b"`,
	},
	{
		Name: "starts-with?", Operands: takes(aText("s"), aText("part")), Result: kindBool, Run: startsWith,
		Doc:     "Whether the text starts with part.",
		Example: `(starts-with? "XMAS26" "XMAS")`, Gives: "true",
	},
	{
		Name: "ends-with?", Operands: takes(aText("s"), aText("part")), Result: kindBool, Run: endsWith,
		Doc:     "Whether the text ends with part.",
		Example: `(ends-with? "a.png" ".gif")`, Gives: "false",
	},
	{
		Name: "split", Operands: takes(aText("s"), aText("separator")), Result: kindList, Run: split,
		Doc:     "The list of the parts between the separators. An empty separator gives each character.",
		Example: `(length (split "a,b,c" ","))`, Gives: "3",
	},
	{
		Name: "join", Operands: takes(aList("list"), aText("separator").needing("text to join with")), Result: kindText, Run: join,
		Doc:     "The texts or numbers of a list as one text, with the separator between them.",
		Example: `(join (list 1 2) ", ")`, Gives: `"1, 2"`,
	},
	{
		Name: "matches?", Operands: takes(aText("s"), aText("regexp")), Result: kindBool, Run: matches,
		Doc:     "Whether a regular expression in Go's syntax matches anywhere in the text.",
		Example: `(matches? "A-12" "^[A-Z]-[0-9]+$")`, Gives: "true",
	},
	{
		Name: "text", Operands: takes(anyValue("v")), Result: kindText, Run: text,
		Doc:     "Any value as text. Text stays as it is.",
		Example: `(concat "row " (text 5))`, Gives: `"row 5"`,
	},
	{
		Name: "number", Operands: takes(aText("s")), Result: kindNumber, Run: number,
		Doc:     "The number that the text spells.",
		Example: `(number "-19.90")`, Gives: "-19.9",
	},
}

func changeCase(change func(rune) rune) native {
	return func(h *heap, args []Value) (Value, *foil.Error) {
		text := args[0].asText()
		return h.write(func(t *budget.Text) {
			for rest := text; rest != "" && t.More(); {
				r, size := utf8.DecodeRuneInString(rest)
				if r == utf8.RuneError {
					t.Buf = append(t.Buf, rest[:size]...)
				} else {
					t.Buf = utf8.AppendRune(t.Buf, change(r))
				}
				rest = rest[size:]
			}
		})
	}
}

func trim(h *heap, args []Value) (Value, *foil.Error) {
	text := args[0].asText()
	var err *foil.Error
	trimmed := strings.TrimFunc(text, func(r rune) bool {
		err = h.budget.Spend(1)
		return err == nil && unicode.IsSpace(r)
	})
	if err != nil || len(trimmed) == len(text) {
		return Symbol(text), err
	}
	return h.write(func(t *budget.Text) { t.Add(trimmed) })
}

func startsWith(h *heap, args []Value) (Value, *foil.Error) {
	text, part := args[0].asText(), args[1].asText()
	order, err := h.budget.Compare(text[:min(len(part), len(text))], part)
	return Bool(order == 0), err
}

func endsWith(h *heap, args []Value) (Value, *foil.Error) {
	text, part := args[0].asText(), args[1].asText()
	order, err := h.budget.Compare(text[max(0, len(text)-len(part)):], part)
	return Bool(order == 0), err
}

func split(h *heap, args []Value) (Value, *foil.Error) {
	text, separator := args[0].asText(), args[1].asText()
	parts, err := h.budget.Split(text, separator, pairSize+valueSize)
	return listOfTexts(parts), err
}

func join(h *heap, args []Value) (Value, *foil.Error) {
	separator := args[1].asText()
	items, err := h.gather("join", args[0])
	if err != nil {
		return Value{}, err
	}
	for _, item := range items {
		if item.kind() != kindText && !item.isNumber() {
			return Value{}, needs("join", "text or numbers", item)
		}
	}
	return h.write(func(t *budget.Text) {
		for i := 0; i < len(items) && t.More(); i++ {
			if i > 0 {
				t.Add(separator)
			}
			if text, ok := items[i].text(); ok {
				t.Add(text)
			} else {
				items[i].format(t)
			}
		}
	})
}

func text(h *heap, args []Value) (Value, *foil.Error) {
	if args[0].kind() == kindText {
		return args[0], nil
	}
	return h.write(args[0].format)
}

func number(h *heap, args []Value) (Value, *foil.Error) {
	text := args[0].asText()
	digits := text
	if len(text) > 1 && text[0] == '+' && text[1] != '-' {
		digits = text[1:]
	}
	if len(digits) <= 2*maxDigits && !host.IsNumber(digits) {
		return Value{}, diag.New(foil.ErrType, "number needs text such as \"-19.99\", but got %s", diag.Quote(text))
	}
	if len(digits) > 2*maxDigits {
		return Value{}, tooLarge()
	}
	return parseNumber(&h.budget, digits)
}

// matches charges as if it compiled the expression each time, so that the steps do
// not depend on what earlier runs have left compiled.
func matches(h *heap, args []Value) (Value, *foil.Error) {
	text, source := args[0].asText(), args[1].asText()
	const quick = 1 << 16 // steps that need no look at the context
	p, err := h.pattern(source)
	if err != nil {
		return Value{}, err
	}
	work := int64(len(source)) + p.size*int64(1+len(text)/8)
	if err := h.budget.Spend(work); err != nil || work < quick {
		return Bool(err == nil && p.MatchString(text)), err
	}
	reader := &watchedReader{budget: &h.budget, every: int(1 + quick/p.size)}
	reader.Reset(text)
	return Bool(p.MatchReader(reader)), reader.err
}

// A watchedReader ends early if the run is cancelled.
type watchedReader struct {
	strings.Reader
	budget      *budget.Budget
	every, left int
	err         *foil.Error
}

func (r *watchedReader) ReadRune() (rune, int, error) {
	r.left--
	if r.left < 0 && r.err == nil {
		r.left, r.err = r.every, r.budget.Interrupted()
	}
	if r.err != nil {
		return 0, 0, r.err
	}
	return r.Reader.ReadRune()
}
