package repl

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"example.com/foil/internal/conformance/scripttest"
)

func TestHistoryKeepsTheLatestEntries(t *testing.T) {
	path := filepath.Join(t.TempDir(), "foil", "history")
	first, second := openHistory(path), openHistory(path)
	for i := range keptEntries + 1 {
		first.remember(fmt.Sprint("a\n\t", i, "\n"))
		first.remember(fmt.Sprint("a\n\t", i))
		second.remember(" \n")
		second.remember(fmt.Sprint("é", i))
	}
	entries := openHistory(path).entries
	scripttest.Equal(t, "the last two", entries[keptEntries-2:], []string{"a\n\t1000", "é1000"})
	scripttest.Equal(t, "lines in the file", bytes.Count(scripttest.Must(os.ReadFile(path)), []byte("\n")), keptEntries)
}
