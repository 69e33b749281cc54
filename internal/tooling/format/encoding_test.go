package format_test

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"
)

func inUTF16(order binary.AppendByteOrder) func(string) string {
	return func(text string) string {
		var raw []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			if unit == '?' {
				unit = 0xD800 // half of a pair
			}
			raw = order.AppendUint16(raw, unit)
		}
		return string(raw)
	}
}

func TestKeepsEncodingAndLineEndings(t *testing.T) {
	const src, want = "  : f // é\u00a0😀?!\n\"😀\n\"\n\n\n;", ": f // é\u00a0😀?!\n  \"😀\n\"\n\n;\n"
	for name, encode := range map[string]func(string) string{
		"UTF-8":    func(text string) string { return text },
		"UTF-16LE": inUTF16(binary.LittleEndian),
		"UTF-16BE": inUTF16(binary.BigEndian),
	} {
		for _, mark := range []string{"", "\ufeff", "\ufeff\ufeff"} {
			for _, ending := range []string{"\n", "\r\n", "\r"} {
				save := func(text string) string { return encode(mark + strings.ReplaceAll(text, "\n", ending)) }
				wantFormatted(t, name+".tacit", save(src), save(want))
			}
		}
	}
}

func TestEachLineKeepsItsEnding(t *testing.T) {
	wantFormatted(t, "mixed.trt", " 1 \r\n 2\n 3\r 4", "1\r\n2\n3\r4\r")
	wantFormatted(t, "blank-line.trt", "1\r \n2\n", "1\r\r\n2\n")
}

func TestKeepsOtherEncodingsInComments(t *testing.T) {
	wantFormatted(t, "latin-1.plot", "def y=1{* caf\xe9\xa0*}", "def y = 1 {* caf\xe9\xa0*}\n")
	wantFormatted(t, "latin-1.trefoil1", "1  ;caf\xe9", "1 ;caf\xe9\n")
	// The last character in GBK has the bytes of a no-break space in UTF-8.
	wantFormatted(t, "gbk.trefoil", "1  ; \xd6\xd0\xc2\xa0 \n", "1 ; \xd6\xd0\xc2\xa0\n")
}
