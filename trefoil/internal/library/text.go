package library

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/foil"
	"example.com/foil/internal/budget"
	"example.com/foil/internal/chars"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/host/jsondoc"
	"example.com/foil/internal/source"
	"example.com/foil/trefoil/internal/exact"
	"example.com/foil/trefoil/internal/value"
)

var textFunctions = []*Function{
	{
		Name: "upper", Operands: takes(aText("s")), Result: textType, Run: changeCase(unicode.ToUpper),
		Doc:     "The text in capital letters.",
		Example: `(upper "Den Haag")`, Gives: `"DEN HAAG"`,
	},
	{
		Name: "lower", Operands: takes(aText("s")), Result: textType, Run: changeCase(unicode.ToLower),
		Doc:     "The text in small letters.",
		Example: `(lower "Den Haag")`, Gives: `"den haag"`,
	},
	{
		Name: "trim", Operands: takes(aText("s")), Result: textType, Run: trim,
		Doc:     "The text without the white space at both ends.",
		Example: `(trim " a b ")`, Gives: `"a b"`,
	},
	{
		Name: "starts-with?", Operands: takes(aText("s"), aText("part")), Result: boolType, Run: startsWith,
		Doc:     "Whether the text starts with part.",
		Example: `(starts-with? "XMAS26" "XMAS")`, Gives: "true",
	},
	{
		Name: "ends-with?", Operands: takes(aText("s"), aText("part")), Result: boolType, Run: endsWith,
		Doc:     "Whether the text ends with part.",
		Example: `(ends-with? "a.png" ".gif")`, Gives: "false",
	},
	{
		Name: "split", Operands: takes(aText("s"), aText("separator")), Result: ListOf{textType}, Run: split,
		Doc:     "The list of the parts between the separators. An empty separator gives each character.",
		Example: `(length (split "a,b,c" ","))`, Gives: "3",
	},
	{
		Name: "join", Operands: takes(aList("list").of(value.KindNumber|value.KindText, "text or numbers"), aText("separator").needing("text to join with")), Result: textType, Run: join,
		Doc:     "The texts or numbers of a list as one text, with the separator between them.",
		Example: `(join (list 1 2) ", ")`, Gives: `"1, 2"`,
	},
	{
		Name: "matches?", Operands: takes(aText("s"), aRegexp()), Result: boolType, Search: matches,
		Doc:     "Whether a regular expression in Go's syntax matches anywhere in the text.",
		Example: `(matches? "A-12" "^[A-Z]-[0-9]+$")`, Gives: "true",
	},
	{
		Name: "text", Operands: takes(anyValue("v")), Result: textType, Run: text,
		Doc:     "Any value as text. Text stays as it is.",
		Example: `(concat "row " (text 5))`, Gives: `"row 5"`,
	},
	{
		Name: "number", Operands: takes(aText("s")), Result: numberType, Run: number,
		Doc:     "The number that the text spells.",
		Example: `(number "-19.90")`, Gives: "-19.9",
	},
}

var rulesTextFunctions = []*Function{
	{
		Name: "number", Operands: takes(numberOrText("v").needing("text or a number")), Result: numberType, Run: number,
		Doc:     "The number that a text spells. A number stays as it is.",
		Example: `(list (number "-19.90") (number 2))`, Gives: "[-19.9,2]",
	},
	{
		Name: "replace", Operands: takes(aText("s"), aText("old"), aText("new")), Result: textType, Run: replace,
		Doc:     "The text with new in place of each old, from the left. An empty old is found before each character and at the end.",
		Example: `(replace "a-b-c" "-" "")`, Gives: `"abc"`,
	},
	{
		Name: "replace-matches", Operands: takes(aText("s"), aRegexp(), aText("new")), Result: textType, Search: replaceMatches,
		Doc:     "The text with new in place of each match of a regular expression. In new, $1 stands for the first group, $0 for the whole match, and $$ for a dollar sign.",
		Example: `(replace-matches "12/7 and 3/4" "([0-9]+)/([0-9]+)" "$2.$1")`, Gives: `"7.12 and 4.3"`,
	},
	{
		Name: "captures", Operands: takes(aText("s"), aRegexp()), Result: ListOf{textType}, Search: captures,
		Doc:     "The list of the first match of a regular expression and of its groups, or the empty list. A group that took no part is the empty text.",
		Example: `(captures "lot 12/7" "([0-9]+)/([0-9]+)")`, Gives: `["12/7","12","7"]`,
	},
	{
		Name: "format", Operands: takes(aText("template"), anyValue("v").repeated()), Result: textType, Run: format,
		Doc:     "The template with each {} replaced by the text of the next value. There must be as many of one as of the other.",
		Example: `(format "{} of {}" 3 "ten")`, Gives: `"3 of ten"`,
	},
	{
		Name: "from-json", Operands: takes(aText("s")), Result: Unknown, Run: fromJSON,
		Doc:     "The value that the text spells in JSON.",
		Example: `(from-json "[1.50, null]")`, Gives: "[1.5,null]",
	},
}

