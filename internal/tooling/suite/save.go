package suite

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/tools/txtar"

	"example.com/foil/internal/atomicfile"
)

func (s *Set) put(name string, data []byte) { s.files[name], s.changed[name] = data, true }

func (s *Set) remove(name string) {
	delete(s.files, name)
	s.changed[name] = true
}

// expectError makes err, which may be nil, what c must fail with.
func (s *Set) expectError(c Case, err error) {
	switch {
	case err != nil:
		s.put(c.Name+".err", []byte(err.Error()+"\n"))
	case s.mustFail(c):
		s.remove(c.Name + ".err")
	}
}

// Save writes the expected results that a [Runner] has updated, and returns their names.
func (s *Set) Save() (changed []string, err error) {
	changed = slices.Sorted(maps.Keys(s.changed))
	if s.archive != nil && len(changed) > 0 {
		return changed, s.saveArchive()
	}
	for _, name := range changed {
		if data, ok := s.files[name]; ok {
			err = errors.Join(err, atomicfile.Write(filepath.Join(s.Location, name), data))
		} else {
			err = errors.Join(err, os.Remove(filepath.Join(s.Location, name)))
		}
	}
	return changed, err
}

// saveArchive keeps the order of the files, and puts new ones with their case.
func (s *Set) saveArchive() error {
	files := slices.Clone(s.archive.Files)
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(s.changed))) {
		data, kept := s.files[name]
		if len(txtar.Parse(data).Files) > 0 {
			return fmt.Errorf("cannot update %s: a line of %s would be read as the start of a file", s.Location, name)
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
	updated := &txtar.Archive{Comment: s.archive.Comment, Files: files}
	if err := atomicfile.Write(s.Location, s.withLineEnds(txtar.Format(updated))); err != nil {
		return err
	}
	s.archive = updated
	return nil
}

// withLineEnds gives an archive the CRLF that it had. It cannot if a script has printed
// a carriage return, because that file must then match byte for byte.
func (s *Set) withLineEnds(archive []byte) []byte {
	if !s.crlf {
		return archive
	}
	for name := range s.changed {
		if bytes.ContainsRune(s.files[name], '\r') {
			return archive
		}
	}
	archive = bytes.ReplaceAll(archive, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(archive, []byte("\n"), []byte("\r\n"))
}
