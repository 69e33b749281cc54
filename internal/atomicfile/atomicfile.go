// Package atomicfile replaces a file whole or not at all.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
	"sync"
)

// Write is [File.Write] for contents that are at hand, and a file that nobody will abandon.
func Write(path string, data []byte) error {
	return (&File{Path: path}).Write(func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// A File is one replacement of the file at Path.
type File struct {
	Path string

	mu        sync.Mutex
	temp      *os.File // made by the first write, so that little time is spent with one
	abandoned bool
}

var errAbandoned = errors.New("the writing was stopped")

// Write replaces the file with what write produces, unless that fails. An existing file
// keeps its permissions. A symbolic link is followed, also if its target is yet to be made.
// What cannot be replaced, such as a pipe or standard output, is written to directly.
func (f *File) Write(write func(io.Writer) error) error {
	old, err := os.Stat(f.Path)
	if err == nil && isStandardOutput(old) {
		return write(os.Stdout)
	}
	if err == nil && !old.Mode().IsRegular() {
		return writeThrough(f.Path, write)
	}
	target, err := follow(f.Path)
	if err != nil {
		return err
	}
	defer f.Abandon()
	w := &lazyWriter{file: f, target: target, old: old}
	if err := write(w); err != nil {
		return err
	}
	return w.commit()
}

// Abandon removes the temporary file, and makes a Write that has not finished fail. It may
// be called from any goroutine.
func (f *File) Abandon() {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.temp != nil {
		_, _ = f.temp.Close(), os.Remove(f.temp.Name()) // whatever led here is the error worth reporting
	}
	f.temp, f.abandoned = nil, true
}

func isStandardOutput(file os.FileInfo) bool {
	stdout, err := os.Stdout.Stat()
	return err == nil && os.SameFile(file, stdout)
}

func writeThrough(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return cmp.Or(write(file), file.Close())
}

// follow returns the path at the end of any links. It does not clean the path, since ".."
// after a linked folder is not what it seems.
func follow(path string) (string, error) {
	const mostLinks = 40
	target := path
	for range mostLinks {
		next, err := os.Readlink(target)
		if err != nil {
			return target, nil //nolint:nilerr // It is no link. Anything else that is wrong shows when it is written.
		}
		if !filepath.IsAbs(next) {
			dir, _ := filepath.Split(target)
			next = dir + next
		}
		target = next
	}
	return "", &os.PathError{Op: "create", Path: path, Err: errors.New("too many levels of symbolic links")}
}

// A lazyWriter writes the temporary file.
type lazyWriter struct {
	file   *File
	target string
	old    os.FileInfo // or nil
}

func (w *lazyWriter) Write(p []byte) (int, error) {
	temp, err := w.open()
	if err != nil {
		return 0, err
	}
	return temp.Write(p)
}

func (w *lazyWriter) open() (*os.File, error) {
	f := w.file
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.abandoned {
		return nil, errAbandoned
	}
	if f.temp != nil {
		return f.temp, nil
	}
	// For a new file, unlike os.CreateTemp, this lets the umask decide who may read it.
	mode := os.FileMode(0o666)
	if w.old != nil {
		mode = 0o600
	}
	dir, _ := filepath.Split(w.target)
	temp, err := os.OpenFile(dir+".foil-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, &os.PathError{Op: "create", Path: f.Path, Err: errors.Unwrap(err)}
	}
	f.temp = temp
	return temp, nil
}

func (w *lazyWriter) commit() error {
	temp, err := w.open()
	if err == nil && w.old != nil {
		err = temp.Chmod(w.old.Mode().Perm())
	}
	if err != nil {
		return err
	}
	if err := cmp.Or(temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), w.target)
}
