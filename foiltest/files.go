package foiltest

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/txtar"

	"example.com/foil/internal/atomicfile"
	"example.com/foil/internal/lang"
)

// A fileSet is the files of a folder or an archive.
type fileSet struct {
	location string
	archive  *txtar.Archive // nil for a folder
	files    map[string][]byte
	changed  map[string]bool

	nested   map[string]string // the paths of the folders and archives in a folder
	archives int               // how many of those are archives
}

func open(location string) (*fileSet, error) {
	set := &fileSet{location: location, files: map[string][]byte{}, changed: map[string]bool{}, nested: map[string]string{}}
	info, err := os.Stat(location)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return set, set.readFolder()
	}
	data, err := os.ReadFile(location)
	set.archive = parseArchive(data)
	for _, f := range set.archive.Files {
		if _, ok := set.files[f.Name]; ok {
			return nil, fmt.Errorf("%s has two files named %s", location, f.Name)
		}
		set.files[f.Name] = f.Data
	}
	return set, err
}

// parseArchive keeps the bytes of the files as they are, unless an editor has changed
// the encoding or the line ends of the whole archive.
func parseArchive(data []byte) *txtar.Archive {
	raw, decoded := txtar.Parse(data), txtar.Parse([]byte(text(data)))
	if slices.EqualFunc(raw.Files, decoded.Files, func(a, b txtar.File) bool { return a.Name == b.Name }) {
		return raw
	}
	return decoded
}

func (s *fileSet) readFolder() error {
	entries, err := os.ReadDir(s.location)
	for _, entry := range entries {
		name := entry.Name()
		full := filepath.Join(s.location, name)
		_, isScript := lang.OfFile(name)
		switch {
		case err != nil:
		case entry.IsDir():
			s.nested[name] = full
		case strings.EqualFold(path.Ext(name), ".txtar"):
			s.nested[name] = full
			s.archives++
		case isScript || isCompanion(name):
			s.files[name], err = os.ReadFile(full)
		}
	}
	return err
}

func (s *fileSet) put(name string, data []byte) { s.files[name], s.changed[name] = data, true }

func (s *fileSet) remove(name string) {
	delete(s.files, name)
	s.changed[name] = true
}

// save writes the changes back.
func (s *fileSet) save() (err error) {
	if s.archive != nil && len(s.changed) > 0 {
		return s.saveArchive()
	}
	for name := range s.changed {
		if data, ok := s.files[name]; ok {
			err = errors.Join(err, writeFile(filepath.Join(s.location, name), data))
		} else {
			err = errors.Join(err, os.Remove(filepath.Join(s.location, name)))
		}
	}
	return err
}

// saveArchive keeps the order of the files, and puts new ones with their case.
func (s *fileSet) saveArchive() error {
	files := s.archive.Files
	stem := func(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(s.changed))) {
		data, kept := s.files[name]
		if len(txtar.Parse(data).Files) > 0 {
			return fmt.Errorf("cannot update %s: a line of %s would be read as the start of a file", s.location, name)
		}
		switch i := slices.IndexFunc(files, func(f txtar.File) bool { return f.Name == name }); {
		case !kept:
			files = slices.Delete(files, i, i+1)
		case i >= 0:
			files[i].Data = data
		default:
			for i = len(files); stem(files[i-1].Name) != stem(name); {
				i--
			}
			files = slices.Insert(files, i, txtar.File{Name: name, Data: data})
		}
	}
	return writeFile(s.location, txtar.Format(&txtar.Archive{Comment: s.archive.Comment, Files: files}))
}

func writeFile(path string, data []byte) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
