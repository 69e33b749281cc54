package suite

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"example.com/foil/internal/atomicfile"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/tooling/cover"
)

// A Coverage gathers what the cases of each script have run. The zero value is ready.
type Coverage struct {
	scripts map[string]covered // by path
}

type covered struct {
	*cover.Script
	set  *Set
	name string // within the set
}

func (c *Coverage) of(set *Set, one Case) *cover.Script {
	path := filepath.Join(set.Location, one.Script)
	if c.scripts == nil {
		c.scripts = map[string]covered{}
	}
	if _, ok := c.scripts[path]; !ok {
		c.scripts[path] = covered{cover.New(one.language.Coverage, path, set.files[one.Script]), set, one.Script}
	}
	return c.scripts[path].Script
}

// Report returns a line for each script with the share that ran, followed by a line for
// each place that did not. It has no final newline.
func (c *Coverage) Report() string {
	var lines []string
	for _, path := range slices.Sorted(maps.Keys(c.scripts)) {
		script := c.scripts[path]
		lines = append(lines, diag.Printable(path)+": "+script.Summary())
		for _, gap := range script.Gaps() {
			lines = append(lines, "  "+gap.Pos.String()+": not run: "+diag.Printable(gap.Code))
		}
	}
	return strings.Join(lines, "\n")
}

// WriteProfile writes the coverage to the file at path, in the LCOV format that the
// manual of geninfo describes. A script in an archive counts as those lines of the
// archive, so that a viewer finds its text.
func (c *Coverage) WriteProfile(path string) error {
	files := map[string]map[int]int64{}
	for _, script := range c.scripts {
		file, linesBefore := script.set.place(script.name)
		file, err := filepath.Abs(file)
		if err != nil {
			return err
		}
		if strings.ContainsAny(file, "\r\n") {
			return fmt.Errorf("cannot write %s: LCOV cannot hold the line break in the name %q", path, file)
		}
		for line, runs := range script.Lines() {
			if files[file] == nil {
				files[file] = map[int]int64{}
			}
			files[file][linesBefore+line] += runs
		}
	}
	var profile bytes.Buffer
	for _, file := range slices.Sorted(maps.Keys(files)) {
		writeRecord(&profile, file, files[file])
	}
	return atomicfile.Write(path, profile.Bytes())
}

func writeRecord(profile *bytes.Buffer, file string, runs map[int]int64) {
	fmt.Fprintf(profile, "TN:\nSF:%s\n", file)
	var hit int64
	for _, line := range slices.Sorted(maps.Keys(runs)) {
		fmt.Fprintf(profile, "DA:%d,%d\n", line, runs[line])
		hit += min(runs[line], 1)
	}
	fmt.Fprintf(profile, "LF:%d\nLH:%d\nend_of_record\n", len(runs), hit)
}
