package repl

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"example.com/foil/internal/atomicfile"
)

// A history is the earlier entries, oldest first. It lasts in a private file, which has
// each entry as a quoted Go string on a line. If that file fails, it lasts for the session.
type history struct {
	path    string // empty if there is no file
	entries []string
}

const (
	keptEntries  = 1000
	largestEntry = 64 << 10 // that is saved
)

// historyPath returns the file for a language, or "" if the user has no folder for state.
func historyPath(language string) string {
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) && runtime.GOOS == "windows" {
		state = os.Getenv("LocalAppData")
	}
	if home, err := os.UserHomeDir(); !filepath.IsAbs(state) && err == nil {
		state = filepath.Join(home, ".local", "state")
	}
	if !filepath.IsAbs(state) {
		return ""
	}
	return filepath.Join(state, "foil", language+".history")
}

func openHistory(path string) *history {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return new(history)
	}
	h := &history{path: path}
	data, _ := os.ReadFile(path) // without it, the history starts empty
	lines := slices.Collect(strings.Lines(string(data)))
	recent := lines[max(0, len(lines)-keptEntries):]
	for _, line := range recent {
		if entry, err := strconv.Unquote(strings.TrimSpace(line)); err == nil {
			h.entries = append(h.entries, entry)
		}
	}
	if len(lines) > 2*keptEntries {
		_ = atomicfile.Write(path, []byte(strings.Join(recent, ""))) // the next session can try again
	}
	return h
}

// remember leaves out blank entries and repeats.
func (h *history) remember(entry string) {
	entry = strings.TrimRight(entry, "\n")
	if strings.TrimSpace(entry) == "" || len(h.entries) > 0 && h.entries[len(h.entries)-1] == entry {
		return
	}
	h.entries = append(h.entries, entry)
	if h.path != "" && len(entry) <= largestEntry && h.save(entry) != nil {
		h.path = ""
	}
}

// save appends, so that sessions at the same time lose nothing of each other's.
func (h *history) save(entry string) error {
	if err := os.MkdirAll(filepath.Dir(h.path), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	err = file.Chmod(0o600)
	if err == nil {
		_, err = file.WriteString(strconv.Quote(entry) + "\n")
	}
	return errors.Join(err, file.Close())
}

// The rest makes a history a readline.History.

// Write ignores a line, which may be only part of an entry.
func (h *history) Write(string) (int, error) { return len(h.entries), nil }

func (h *history) GetLine(i int) (string, error) {
	if i < 0 || i >= len(h.entries) {
		return "", nil
	}
	return h.entries[i], nil
}

func (h *history) Len() int  { return len(h.entries) }
func (h *history) Dump() any { return h.entries }