func changeCase(change func(rune) rune) Native {
	var ascii [utf8.RuneSelf]byte
	for r := range ascii {
		ascii[r] = byte(change(rune(r)))
	}
	return func(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
		var scratch chars.Scratch
		var few [64]byte
		text, done := args[0].Peek(&scratch), 0
		for ; done < min(len(text), len(few)) && text[done] < utf8.RuneSelf; done++ {
			few[done] = ascii[text[done]]
		}
		switch {
		case done < len(text):
			return changeAnyCase(h, args[0].AsText(), change)
		case string(few[:done]) == text:
			return args[0], nil
		}
		return h.CopyText(few[:done])
	}
}

func changeAnyCase(h *value.Heap, text string, change func(rune) rune) (value.Value, *foil.Error) {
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

func trim(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	var scratch chars.Scratch
	var err *foil.Error
	text := args[0].Peek(&scratch)
	isSpace := func(r rune) bool {
		err = h.Budget.Spend(1)
		return err == nil && unicode.IsSpace(r)
	}
	rest := strings.TrimLeftFunc(text, isSpace)
	start, size := len(text)-len(rest), len(strings.TrimRightFunc(rest, isSpace))
	return args[0].Cut(start, start+size), err
}

func startsWith(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	var first, second chars.Scratch
	text, part := args[0].Peek(&first), args[1].Peek(&second)
	order, err := h.Budget.Compare(text[:min(len(part), len(text))], part)
	return value.Bool(order == 0), err
}

func endsWith(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	var first, second chars.Scratch
	text, part := args[0].Peek(&first), args[1].Peek(&second)
	order, err := h.Budget.Compare(text[max(0, len(text)-len(part)):], part)
	return value.Bool(order == 0), err
}

func split(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	var first, second chars.Scratch
	text, separator := args[0].Peek(&first), args[1].Peek(&second)
	count, err := countParts(h, args[0], text, separator)
	if err != nil {
		return value.Value{}, err
	}
	parts, err := h.NewItems(count)
	for i, start := 0, 0; i < len(parts) && err == nil; i++ {
		size := len(text) - start
		if i < len(parts)-1 {
			size, err = partSize(h, text[start:], separator)
		}
		parts[i] = args[0].Cut(start, start+max(size, 0))
		start += size + len(separator)
	}
	return h.Finish(parts, err)
}

// countParts returns how many parts split makes of v, whose contents are text.
func countParts(h *value.Heap, v value.Value, text, separator string) (int, *foil.Error) {
	switch {
	case separator == "":
		return h.TextLength(v)
	case len(text) <= quickSize:
		count, err := h.Budget.Count(text, separator)
		return 1 + count, cmp.Or(err, h.Budget.Spend(int64(len(text)/budget.BytesPerStep)))
	}
	for count := 1; ; count++ {
		size, err := partSize(h, text, separator)
		if size < 0 || err != nil {
			return count, err
		}
		text = text[size+len(separator):]
	}
}

// partSize returns that of the first part of text, or -1 if there is no separator in it.
func partSize(h *value.Heap, text, separator string) (int, *foil.Error) {
	if err := h.Budget.Spend(1); err != nil || separator == "" {
		_, size := utf8.DecodeRuneInString(text)
		return size, err
	}
	return h.Budget.Index(text, separator)
}

func join(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	items, err := h.Gather("join", args[0])
	if err != nil {
		return value.Value{}, err
	}
	var kinds value.Kind
	for _, item := range items {
		if item.Kind()&(value.KindText|value.KindNumber) == 0 {
			return value.Value{}, h.Needs("join", "text or numbers", item)
		}
		kinds |= item.Kind()
	}
	if kinds == value.KindText {
		return h.JoinTexts(items, args[1])
	}
	separator := args[1].AsText()
	return h.Write(func(t *budget.Text) {
		for i := 0; i < len(items) && t.More(); i++ {
			if i > 0 {
				t.Add(separator)
			}
			addText(h, t, items[i])
		}
	})
}

// addText writes what the function text gives for v.
func addText(h *value.Heap, t *budget.Text, v value.Value) {
	var scratch chars.Scratch
	if v.IsText() {
		t.Add(v.Peek(&scratch))
	} else {
		h.Format(t, v)
	}
}

func text(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	switch v := args[0]; {
	case v.IsText():
		return v, nil
	case v.IsSmall():
		var digits [20]byte
		return h.CopyText(strconv.AppendInt(digits[:0], v.AsSmall(), 10))
	default:
		return h.Write(func(t *budget.Text) { h.Format(t, v) })
	}
}

func number(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	if args[0].IsNumber() {
		return args[0], nil
	}
	var scratch chars.Scratch
	if n, ok := fewDigits(args[0].Peek(&scratch)); ok {
		return value.Int(n), nil
	}
	text := args[0].AsText()
	digits := text
	if len(text) > 1 && text[0] == '+' && text[1] != '-' {
		digits = text[1:]
	}
	if len(digits) > 2*exact.MaxDigits {
		return value.Value{}, exact.TooLarge()
	}
	if !jsondoc.IsNumber(digits) {
		return value.Value{}, diag.New(foil.ErrType, "number needs text such as \"-19.99\", but got %s", diag.Quote(text))
	}
	return value.ParseNumber(&h.Budget, digits)
}

// fewDigits returns the number that text spells, if it is digits alone and surely fits.
func fewDigits(text string) (n int64, ok bool) {
	const most = 18
	if text == "" || len(text) > most || !source.IsDigits(text) {
		return 0, false
	}
	for _, digit := range []byte(text) {
		n = 10*n + int64(digit-'0')
	}
	return n, true
}

func replace(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	var scratch chars.Scratch
	return substitute(h, args[0], args[1], func(t *budget.Text, _ int) { t.Add(args[2].Peek(&scratch)) })
}

// substitute returns the text v with what fill writes in place of each old. It passes fill
// the number of the place, from 0.
func substitute(h *value.Heap, v, old value.Value, fill func(t *budget.Text, place int)) (value.Value, *foil.Error) {
	var failure *foil.Error
	result, err := h.Write(func(t *budget.Text) {
		var first, second chars.Scratch
		rest, sought := v.Peek(&first), old.Peek(&second)
		if sought == "" {
			fill(t, 0)
		}
		for place := 0; rest != "" && t.More(); place++ {
			var size int
			size, failure = partSize(h, rest, sought)
			if size < 0 || failure != nil {
				t.Add(rest)
				return
			}
			t.Add(rest[:size])
			fill(t, place)
			rest = rest[size+len(sought):]
		}
	})
	return result, cmp.Or(failure, err)
}

func format(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	const hole = "{}"
	var scratch chars.Scratch
	template, values := args[0], args[1:]
	parts, err := countParts(h, template, template.Peek(&scratch), hole)
	if err == nil && parts-1 != len(values) {
		err = diag.New(foil.ErrType, "format needs %s for the {} in %s, but got %d", diag.Count(parts-1, "value"), h.Brief(template), len(values))
	}
	if err != nil {
		return value.Value{}, err
	}
	return substitute(h, template, value.Text(hole), func(t *budget.Text, place int) { addText(h, t, values[place]) })
}

func fromJSON(h *value.Heap, args []value.Value) (value.Value, *foil.Error) {
	return h.ParseJSON(args[0].AsText())
}
