// Package atomicfile replaces a file whole or not at all.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// Write replaces the file at path with what write produces, unless that fails.
// An existing file keeps its permissions, and a symbolic link is followed.
func Write(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return &os.PathError{Op: "replace", Path: path, Err: errors.New("it is not a regular file")}
	}
	temp := &lazyFile{path: filepath.Join(filepath.Dir(path), ".foil-"+rand.Text()), target: path}
	if err = temp.finish(old, write(temp)); err == nil {
		err = os.Rename(temp.path, path)
	}
	if err != nil {
		_ = os.Remove(temp.path) // err is the one worth reporting
	}
	return err
}

// A lazyFile is created by its first write, so that a process killed while it
// is still working out the contents leaves nothing behind.
type lazyFile struct {
	path, target string
	file         *os.File
}

func (f *lazyFile) Write(p []byte) (int, error) {
	if f.file == nil {
		// Unlike os.CreateTemp, this lets the umask decide who may read the file.
		file, err := os.OpenFile(f.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return 0, &os.PathError{Op: "create", Path: f.target, Err: errors.Unwrap(err)}
		}
		f.file = file
	}
	return f.file.Write(p)
}

// finish closes the file, and returns err or else the first error of its own.
func (f *lazyFile) finish(old os.FileInfo, err error) error {
	if err == nil {
		_, err = f.Write(nil)
	}
	if f.file == nil {
		return err
	}
	if err == nil && old != nil {
		err = f.file.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = f.file.Sync()
	}
	if closeErr := f.file.Close(); err == nil {
		err = closeErr
	}
	return err
}
