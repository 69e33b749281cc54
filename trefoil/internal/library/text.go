package library

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host"
	"example.com/foil/trefoil/internal/value"
)

var textFunctions = []*Function{
	{
		Name: "upper", Operands: takes(aText("s")), Result: value.KindText, Run: changeCase(unicode.ToUpper),
		Doc:     "The text in capital letters.",
		Example: `(upper "Den Haag")`, Gives: `"DEN HAAG"`,
	},
	{
		Name: "lower", Operands: takes(aText("s")), Result: value.KindText, Run: changeCase(unicode.ToLower),
		Doc:     "The text in small letters.",
		Example: `(lower "Den Haag")`, Gives: `"den haag"`,
	},
	{
		Name: "trim", Operands: takes(aText("s")), Result: value.KindText, Run: trim,
		Doc:     "The text without the white space at both ends.",
		Example: `(trim " a b ")`, Gives: `"a b"`,
	},
	{
		Name: "starts-with?", Operands: takes(aText("s"), aText("part")), Result: value.KindBool, Run: startsWith,
		Doc:     "Whether the text starts with part.",
		Example: `(starts-with? "XMAS26" "XMAS")`, Gives: "true",
	},
	{
		Name: "ends-with?", Operands: takes(aText("s"), aText("part")), Result: value.KindBool, Run: endsWith,
		Doc:     "Whether the text ends with part.",
		Example: `(ends-with? "a.png" ".gif")`, Gives: "false",
	},
	{
		Name: "split", Operands: takes(aText("s"), aText("separator")), Result: value.KindList, Run: split,
		Doc:     "The list of the parts between the separators. An empty separator gives each character.",
		Example: `(length (split "a,b,c" ","))`, Gives: "3",
	},
	{
		Name: "join", Operands: takes(aList("list"), aText("separator").needing("text to join with")), Result: value.KindText, Run: join,
		Doc:     "The texts or numbers of a list as one text, with the separator between them.",
		Example: `(join (list 1 2) ", ")`, Gives: `"1, 2"`,
	},
	{
		Name: "matches?", Operands: takes(aText("s"), aText("regexp")), Result: value.KindBool, Run: matches,
		Doc:     "Whether a regular expression in Go's syntax matches anywhere in the text.",
		Example: `(matches? "A-12" "^[A-Z]-[0-9]+$")`, Gives: "true",
	},
	{
		Name: "text", Operands: takes(anyValue("v")), Result: value.KindText, Run: text,
		Doc:     "Any value as text. Text stays as it is.",
		Example: `(concat "row " (text 5))`, Gives: `"row 5"`,
	},
	{
		Name: "number", Operands: takes(aText("s")), Result: value.KindNumber, Run: number,
		Doc:     "The number that the text spells.",
		Example: `(number "-19.90")`, Gives: "-19.9",
	},
}

func changeCase(change func(rune) rune) Native {
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		text := args[0].AsText()
		return h.Write(func(t *budget.Text) {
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

func trim(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	text := args[0].AsText()
	var err *foil.Error
	trimmed := strings.TrimFunc(text, func(r rune) bool {
		err = h.Budget.Spend(1)
		return err == nil && unicode.IsSpace(r)
	})
	if err != nil || len(trimmed) == len(text) {
		return value.Text(text), err
	}
	return h.Write(func(t *budget.Text) { t.Add(trimmed) })
}

func startsWith(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	text, part := args[0].AsText(), args[1].AsText()
	order, err := h.Budget.Compare(text[:min(len(part), len(text))], part)
	return value.Bool(order == 0), err
}

func endsWith(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	text, part := args[0].AsText(), args[1].AsText()
	order, err := h.Budget.Compare(text[max(0, len(text)-len(part)):], part)
	return value.Bool(order == 0), err
}

func split(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	text, separator := args[0].AsText(), args[1].AsText()
	parts, err := h.Budget.Split(text, separator, value.PairSize+value.ValueSize)
	return value.ListOfTexts(parts), err
}

func join(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	separator := args[1].AsText()
	items, err := h.Gather("join", args[0])
	if err != nil {
		return value.Value{}, err
	}
	for _, item := range items {
		if item.Kind() != value.KindText && !item.IsNumber() {
			return value.Value{}, value.Needs("join", "text or numbers", item)
		}
	}
	return h.Write(func(t *budget.Text) {
		for i := 0; i < len(items) && t.More(); i++ {
			if i > 0 {
				t.Add(separator)
			}
			if text, ok := items[i].Text(); ok {
				t.Add(text)
			} else {
				items[i].Format(t)
			}
		}
	})
}

func text(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if args[0].Kind() == value.KindText {
		return args[0], nil
	}
	return h.Write(args[0].Format)
}

func number(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	text := args[0].AsText()
	digits := text
	if len(text) > 1 && text[0] == '+' && text[1] != '-' {
		digits = text[1:]
	}
	if len(digits) <= 2*value.MaxDigits && !host.IsNumber(digits) {
		return value.Value{}, diag.New(foil.ErrType, "number needs text such as \"-19.99\", but got %s", diag.Quote(text))
	}
	if len(digits) > 2*value.MaxDigits {
		return value.Value{}, value.TooLarge()
	}
	return value.ParseNumber(&h.Budget, digits)
}

// matches charges as if it compiled the expression each time, so that the steps do
// not depend on what earlier runs have left compiled.
func matches(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	text, source := args[0].AsText(), args[1].AsText()
	const quick = 1 << 16 // steps that need no look at the context
	p, err := h.Pattern(source)
	if err != nil {
		return value.Value{}, err
	}
	work := int64(len(source)) + p.Size*int64(1+len(text)/8)
	if err := h.Budget.Spend(work); err != nil || work < quick {
		return value.Bool(err == nil && p.MatchString(text)), err
	}
	reader := &value.WatchedReader{Budget: &h.Budget, Every: int(1 + quick/p.Size)}
	reader.Reset(text)
	return value.Bool(p.MatchReader(reader)), reader.Err
}
