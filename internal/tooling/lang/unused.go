package lang

import (
	"maps"
	"slices"

	"example.com/foil"
	"example.com/foil/internal/diag"
	"example.com/foil/internal/source"
	"example.com/foil/internal/tooling/outline"
)

// WarnOfUnused tells job.Warn of each name in job.Definitions that the script in
// job.Source does not use, as when it is misspelt or the script's own definition hides it.
func (l Language) WarnOfUnused(job Job) {
	if len(job.Definitions) == 0 || job.Warn == nil {
		return
	}
	src, err := source.Decode(job.Name, string(job.Source))
	if err != nil {
		return // the run reports it
	}
	script := l.Outline(src.Text)
	var given []string
	for _, d := range job.Definitions {
		if !slices.Contains(given, d.Name) {
			given = append(given, d.Name)
		}
	}
	for _, name := range given {
		reads, hider := script.Reads(name)
		if reads {
			continue
		}
		warning := diag.New(foil.ErrName, "the script does not use the name %s that --set gives", diag.Quote(name))
		if hider != nil {
			at := source.NewCursor(src)
			at.Take(hider.At.Start)
			warning.Msg += ", because this definition hides it"
			warning = diag.At(at.Pos, script.Source(hider.At)).Place(warning)
		} else {
			warning.Hint = suggestDefinition(script, name, given)
		}
		job.Warn(warning)
	}
}

// suggestDefinition offers a name like the unused one, that the script would take from
// the host and has not been given.
func suggestDefinition(script *outline.Outline, unused string, given []string) string {
	candidates := map[string]bool{}
	for name := range script.Mentioned() {
		candidates[name] = true
	}
	maps.DeleteFunc(candidates, func(name string, _ bool) bool {
		if slices.Contains(given, name) || diag.Suggest(unused, slices.Values([]string{name})) == "" {
			return true
		}
		reads, _ := script.Reads(name)
		return !reads
	})
	return diag.Suggest(unused, maps.Keys(candidates))
}
