package conformance

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"example.com/foil"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
)

func asUTF16(order binary.AppendByteOrder, mark string) func(string) string {
	return func(text string) string {
		var data []byte
		for _, unit := range utf16.Encode([]rune(mark + strings.ReplaceAll(text, "\n", "\r\n"))) {
			data = order.AppendUint16(data, unit)
		}
		return string(data)
	}
}

// Every conformance case, saved in each ordinary way, must give the same output
// and the same errors.
func TestOrdinaryFiles(t *testing.T) {
	outsideStrings := func(replace func(string) string) func(string) string {
		return func(text string) string {
			if strings.Contains(text, `"`) {
				return text
			}
			return replace(text)
		}
	}
	for name, save := range map[string]func(string) string{
		"a byte-order mark":     func(text string) string { return "\ufeff" + text },
		"UTF-16LE":              asUTF16(binary.LittleEndian, "\ufeff"),
		"UTF-16BE":              asUTF16(binary.BigEndian, "\ufeff"),
		"UTF-16LE with no mark": asUTF16(binary.LittleEndian, ""),
		"UTF-16BE with no mark": asUTF16(binary.BigEndian, ""),
		"CRLF":                  strings.NewReplacer("\n", "\r\n").Replace,
		"CR":                    strings.NewReplacer("\n", "\r").Replace,
		"trailing spaces":       strings.NewReplacer("\n", " \t\n").Replace,
		"tabs":                  outsideStrings(strings.NewReplacer(" ", "\t").Replace),
		"no-break spaces":       outsideStrings(strings.NewReplacer(" ", "\u00a0").Replace),
		"no last newline":       func(text string) string { return strings.TrimSuffix(text, "\n") },
	} {
		for _, l := range lang.All() {
			for _, seed := range Seeds(t, "../..", l.Name) {
				if strings.Contains(seed.Source, "3000000") {
					continue // slow, and no different
				}
				want, wantErr := Execute(t, l.Name, lang.Job{Source: []byte(seed.Source), Input: strings.NewReader(seed.Input)})
				got, err := Execute(t, l.Name, lang.Job{Source: []byte(save(seed.Source)), Input: iotest.OneByteReader(strings.NewReader(save(seed.Input)))})
				Equal(t, name+": output of "+seed.Source, got, want)
				Equal(t, name+": errors of "+seed.Source, Summary(Errors(err)...), Summary(Errors(wantErr)...))
			}
		}
	}
}

func TestOtherEncodings(t *testing.T) {
	const encoding = "another encoding"
	for language, cases := range map[string][]Case{
		"trefoil1": {
			Prints("in a comment", ";caf\xe9 1", "1"),
			Fails("in a word", "1 caf\xe9", foil.ErrSyntax, "1:6", encoding),
			Fails("a minus", "3 −1", foil.ErrSyntax, "1:3", "type - instead"),
			Fails("UTF-32", "\xff\xfe\x00\x001\x00\x00\x00", foil.ErrSyntax, "1:1", "UTF-32"),
		},
		"trefoil": {
			Prints("in a comment", "; caf\xe9", "final environment:"),
			Fails("in a symbol", "(define caf\xe9 1)", foil.ErrSyntax, "1:12", encoding).After("final environment:"),
			Fails("a times sign", "(× 1 2)", foil.ErrSyntax, "1:2", "type * instead").After("final environment:"),
		},
		"tacit": {
			Prints("in a comment", "1 // caf\xe9", "1"),
			Prints("UTF-16 beyond the first plane", asUTF16(binary.BigEndian, "")(`"🙂" length`), "1"),
			Prints("UTF-16 that starts beyond ASCII", asUTF16(binary.LittleEndian, "")("\u2003\u20031 2 +"), "3"),
			Prints("CRLF in a string", "\"a\r\nb\" length", "3"),
			Fails("in a string", "\"caf\xe9\"", foil.ErrSyntax, "1:5", "legacy code page"),
			Fails("half a UTF-16 character", "\xff\xfe1\x00 \x00\x3d\xd8", foil.ErrSyntax, "1:3", encoding),
			Fails("curly quotes", "“hello”", foil.ErrName, "1:1", "straight quote"),
		},
		"trout": {
			Prints("in a comment", "/* caf\xe9 */ 1", "1").Given("\n"),
			Fails("in a name", "caf\xe9 = 1", foil.ErrSyntax, "1:4", encoding),
			Fails("a division sign", "6 ÷ 2", foil.ErrSyntax, "1:3", "type / instead"),
		},
		"plot": {
			Fails("in a comment and outside", "{* \xe9 *} \xe9", foil.ErrSyntax, "1:9", encoding),
			Fails("a minus", "def y = n − 1", foil.ErrSyntax, "1:11", "type - instead"),
		},
	} {
		t.Run(language, func(t *testing.T) { Run(t, language, nil, cases...) })
	}
}

func TestSourceSizeLimit(t *testing.T) {
	src := bytes.Repeat([]byte{' '}, 64<<20+1)
	for _, l := range lang.All() {
		WantError(t, l.Check(lang.Job{Name: "f", Source: src}), foil.ErrLimit, "1:1", "64 MiB")
	}
}
