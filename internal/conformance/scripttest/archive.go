package scripttest

import (
	"os"
	"strings"
	"testing"
)

type archivedFile struct{ name, text string }

// readArchive returns the files of a txtar archive. The languages' tests import this package,
// so using package txtar would make every host's go mod tidy download golang.org/x/tools.
func readArchive(t testing.TB, path string) (files []archivedFile) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		rest, opens := strings.CutPrefix(strings.TrimRight(line, "\r\n"), "-- ")
		name, closes := strings.CutSuffix(rest, " --")
		if opens && closes {
			files = append(files, archivedFile{name: strings.TrimSpace(name)})
		} else if len(files) > 0 {
			files[len(files)-1].text += line
		}
	}
	return files
}
