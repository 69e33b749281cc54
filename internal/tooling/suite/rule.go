package suite

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/lang"
	"example.com/foil/trefoil"
	"example.com/foil/trefoil/syntax"
)

// This file serves a rule that the caller has compiled for its own Go types, and runs itself.

// A TypedCase is a case of such a rule.
type TypedCase struct {
	Case
	set    *Set
	prints bool // the script may print lines before its answer
}

// OpenRule reads the cases of the rule at path. The faults of the set include each case that
// has no input.
func OpenRule(path string) (*Set, []TypedCase, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, nil, err
	}
	if l, ok := lang.OfFile(path); !ok || l.Input == "" || info.IsDir() {
		return nil, nil, fmt.Errorf("%s is not the script of a rule, whose name ends in .trefoilr", path)
	}
	set, script := openScript(path), filepath.Base(path)
	prints := mayPrint(set.files[script])
	var cases []TypedCase
	for _, c := range set.Cases {
		switch {
		case c.data != "":
			cases = append(cases, TypedCase{Case: c, set: set, prints: prints})
		case set.has(c.Name + ".out"), set.has(c.Name + ".err"):
			set.Faults = append(set.Faults, fmt.Errorf("%s has expected results, but no input %s.json", c.Name, c.Name))
		}
	}
	if len(cases) == 0 {
		set.Faults = append(set.Faults, fmt.Errorf("%s has no cases; put an input in %s.CASE.json", script, stem(script)))
	}
	return set, cases, nil
}

func mayPrint(script []byte) (prints bool) {
	p, _ := trefoil.Rules.ParseFile("", script) // the caller has met any errors
	if p == nil {
		return false
	}
	foil.Walk(p.Syntax(), func(n foil.Node) bool {
		op, isOp := n.(*syntax.Op)
		prints = prints || isOp && op.Head.Text == "print"
		return !prints
	})
	return prints
}

// Input returns the text of the JSON file in UTF-8. It may be malformed.
func (c TypedCase) Input() (json.RawMessage, error) {
	d, err := lang.FileDefinition(c.language.Input, c.data, c.set.files[c.data])
	return d.JSON(), err
}

// MustFail reports whether c has a .err file.
func (c TypedCase) MustFail() bool { return c.set.mustFail(c.Case) }

// Answer returns the text of the expected answer, or says why there is none.
func (c TypedCase) Answer() (json.RawMessage, error) {
	file := c.Name + ".out"
	_, answer := c.output()
	switch {
	case !c.set.has(file):
		return nil, errors.New("there is no file " + diag.Printable(file) + " to say what it should answer")
	case answer == "":
		return nil, errors.New(diag.Printable(file) + " has no answer")
	}
	return json.RawMessage(answer), nil
}

// output splits the .out file into the lines that the script prints and its answer, which
// foil test writes on the last line and a person may spread over several.
func (c TypedCase) output() (printed, answer string) {
	all := decoded(c.set.files[c.Name+".out"])
	trimmed := strings.TrimSpace(all)
	switch {
	case c.prints && c.MustFail():
		return all, ""
	case trimmed == "":
		return "", ""
	case !c.prints:
		return "", all
	}
	// Each printed line is a whole JSON value, which the first line of a spread answer never is.
	for answer = trimmed; ; {
		line, rest, hasMore := strings.Cut(answer, "\n")
		if !hasMore || strings.TrimSpace(line) != "" && !json.Valid([]byte(line)) {
			return strings.TrimSuffix(trimmed, answer), answer
		}
		answer = rest
	}
}

// CompareError returns what is wrong with err, which is that of a run or nil, or else "".
func (c TypedCase) CompareError(err error) (fault string) {
	if fault := c.set.compareErrors(c.Case, err); fault != "" {
		return fault
	}
	if _, answer := c.output(); err != nil && answer != "" {
		return "the rule failed as expected, but " + diag.Printable(c.Name) + ".out has an answer too"
	}
	return ""
}

// ExpectAnswer updates the expected results to an answer; see [Set.Save].
func (c TypedCase) ExpectAnswer(answer json.RawMessage) {
	printed, _ := c.output()
	c.set.put(c.Name+".out", slices.Concat([]byte(printed), answer, []byte("\n")))
	c.set.expectError(c.Case, nil)
}

// ExpectError updates the expected results to an error; see [Set.Save].
func (c TypedCase) ExpectError(err error) {
	switch printed, answer := c.output(); {
	case answer == "":
	case printed == "":
		c.set.remove(c.Name + ".out")
	default:
		c.set.put(c.Name+".out", []byte(printed))
	}
	if c.CompareError(err) != "" {
		c.set.expectError(c.Case, err)
	}
}
