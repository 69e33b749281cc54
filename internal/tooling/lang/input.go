package lang

import (
	"strconv"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/trout"
)

// An InputFormat says how Trout reads its input, as the fields of its interpreter do.
type InputFormat struct {
	SkipLines int
	Separator rune
	Columns   []int
}

// Interpreter returns one that reads in format f.
func (f InputFormat) Interpreter() *trout.Interpreter {
	return &trout.Interpreter{SkipLines: f.SkipLines, Separator: f.Separator, Columns: f.Columns}
}

// ParseSeparator reads the name of a separator of Trout's input.
func ParseSeparator(name string) (rune, error) {
	separator, ok := map[string]rune{",": ',', ";": ';', "tab": '\t', "\t": '\t', `\t`: '\t', "space": ' ', " ": ' '}[strings.ToLower(name)]
	if !ok {
		return 0, diag.New(foil.ErrSyntax, "write , or ; or tab or space")
	}
	return separator, nil
}

// ParseColumns reads a choice of the columns of Trout's input, such as 3,1.
func ParseColumns(list string) ([]int, error) {
	var columns []int
	for part := range strings.SplitSeq(list, ",") {
		column, err := strconv.Atoi(strings.TrimSpace(part))
		if err != nil || column < 1 {
			return nil, diag.New(foil.ErrSyntax, "write the numbers of the columns, counted from 1, with commas between them, such as 3,1")
		}
		columns = append(columns, column)
	}
	return columns, nil
}
