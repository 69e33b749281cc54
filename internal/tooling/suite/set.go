package suite

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/tools/txtar"

	"example.com/foil/internal/tooling/lang"
)

// A Set is the cases of a folder or an archive.
type Set struct {
	Location string // its path
	Cases    []Case
	Nested   []*Set  // the folders and archives in a folder
	Faults   []error // files that cannot be read, or that belong to no case

	archive *txtar.Archive // nil for a folder
	crlf    bool           // every line of the archive ends in CRLF
	files   map[string][]byte
	changed map[string]bool
}

// Open reads a folder with all that is below it, or a txtar archive. Given a script,
// it reads the cases of that script alone.
func Open(location string) (*Set, error) {
	info, err := os.Stat(location)
	if err != nil {
		return nil, err
	}
	if _, isScript := lang.OfFile(location); isScript && !info.IsDir() {
		return openScript(location), nil
	}
	return open(location, info.IsDir()), nil
}

func newSet(location string) *Set {
	return &Set{Location: location, files: map[string][]byte{}, changed: map[string]bool{}}
}

func (s *Set) has(file string) bool {
	_, ok := s.files[file]
	return ok
}

func open(location string, isFolder bool) *Set {
	s := newSet(location)
	read := s.readArchive
	if isFolder {
		read = s.readFolder
	}
	if err := read(); err != nil {
		s.Faults = []error{err}
		return s
	}
	s.Cases, s.Faults = findCases(s.files)
	return s
}

func openScript(location string) *Set {
	s, script := newSet(filepath.Dir(location)), filepath.Base(location)
	entries, err := os.ReadDir(s.Location)
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool { return !strings.HasPrefix(entry.Name(), stem(script)+".") })
	if err := errors.Join(err, s.readFiles(entries)); err != nil {
		s.Faults = []error{err}
		return s
	}
	s.Cases, s.Faults = findCases(s.files)
	s.Cases = slices.DeleteFunc(s.Cases, func(c Case) bool { return c.Script != script })
	return s
}

// Empty reports whether there is no case in s or below it.
func (s *Set) Empty() bool {
	return len(s.Cases) == 0 && !slices.ContainsFunc(s.Nested, func(nested *Set) bool { return !nested.Empty() })
}

func (s *Set) readArchive() error {
	data, err := os.ReadFile(s.Location)
	s.archive = parseArchive(data)
	s.crlf = usesCRLF(data)
	for _, f := range s.archive.Files {
		if s.has(f.Name) {
			return fmt.Errorf("the archive has two files named %s", f.Name)
		}
		s.files[f.Name] = f.Data
	}
	return errors.Join(err, checkMarkers(decoded(data)))
}

func usesCRLF(data []byte) bool {
	lines := bytes.Count(data, []byte("\n"))
	return lines > 0 && lines == bytes.Count(data, []byte("\r\n"))
}

// checkMarkers finds a line that was meant to start a file of a case, but has white space
// at its end. The format reads that as text, so the case would be passed over in silence.
func checkMarkers(archive string) error {
	for i, line := range strings.Split(archive, "\n") {
		trimmed := strings.TrimRightFunc(line, unicode.IsSpace)
		if trimmed == line {
			continue
		}
		for _, f := range txtar.Parse([]byte(trimmed)).Files {
			if _, isScript := lang.OfFile(f.Name); isScript || isCompanion(f.Name) || isJSON(f.Name) {
				return fmt.Errorf("line %d does not start the file %s, because white space follows its last --; remove that", i+1, f.Name)
			}
		}
	}
	return nil
}

// parseArchive keeps the bytes of the files as they are, unless an editor has changed
// the encoding or the line ends of the whole archive.
func parseArchive(data []byte) *txtar.Archive {
	raw, plain := txtar.Parse(data), txtar.Parse([]byte(decoded(data)))
	if slices.EqualFunc(raw.Files, plain.Files, func(a, b txtar.File) bool { return a.Name == b.Name }) {
		return raw
	}
	return plain
}

func (s *Set) readFolder() error {
	entries, err := os.ReadDir(s.Location)
	for _, entry := range entries {
		if entry.IsDir() || strings.EqualFold(path.Ext(entry.Name()), ".txtar") {
			s.Nested = append(s.Nested, open(filepath.Join(s.Location, entry.Name()), entry.IsDir()))
		}
	}
	return errors.Join(err, s.readFiles(entries))
}

// readFiles reads the entries that may belong to a case.
func (s *Set) readFiles(entries []os.DirEntry) (err error) {
	var names, wanted []string
	for _, entry := range entries {
		if entry.IsDir() {
			continue
		}
		names = append(names, entry.Name())
		if _, isScript := lang.OfFile(entry.Name()); isScript || isCompanion(entry.Name()) {
			wanted = append(wanted, entry.Name())
		}
	}
	for _, data := range dataFiles(names) {
		wanted = append(wanted, data...)
	}
	for _, name := range wanted {
		s.files[name], err = os.ReadFile(filepath.Join(s.Location, name))
		if err != nil {
			return err
		}
	}
	return nil
}

// place returns the file that holds a script, and how many lines stand before the script there.
func (s *Set) place(script string) (file string, linesBefore int) {
	if s.archive == nil {
		return filepath.Join(s.Location, script), 0
	}
	newline := []byte("\n")
	linesBefore = bytes.Count(s.archive.Comment, newline)
	for _, f := range s.archive.Files {
		linesBefore++ // its name
		if f.Name == script {
			break
		}
		linesBefore += bytes.Count(f.Data, newline)
	}
	return s.Location, linesBefore
}
