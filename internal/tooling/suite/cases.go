package suite

import (
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.com/foil/internal/tooling/lang"
)

// A Case is one run of a script. Its expected results are in Name.out and Name.err.
type Case struct {
	Name     string
	Script   string // the name of its file
	language lang.Language
	data     string // the name of the JSON file that is a rule's input, if it has one
}

func stem(file string) string { return strings.TrimSuffix(file, path.Ext(file)) }

var companionEndings = [...]string{".in", ".out", ".err"}

func isCompanion(file string) bool { return slices.Contains(companionEndings[:], path.Ext(file)) }

func isJSON(file string) bool { return strings.EqualFold(path.Ext(file), ".json") }

// dataFiles returns, for each rule among the files, the JSON files that are its inputs.
// The file a.b.c.json belongs to the rule a.b.c, or else to a.b, or else to a.
func dataFiles(files []string) map[string][]string {
	rules := map[string]string{}
	for _, file := range files {
		if l, ok := lang.OfFile(file); ok && l.Input != "" {
			rules[stem(file)] = file
		}
	}
	data := map[string][]string{}
	for _, file := range files {
		if !isJSON(file) {
			continue
		}
		name := stem(file)
		for rules[name] == "" && path.Ext(name) != "" {
			name = stem(name)
		}
		if rule := rules[name]; rule != "" {
			data[rule] = append(data[rule], file)
		}
	}
	return data
}

// DataFiles returns the paths of the JSON files that hold the inputs of the rule at
// script, sorted. The rule itself need not have been saved yet.
func DataFiles(script string) (paths []string) {
	folder, rule := filepath.Split(script)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // a folder that cannot be read has none
	files := []string{rule}
	for _, entry := range entries {
		if !entry.IsDir() {
			files = append(files, entry.Name())
		}
	}
	for _, file := range dataFiles(files)[rule] {
		paths = append(paths, folder+file)
	}
	return paths
}

// findCases returns the cases among the files, and what is wrong with their names.
func findCases(files map[string][]byte) (cases []Case, faults []error) {
	names := slices.Sorted(maps.Keys(files))
	data := dataFiles(names)
	taken := map[string]string{} // the file that each case is named after
	add := func(file string, c Case) {
		if other := taken[c.Name]; other != "" {
			faults = append(faults, fmt.Errorf("%s and %s would share their expected results; rename one", other, file))
			return
		}
		taken[c.Name] = file
		cases = append(cases, c)
	}
	for _, script := range names {
		l, ok := lang.OfFile(script)
		if !ok {
			continue
		}
		if runsWithoutData(files, stem(script), data[script]) {
			add(script, Case{Name: stem(script), Script: script, language: l})
		}
		for _, file := range data[script] {
			add(file, Case{Name: stem(file), Script: script, language: l, data: file})
		}
	}
	for _, file := range names {
		if isCompanion(file) && taken[stem(file)] == "" {
			faults = append(faults, orphan(file, data))
		}
	}
	return cases, faults
}

// runsWithoutData reports whether the script called name has a case with no JSON file.
// A rule that has such files has one only if there are expected results for it.
func runsWithoutData(files map[string][]byte, name string, data []string) bool {
	if slices.ContainsFunc(data, func(file string) bool { return stem(file) == name }) {
		return false
	}
	return len(data) == 0 || slices.ContainsFunc(companionEndings[:], func(ending string) bool {
		_, exists := files[name+ending]
		return exists
	})
}

func orphan(file string, data map[string][]string) error {
	for rule := range data {
		if strings.HasPrefix(file, stem(rule)+".") {
			return fmt.Errorf("%s has no script, and no input %s.json", file, stem(file))
		}
	}
	return fmt.Errorf("%s has no script", file)
}
